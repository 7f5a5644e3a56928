// The field of the current u = Z₀ n × H at any distance from a smooth body, with G = exp(−jkr) / 4πr:
//
//   E = −j ∫ k G u + ∇G div u / k,        Z₀H = ∫ ∇G × u.
//
// Clear of the body Gauss rings sum it. Nearer, the sphere is turned so that its pole lies under the place, and the rings
// crowd towards the pole, where the kernel peaks. On the surface the current itself gives the field.
import { invert, apply, turn } from '../cad/solids/affine.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { transposed } from '../linalg/dense/transpose.ts';
import { gaussRule } from '../math/quadrature.ts';
import { cross, norm, times, vectorAt, type Vector } from '../math/vector.ts';
import { runStage, type Job } from '../parallel/job.ts';
import { sharedFloat64, sharedInt8 } from '../parallel/shared.ts';
import { defineTask } from '../parallel/task.ts';
import { WITH_DIVERGENCE, WITH_GRADIENT } from './basis.ts';
import { footOf, ringAt, seenFrom } from './foot.ts';
import { stretchOf } from './mesh.ts';
import type { Problem } from './problem.ts';
import { frameAt, gaussRings, pointCount, type Rings } from './rings.ts';
import { Tilt } from './rotation.ts';
import { Transform } from './transform.ts';

/** Heights as angles on the sphere: from which Gauss rings serve, and below which rounding would spoil any sum. */
const HEIGHTS = { clear: 0.4, least: 1e-7 };
/** What Gauss rings need for twelve digits at that height, beyond the degree of the solve's own inner rule. */
const CLEAR_DEGREE = 40;
/** Each band of rings is so many times as wide as the last, and has so many rings beyond those that the current needs. */
const BANDS = { growth: 3, rings: 11 };

export interface SpectralNearField {
  /** As [point][column][E, Z₀H][axis], complex. Outside it is the scattered field, and on the surface the total. */
  fields: Float64Array;
  /** 1 outside, 0 on the surface and −1 inside. */
  sides: Int8Array;
}

interface Input extends SpectralNearField {
  problem: Problem;
  /** As [batch, function]. */
  current: Float64Array;
  batch: number;
  points: Float64Array;
  skin: number;
}

/** q, its tangents, and u_θ, u_φ and the divergence on the sphere, at the points of some rings. */
interface Sources {
  rings: Rings;
  surface: Float64Array;
  current: Float64Array;
}

/** For a solution of the resonance-free equation. A place that lies no deeper than `skin` counts as on the surface. */
export async function spectralNearField(
  problem: Problem,
  solution: DenseMatrix,
  points: Float64Array,
  skin: number,
  job: Job,
): Promise<SpectralNearField> {
  const [count, batch] = [points.length / 3, 2 * solution.columns];
  const result = { fields: sharedFloat64(6 * batch * count), sides: sharedInt8(count) };
  const current = sharedFloat64(transposed(solution).values);
  const input = { ...result, problem, current, batch, points: sharedFloat64(points), skin };
  await runStage(sumCurrent, input, count, job, 'Near fields');
  return result;
}

const sumCurrent = defineTask<Input>(import.meta.url, 'sumCurrent', (input, items) => {
  const { problem, current, batch, points, skin, fields, sides } = input;
  const { body, k, degree } = problem;
  const [highest, stretch, toBody] = [Math.max(degree, body.degree), stretchOf(body), invert(body.frame)];
  const samplerOn = (rings: Rings): ((shape: Float64Array, own: Float64Array) => Sources) => {
    const ofBody = new Transform(rings, body.degree, WITH_GRADIENT);
    const ofCurrent = new Transform(rings, degree, WITH_DIVERGENCE);
    return (shape, own) => ({ rings, surface: ofBody.synthesise(3, shape), current: ofCurrent.synthesise(batch, own) });
  };
  const clear = samplerOn(gaussRings(2 * highest + CLEAR_DEGREE))(body.coefficients, current);
  // Neighbours on a line mostly share their rings.
  let last: { bands: number; sample: ReturnType<typeof samplerOn> } | undefined;

  for (const point of items) {
    const place = apply(toBody, vectorAt(points, point));
    const { theta, phi, height } = footOf(body, place, nearestDirection(clear, place));
    const [angle, out] = [height / stretch, fields.subarray(6 * batch * point, 6 * batch * (point + 1))];
    sides[point] = angle > HEIGHTS.least ? 1 : height < -Math.max(skin, HEIGHTS.least * stretch) ? -1 : 0;
    if (sides[point] < 0) continue;
    if (angle >= HEIGHTS.clear) radiateTo(place, k, clear, out);
    else {
      const bands = sides[point] && Math.ceil(Math.log(Math.PI / angle) / Math.log(BANDS.growth));
      if (last?.bands !== bands) last = { bands, sample: samplerOn(bands ? crowdedRings(highest, bands) : ringAt(0)) };
      const tilt = new Tilt(highest, theta);
      const shape = seenFrom(body.coefficients, body.degree, 3, phi, tilt);
      const sources = last.sample(shape, seenFrom(current, degree, batch, phi, tilt));
      if (bands) radiateTo(place, k, sources, out);
      else readSurface(k, sources, out);
    }
    for (let at = 0; at < out.length; at += at & 1 ? 5 : 1)
      turn(body.frame, [out[at], out[at + 2], out[at + 4]]).forEach((x, axis) => (out[at + 2 * axis] = x));
  }
});

