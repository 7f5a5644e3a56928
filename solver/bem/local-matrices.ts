// Single integrals over triangles, mostly of their local functions f.
import { basisSize } from '../fem/basis.ts';
import { memoize } from '../math/memoize.ts';
import { triangleRule } from '../math/quadrature.ts';
import { cross, dot, norm, times, vectorAt, type Vector } from '../math/vector.ts';
import { locate, type Patches } from './patches.ts';
import { currentsAtRule } from './surface.ts';

/** Σ weight · f̂_aᵀ W f̂_b as [a][b], where `metric` gives the 2 × 2 matrix W at a point, row by row. */
function integrate(order: number, degree: number, metric: (u: number, v: number) => number[]): Float64Array {
  const { points, weights } = triangleRule(degree);
  const [table, n] = [currentsAtRule(order, degree), basisSize(2, order)];
  const matrix = new Float64Array(n * n);
  weights.forEach((weight, m) => {
    const [w00, w01, w10, w11] = metric(points[2 * m], points[2 * m + 1]);
    const [first, second] = [2 * m * n, (2 * m + 1) * n];
    for (let a = 0; a < n; a++) {
      const p = weight * (table[first + a] * w00 + table[second + a] * w10);
      const q = weight * (table[first + a] * w01 + table[second + a] * w11);
      for (let b = 0; b < n; b++) matrix[a * n + b] += p * table[first + b] + q * table[second + b];
    }
  });
  return matrix;
}

/** ∫ f_a · f_b, which is also the mass matrix of the H(curl) traces. */
export function massMatrix(patches: Patches, triangle: number, order: number): Float64Array {
  const frame = new Float64Array(9);
  return integrate(order, 2 * (order + patches.order - 1), (u, v) => {
    locate(patches, triangle, u, v, frame);
    const [s, t] = [vectorAt(frame, 1), vectorAt(frame, 2)];
    const metric = [dot(s, s), dot(s, t), dot(s, t), dot(t, t)];
    const area = Math.sqrt(metric[0] * metric[3] - metric[1] ** 2);
    return metric.map((entry) => entry / area);
  });
}

/** ∫ f_a · (n × f_b), which is the same on every triangle. */
export const twistMatrix = memoize((order: number) => integrate(order, 2 * order, () => [0, -1, 1, 0]));

/** ∫ f_a, as three numbers for each function. */
export function dipoleMoments(patches: Patches, triangle: number, order: number): Float64Array {
  const degree = order + patches.order;
  const { points, weights } = triangleRule(degree);
  const [table, n, frame] = [currentsAtRule(order, degree), basisSize(2, order), new Float64Array(9)];
  const moments = new Float64Array(3 * n);
  weights.forEach((weight, m) => {
    locate(patches, triangle, points[2 * m], points[2 * m + 1], frame);
    for (let a = 0; a < n; a++) {
      for (let axis = 0; axis < 3; axis++)
        moments[3 * a + axis] +=
          weight * (table[2 * m * n + a] * frame[3 + axis] + table[(2 * m + 1) * n + a] * frame[6 + axis]);
    }
  });
  return moments;
}

/** Enough for a field such as 1 / r, which varies severalfold across a triangle. */
const SMOOTH_DEGREE = 14;

type OnSurface<Value> = (point: Vector, normal: Vector) => Value;

/** The position, the tangents, the unit normal and the element of area at each point of a rule. */
function samplesOn(
  patches: Patches,
  triangle: number,
  degree: number,
): { frame: Vector[]; weight: number; area: number }[] {
  const { points, weights } = triangleRule(degree);
  return Array.from(weights, (weight, m) => {
    const values = locate(patches, triangle, points[2 * m], points[2 * m + 1], new Float64Array(9));
    const [point, s, t] = [0, 1, 2].map((i) => vectorAt(values, i));
    const area = norm(cross(s, t));
    return { frame: [point, s, t, times(cross(s, t), 1 / area)], weight, area };
  });
}

/** ∫ f_a · field. */
export function loadVector(patches: Patches, triangle: number, order: number, field: OnSurface<Vector>): Float64Array {
  const degree = order + SMOOTH_DEGREE;
  const [table, n] = [currentsAtRule(order, degree), basisSize(2, order)];
  const vector = new Float64Array(n);
  samplesOn(patches, triangle, degree).forEach(({ frame: [point, s, t, normal], weight }, m) => {
    const value = field(point, normal);
    const [p, q] = [weight * dot(value, s), weight * dot(value, t)];
    for (let a = 0; a < n; a++) vector[a] += p * table[2 * m * n + a] + q * table[(2 * m + 1) * n + a];
  });
  return vector;
}

/** Over all the triangles. */
export function integrateOver(patches: Patches, density: OnSurface<number>): number {
  let sum = 0;
  for (let triangle = 0; triangle < patches.count; triangle++) {
    for (const { frame, weight, area } of samplesOn(patches, triangle, SMOOTH_DEGREE))
      sum += weight * area * density(frame[0], frame[3]);
  }
  return sum;
}
