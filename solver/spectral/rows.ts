// A applied to every function of the basis, at outer points. Point by point that would take O(n⁴) steps. In the frame
// that has the point as its pole, it is one analysis of the kernel and one rotation of the result, of O(n³) each.
import type { Block } from '../linalg/blas/blas.ts';
import { harmonicCount } from '../math/harmonics.ts';
import { dot, vectorAt, type Vector } from '../math/vector.ts';
import { basisSize, WITH_GRADIENT, type Basis } from './basis.ts';
import { sampleBody, type SurfacePoint } from './body.ts';
import { fillGreen } from './formulation.ts';
import { formulationOf, innerRings, outerRings, type Problem } from './problem.ts';
import { azimuthOf, frameAt, type Rings } from './rings.ts';
import { spin, Tilt } from './rotation.ts';
import { Transform } from './transform.ts';

/** How many numbers one outer point has for a part: [real or imaginary, function, component]. */
export const rowSize = (part: Basis, degree: number): number => 2 * basisSize(part, degree) * part.components;

export class Rows {
  private readonly problem: Problem;
  private readonly outer: Rings;
  private readonly points: SurfacePoint[];
  private readonly surface: Transform;
  private readonly kernels: Transform[];
  private readonly sigmas: Float64Array;
  private tilt?: { ring: number; matrices: Tilt };

  constructor(problem: Problem) {
    const [{ body, degree }, inner] = [problem, innerRings(problem)];
    this.problem = problem;
    this.outer = outerRings(problem);
    this.points = sampleBody(body, this.outer);
    this.surface = new Transform(inner, body.degree, WITH_GRADIENT);
    this.kernels = formulationOf(problem).parts.map((part) => new Transform(inner, degree, part));
    this.sigmas = inner.thetas.map((theta) => singularFactor(theta, inner.thetas.length - 1));
  }

  /** Writes `count` neighbouring points of a ring, from the turn `first`, to the start of an array for each part. */
  fill(ring: number, first: number, count: number, rows: Float64Array[]): void {
    const { body, degree } = this.problem;
    if (this.tilt?.ring !== ring)
      this.tilt = { ring, matrices: new Tilt(Math.max(degree, body.degree), this.outer.thetas[ring]) };
    const tilt = this.tilt.matrices;
    const points = Array.from({ length: count }, (_, i) => ring * this.outer.turns + first + i);
    this.surface.load(3 * count, this.bodySeenFrom(points, tilt));
    this.takeKernels(points);
    const harmonics = harmonicCount(degree);
    this.kernels.forEach((kernel, part) => {
      const { families, components } = kernel.basis;
      const batch = 2 * components * count;
      const local = new Float64Array(batch * families * harmonics);
      kernel.addTo({ values: local, offset: 0, stride: batch });
      for (let family = 0; family < families; family++) {
        const own = local.subarray(batch * family * harmonics);
        tilt.apply(degree, batch, own, false);
        for (let i = 0; i < batch; i++) {
          const phi = azimuthOf(this.outer, first + Math.floor(i / (2 * components)));
          const offset = (i & 1) + 2 * harmonics * (family + families * (i >> 1));
          spin(degree, phi, { values: own, offset: i, stride: batch }, { values: rows[part], offset, stride: 2 });
        }
      }
    });
  }

  /** The harmonics of the body in the frame of each point: [axis, point, harmonic]. */
  private bodySeenFrom(points: number[], tilt: Tilt): Float64Array {
    const { degree, coefficients } = this.problem.body;
    const batch = 3 * points.length;
    const values = new Float64Array(batch * harmonicCount(degree));
    points.forEach((point, i) =>
      this.axesAt(point).forEach(([x, y, z], axis) => {
        const row: Block = { values, offset: 3 * i + axis, stride: batch };
        for (let at = 0; 3 * at < coefficients.length; at++)
          values[row.offset + batch * at] =
            x * coefficients[3 * at] + y * coefficients[3 * at + 1] + z * coefficients[3 * at + 2];
        spin(degree, -azimuthOf(this.outer, point % this.outer.turns), row, row);
      }),
    );
    tilt.apply(degree, batch, values, true);
    return values;
  }

  private takeKernels(points: number[]): void {
    const { thetas, turns } = this.surface.rings;
    const outer = points.map((point): SurfacePoint => {
      const local = (vector: Vector): Vector =>
        vectorAt(
          this.axesAt(point).map((axis) => dot(axis, vector)),
          0,
        );
      const { place, tangents } = this.points[point];
      return { place: local(place), tangents: [local(tangents[0]), local(tangents[1])] };
    });
    const green = new Float64Array(4 * points.length * turns);
    for (const kernel of this.kernels) kernel.begin(2 * kernel.basis.components * points.length);
    const fields = this.kernels.map(({ field }) => field);
    thetas.forEach((theta, ring) => {
      const pairs = { k: this.problem.k, outer, inner: this.surface.visit(ring), theta, turns, green };
      fillGreen(pairs, this.sigmas[ring]);
      formulationOf(this.problem).kernels(pairs, fields);
      for (const kernel of this.kernels) kernel.take(ring);
    });
  }

  private axesAt(point: number): Vector[] {
    const [radial, theta, phi] = frameAt(this.outer, point);
    return [theta, phi, radial];
  }
}

/** σ of `formulation.ts`. */
function singularFactor(theta: number, degree: number): number {
  const cosine = Math.cos(theta);
  let [sum, previous, value] = [0, 0, 1];
  for (let l = 0; l <= degree; l++) {
    sum += value;
    [previous, value] = [value, ((2 * l + 1) * cosine * value - l * previous) / (l + 1)];
  }
  return 2 * Math.sin(theta / 2) * sum;
}