function nearestDirection({ rings, surface }: Sources, [x, y, z]: Vector): Vector {
  let [nearest, least] = [0, Infinity];
  for (let at = 0; at < surface.length; at += 9) {
    const square = (x - surface[at]) ** 2 + (y - surface[at + 1]) ** 2 + (z - surface[at + 2]) ** 2;
    if (square < least) [nearest, least] = [at / 9, square];
  }
  return frameAt(rings, nearest)[0];
}

/** Nowhere sparser than the solve's inner rule, which has integrated the same kernels. */
function crowdedRings(degree: number, bands: number): Rings {
  const [turns, thetas, weights] = [4 * degree + 32, [] as number[], [] as number[]];
  for (let band = bands, from = 0; band >= 0; band--) {
    const width = Math.PI / BANDS.growth ** band - from;
    const rule = gaussRule(BANDS.rings + Math.ceil((turns * width) / (2 * Math.PI)));
    for (const [i, t] of rule.points.entries()) {
      thetas.push(from + width * t);
      weights.push((2 * Math.PI * width * rule.weights[i] * Math.sin(from + width * t)) / turns);
    }
    from += width;
  }
  return { thetas: Float64Array.from(thetas), turns, weights: Float64Array.from(weights) };
}

function radiateTo([x, y, z]: Vector, k: number, { rings, surface, current }: Sources, out: Float64Array): void {
  const [batch, gap, re, im] = [out.length / 6, new Float64Array(3), new Float64Array(3), new Float64Array(3)];
  for (let point = 0, count = pointCount(rings); point < count; point++) {
    const at = 9 * point;
    gap[0] = x - surface[at];
    gap[1] = y - surface[at + 1];
    gap[2] = z - surface[at + 2];
    const r = Math.sqrt(gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2]);
    const size = rings.weights[Math.floor(point / rings.turns)] / (4 * Math.PI * r);
    const gRe = size * Math.cos(k * r);
    const gIm = -size * Math.sin(k * r);
    // ∇G = h · gap
    const hRe = (k * gIm - gRe / r) / r;
    const hIm = -(k * gRe + gIm / r) / r;
    for (let i = 0, from = 3 * batch * point; i < batch; i += 2, from += 2) {
      for (let axis = 0; axis < 3; axis++) {
        re[axis] = current[from] * surface[at + 3 + axis] + current[from + batch] * surface[at + 6 + axis];
        im[axis] = current[from + 1] * surface[at + 3 + axis] + current[from + batch + 1] * surface[at + 6 + axis];
      }
      const chargeRe = (hRe * current[from + 2 * batch] - hIm * current[from + 2 * batch + 1]) / k;
      const chargeIm = (hIm * current[from + 2 * batch] + hRe * current[from + 2 * batch + 1]) / k;
      for (let axis = 0, to = 6 * i; axis < 3; axis++, to += 2) {
        const b = (axis + 1) % 3;
        const c = (axis + 2) % 3;
        const crossRe = gap[b] * re[c] - gap[c] * re[b];
        const crossIm = gap[b] * im[c] - gap[c] * im[b];
        out[to] += k * (gRe * im[axis] + gIm * re[axis]) + chargeIm * gap[axis];
        out[to + 1] -= k * (gRe * re[axis] - gIm * im[axis]) + chargeRe * gap[axis];
        out[to + 6] += hRe * crossRe - hIm * crossIm;
        out[to + 7] += hRe * crossIm + hIm * crossRe;
      }
    }
  }
}

/** E = j n div u / k and Z₀H = u × n, at the first point. */
function readSurface(k: number, { surface, current }: Sources, out: Float64Array): void {
  const [batch, first, second] = [out.length / 6, vectorAt(surface, 1), vectorAt(surface, 2)];
  const normal = times(cross(first, second), norm(cross(first, second)) ** -2);
  const [ofTheta, ofPhi] = [cross(first, normal), cross(second, normal)];
  for (let i = 0; i < batch; i++) {
    for (let axis = 0, to = 12 * (i >> 1) + (i & 1); axis < 3; axis++, to += 2) {
      out[to] = ((i & 1 ? 1 : -1) * current[2 * batch + (i ^ 1)] * normal[axis]) / k;
      out[to + 6] = current[i] * ofTheta[axis] + current[batch + i] * ofPhi[axis];
    }
  }
}
