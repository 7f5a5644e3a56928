// Curved triangles as polynomials in their reference coordinates (u, v).
import { differentiate, evaluateMonomials, interpolate, monomialCount } from '../math/monomials.ts';
import { faceNodes } from '../mesh/faces.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';
import { sharedFloat64, sharedInt32 } from '../parallel/shared.ts';

/** Numbers per monomial: the position, the tangents ∂x/∂u and ∂x/∂v, and a gap that suits the SIMD kernels. */
export const TERM_SIZE = 10;

export interface Patches {
  count: number;
  /** The polynomial order of the geometry. */
  order: number;
  /** Three mesh nodes each, ascending. */
  vertices: Int32Array;
  /** `TERM_SIZE` numbers per monomial and triangle. */
  coefficients: Float64Array;
  /** The centre and the radius of a ball round each triangle. */
  balls: Float64Array;
  /** How far each lies from the flat triangle through its vertices, as a share of its radius. */
  bends: Float64Array;
}

/** The vertices, then the middles of the edges, then the centroid. */
export const LANDMARKS = [0, 0, 1, 0, 0, 1, 0.5, 0, 0, 0.5, 0.5, 0.5, 1 / 3, 1 / 3];

export function buildPatches(mesh: Mesh, topology: Topology, faces: ArrayLike<number>): Patches {
  const [count, terms] = [faces.length, monomialCount(mesh.order)];
  const patches = {
    count,
    order: mesh.order,
    vertices: sharedInt32(3 * count),
    coefficients: sharedFloat64(TERM_SIZE * terms * count),
    balls: sharedFloat64(4 * count),
    bends: sharedFloat64(count),
  };
  const polynomials = [0, 1, 2].map(() => new Float64Array(terms));
  const [x, alongU, alongV] = polynomials;
  for (let triangle = 0; triangle < count; triangle++) {
    const nodes = faceNodes(mesh, topology, faces[triangle]);
    for (let axis = 0; axis < 3; axis++) {
      const origin = mesh.coordinates[3 * nodes[0] + axis];
      interpolate(mesh.order, (node) => mesh.coordinates[3 * nodes[node] + axis] - origin, x);
      x[0] = origin;
      differentiate(mesh.order, x, 0, alongU);
      differentiate(mesh.order, x, 1, alongV);
      for (let term = 0, at = TERM_SIZE * terms * triangle + axis; term < terms; term++, at += TERM_SIZE) {
        for (let part = 0; part < 3; part++) patches.coefficients[at + 3 * part] = polynomials[part][term];
      }
    }
    for (let k = 0; k < 3; k++) patches.vertices[3 * triangle + k] = nodes[k];
    measure(patches, triangle);
  }
  return patches;
}

const landmarks = Array.from({ length: LANDMARKS.length / 2 }, () => new Float64Array(3));

function measure(patches: Patches, triangle: number): void {
  for (let i = 0; i < landmarks.length; i++)
    locate(patches, triangle, LANDMARKS[2 * i], LANDMARKS[2 * i + 1], landmarks[i]);
  const [a, b, c, , , , centre] = landmarks;
  let radius = 0;
  let offset = 0;
  for (let i = 0; i < landmarks.length; i++) {
    const point = landmarks[i];
    const u = LANDMARKS[2 * i];
    const v = LANDMARKS[2 * i + 1];
    for (let axis = 0; axis < 3; axis++) frame[axis] = point[axis] - (1 - u - v) * a[axis] - u * b[axis] - v * c[axis];
    offset = Math.max(offset, Math.hypot(frame[0], frame[1], frame[2]));
    radius = Math.max(radius, distanceBetween(point, centre));
  }
  patches.balls.set(centre, 4 * triangle);
  patches.balls[4 * triangle + 3] = radius;
  patches.bends[triangle] = offset / radius;
}

