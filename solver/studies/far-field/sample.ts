// Radiates currents to the smallest grid that holds their far field.
import type { Patches } from '../../bem/patches.ts';
import { radiate } from '../../bem/plane-waves.ts';
import type { Surface } from '../../bem/surface.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { addTurned } from '../../math/fourier.ts';
import { gridSize } from '../../math/sphere-interpolant.ts';
import { dot, minus, norm, times, type Vector } from '../../math/vector.ts';
import type { Job } from '../../parallel/job.ts';
import { directionOf } from '../rcs/directions.ts';
import type { Angles } from '../rcs/settings.ts';
import { FarField, gridDirection, type FarSamples } from './far-field.ts';

/** Of the strongest direction's amplitude. */
const DIGITS = 6;
/** A cross section may lie far below the forward lobe, and must not depend on how many directions are asked for. */
const ALL_DIGITS = 12;

/** A ball round all the triangles. */
export function ballOf({ balls, count }: Patches): { centre: Vector; radius: number } {
  const all = Array.from({ length: count }, (_, t) => [...balls.subarray(4 * t, 4 * t + 4)]);
  const reach = (axis: number, sign: number): number =>
    all.reduce((most, ball) => Math.max(most, sign * ball[axis] + ball[3]), -Infinity);
  const middle = (axis: number): number => (reach(axis, 1) - reach(axis, -1)) / 2;
  const centre: Vector = [middle(0), middle(1), middle(2)];
  const radius = all.reduce((most, [x, y, z, own]) => Math.max(most, norm(minus([x, y, z], centre)) + own), 0);
  return { centre, radius };
}

/**
 * Sources within the radius a radiate harmonics of degree n in proportion to J_n(ka), which Kapteyn's inequality bounds.
 * Taking the part across r̂ adds two degrees.
 */
export function stepsFor(ka: number, digits: number): number {
  const decay = (n: number): number => n * Math.acosh(n / ka) - Math.sqrt(n * n - ka * ka);
  let degree = Math.floor(ka) + 1;
  while (decay(degree) < (digits - 1) * Math.LN10) degree++;
  return degree + 2;
}

export async function sampleFarField(
  surface: Surface,
  k: number,
  currents: DenseMatrix,
  job: Job,
  digits = DIGITS,
): Promise<FarSamples> {
  const ball = ballOf(surface.patches);
  const [steps, centre] = [stepsFor(k * ball.radius, digits), times(ball.centre, k)];
  // Of each pole's ring only the point next to the other rings is radiated to.
  const [first, last] = [2 * steps - 1, gridSize(steps) - 2 * steps];
  const directions = Array.from({ length: last - first + 1 }, (_, i) => gridDirection(steps, first + i));
  const amplitudes = await radiate(surface, k, directions, currents, job);
  const columns = Array.from({ length: currents.columns }, (_, column) => {
    const values = new Float64Array(6 * gridSize(steps));
    for (let point = 0; 6 * point < values.length; point++) {
      const i = Math.min(Math.max(point, first), last) - first;
      const [radial, ...across] = directions[i];
      const [cos, sin] = [Math.cos(dot(radial, centre)), -Math.sin(dot(radial, centre))];
      across.forEach((vector, part) => {
        const from = 2 * (amplitudes.rows * column + 2 * i + part);
        vector.forEach((x, axis) =>
          addTurned(amplitudes.values, from, values, 6 * point + 2 * axis, 2, x * cos, x * sin),
        );
      });
    }
    return values;
  });
  return { steps, centre, columns };
}

/** As `radiate`, but by way of the grid where that takes less than half the time. */
export async function radiateTowards(
  surface: Surface,
  k: number,
  observers: Angles[],
  currents: DenseMatrix,
  job: Job,
): Promise<DenseMatrix> {
  const { columns } = currents;
  const steps = stepsFor(k * ballOf(surface.patches).radius, ALL_DIGITS);
  const rings = observers.filter(({ theta }, i) => theta !== observers[i - 1]?.theta).length;
  const interpolating = columns * steps * (observers.length + steps * (rings + 2 * steps));
  // In terms of the interpolant's sums. Threads are left out, so that their number changes no digit.
  const perDirection = surface.size;
  if (2 * (gridSize(steps) * perDirection + interpolating) > observers.length * perDirection)
    return radiate(surface, k, observers.map(directionOf), currents, job);
  const samples = await sampleFarField(surface, k, currents, job, ALL_DIGITS);
  const values = new Float64Array(4 * observers.length * columns);
  for (let column = 0; column < columns; column++) {
    job.pool.throwIfCancelled();
    const field = new FarField(samples, column);
    observers.forEach((observer, i) => {
      const [theta, phi] = field.at(observer);
      values.set([theta.re, theta.im, phi.re, phi.im], 4 * (observers.length * column + i));
    });
  }
  return { rows: 2 * observers.length, columns, values };
}