/** The mean radius, weighted by area, so that a refined corner counts for little. */
export function typicalRadius({ balls }: Patches): number {
  const radii = balls.filter((_, at) => at % 4 === 3);
  return radii.reduce((sum, radius) => sum + radius ** 3, 0) / radii.reduce((sum, radius) => sum + radius ** 2, 0);
}

const monomials = new Float64Array(monomialCount(10));
const frame = new Float64Array(9);

/** Fills `out` with the position at (u, v), and with the two tangents if it has room for nine numbers. */
export function locate(patches: Patches, triangle: number, u: number, v: number, out: Float64Array): Float64Array {
  const { order, coefficients } = patches;
  const terms = ((order + 1) * (order + 2)) >> 1;
  evaluateMonomials(order, u, v, monomials);
  for (let part = 0; part < out.length; part += 3) {
    let x = 0;
    let y = 0;
    let z = 0;
    for (let term = 0, at = TERM_SIZE * terms * triangle + part; term < terms; term++, at += TERM_SIZE) {
      x += coefficients[at] * monomials[term];
      y += coefficients[at + 1] * monomials[term];
      z += coefficients[at + 2] * monomials[term];
    }
    out[part] = x;
    out[part + 1] = y;
    out[part + 2] = z;
  }
  return out;
}

export function distanceBetween(a: Float64Array, b: Float64Array): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** The point of a triangle that is nearest to another point, and the metric t_i · t_j there. */
export class Foot {
  u = 0;
  v = 0;
  distance = 0;
  guu = 0;
  guv = 0;
  gvv = 0;

  /** Gauss-Newton steps from the centroid. With `onRim`, only the edges count. */
  find(patches: Patches, triangle: number, point: Float64Array, onRim = false): this {
    this.u = this.v = 1 / 3;
    for (let steps = patches.bends[triangle] > 1e-6 ? 3 : 1; ; steps--) {
      locate(patches, triangle, this.u, this.v, frame);
      this.guu = frame[3] * frame[3] + frame[4] * frame[4] + frame[5] * frame[5];
      this.guv = frame[3] * frame[6] + frame[4] * frame[7] + frame[5] * frame[8];
      this.gvv = frame[6] * frame[6] + frame[7] * frame[7] + frame[8] * frame[8];
      if (steps === 0) break;
      const [x, y, z] = [point[0] - frame[0], point[1] - frame[1], point[2] - frame[2]];
      const [bu, bv] = [x * frame[3] + y * frame[4] + z * frame[5], x * frame[6] + y * frame[7] + z * frame[8]];
      const determinant = this.guu * this.gvv - this.guv * this.guv;
      this.u += (this.gvv * bu - this.guv * bv) / determinant;
      this.v += (this.guu * bv - this.guv * bu) / determinant;
      if (onRim || this.u < 0 || this.v < 0 || this.u + this.v > 1) this.moveToRim();
    }
    this.distance = distanceBetween(point, frame);
    return this;
  }

  /** The scalar product in space of two steps in (u, v). */
  product(au: number, av: number, bu: number, bv: number): number {
    return this.guu * au * bu + this.guv * (au * bv + av * bu) + this.gvv * av * bv;
  }

  private moveToRim(): void {
    const { u, v } = this;
    let least = Infinity;
    for (let edge = 0; edge < 3; edge++) {
      const [u0, v0] = [LANDMARKS[2 * edge], LANDMARKS[2 * edge + 1]];
      const [du, dv] = [LANDMARKS[(2 * edge + 2) % 6] - u0, LANDMARKS[(2 * edge + 3) % 6] - v0];
      const t = Math.max(0, Math.min(1, this.product(u - u0, v - v0, du, dv) / this.product(du, dv, du, dv)));
      const [eu, ev] = [u0 + t * du - u, v0 + t * dv - v];
      const square = this.product(eu, ev, eu, ev);
      if (square >= least) continue;
      least = square;
      this.u = u + eu;
      this.v = v + ev;
    }
  }
}
