// The figures of a beam: its peak, its widths and its other lobes. This file runs in the browser too.
import { DEGREE } from '../../math/constants.ts';
import { addTurned, fourier } from '../../math/fourier.ts';
import { integrateOnSphere } from '../../math/sphere-cubature.ts';
import type { SphereSamples } from '../../math/sphere-interpolant.ts';
import { cross, dot, plus, times, unit, type Vector } from '../../math/vector.ts';
import { directionOf } from '../rcs/directions.ts';
import type { Angles } from '../rcs/settings.ts';
import { gridDirection, squaredSize, type FarField } from './far-field.ts';
import { anglesOf, climb, connectedAbove, gridMaxima, nearestPoint, type Top } from './lobes.ts';

/** Levels are |F|². */
export interface Beam {
  /** Over the directions that are open. */
  integral: number;
  peak: Top;
  angles: Angles;
  /** Across the peak: along the electric field, and along the magnetic one. */
  planes: [Vector, Vector];
  /** Between the half-power points in those planes, in degrees. 360 if there are none. */
  widths: number[];
  /** The highest lobe other than the main one and the back one; 0 if there is none. */
  sideLobe: number;
  back: number;
}

/** The top of a lobe is less than this factor above its best point of the grid. */
const OFF_GRID = 1.7;
/** A ring-shaped lobe has a maximum at every step, so only the highest are followed. */
const MOST_CLIMBS = 8;
/** Lobes this far below the peak are within the error of the samples. */
const NOISE = 1e-9;

export function beamOf(field: FarField): Beam {
  const squared = field.squared();
  const maxima = gridMaxima(squared);
  const peak = highestOf(field, squared, maxima, () => true) ?? climb(field, [0, 0, 1]);
  const behind = times(peak.radial, -1);
  const back = field.isHidden(behind) ? 0 : squaredSize(field.centred(behind));
  const planes = planesOf(field, peak.radial);
  return {
    integral: integrateOnSphere(squared).re / (field.hasGround ? 2 : 1),
    peak,
    angles: anglesOf(peak.radial),
    planes,
    widths: planes.map((tangent) => widthOf(cutThrough(field, peak.radial, tangent), field.steps) / DEGREE),
    sideLobe: sideLobeOf(field, squared, maxima, peak, back),
    back,
  };
}

function highestOf(
  field: FarField,
  { steps, values }: SphereSamples,
  maxima: number[],
  counts: (top: Top) => boolean,
): Top | undefined {
  let best: Top | undefined;
  for (const point of maxima.slice(0, MOST_CLIMBS)) {
    if (best && OFF_GRID * values[2 * point] < best.level) break;
    const top = climb(field, gridDirection(steps, point)[0]);
    if (top.level > (best?.level ?? 0) * (1 + NOISE) && counts(top)) best = top;
  }
  return best;
}

function sideLobeOf(field: FarField, squared: SphereSamples, maxima: number[], peak: Top, back: number): number {
  const { steps, values } = squared;
  const main = connectedAbove(squared, nearestPoint(steps, peak.radial), peak.level / 2);
  const others = maxima.filter(
    (point) =>
      !main[point] && values[2 * point] > NOISE * peak.level && !field.isHidden(gridDirection(steps, point)[0]),
  );
  if (others.length === 0) return 0;
  const rear = back > 0 ? climb(field, times(peak.radial, -1)) : undefined;
  const isRear = ({ radial }: Top): boolean =>
    rear !== undefined && rear.level < 2 * back && dot(radial, rear.radial) > Math.cos(Math.PI / steps);
  return highestOf(field, squared, others, (top) => !main[nearestPoint(steps, top.radial)] && !isRear(top))?.level ?? 0;
}

/** The first is the long axis of the polarisation ellipse, or θ̂ if that is nearly a circle. */
function planesOf(field: FarField, radial: Vector): [Vector, Vector] {
  const angles = anglesOf(radial);
  const [[a, b], [, theta, phi]] = [field.at(angles), directionOf(angles)];
  const [first, second] = [a, b].map(({ re, im }) => re * re + im * im);
  const [q, u] = [first - second, 2 * (a.re * b.re + a.im * b.im)];
  const tilt = Math.hypot(q, u) > 0.1 * (first + second) ? Math.atan2(u, q) / 2 : 0;
  const magnetic = unit(cross(radial, plus(times(theta, Math.cos(tilt)), times(phi, Math.sin(tilt)))));
  return [cross(magnetic, radial), magnetic];
}

/** |F|² round the great circle that leaves `radial` along `tangent`, by the angle in radians. */
export function cutThrough(field: FarField, radial: Vector, tangent: Vector): (angle: number) => number {
  const { steps } = field;
  const towards = (angle: number): Vector => plus(times(radial, Math.cos(angle)), times(tangent, Math.sin(angle)));
  const series = new Float64Array(12 * steps);
  for (let i = 0; i < 2 * steps; i++) series.set(field.centred(towards((Math.PI * i) / steps)), 6 * i);
  fourier(series, 2 * steps, -1);
  return (angle) => {
    if (field.isHidden(towards(angle))) return 0;
    const value = new Float64Array(6);
    for (let m = 1 - steps; m <= steps; m++)
      addTurned(series, 6 * (m < 0 ? m + 2 * steps : m), value, 0, 6, Math.cos(m * angle), Math.sin(m * angle));
    return squaredSize(value) / (2 * steps) ** 2;
  };
}

function widthOf(cut: (angle: number) => number, steps: number): number {
  const [half, step] = [cut(0) / 2, Math.PI / (4 * steps)];
  const reach = (way: number): number => {
    let inside = 0;
    while (inside < 2 * Math.PI && cut(way * (inside + step)) >= half) inside += step;
    for (let part = step / 2; part > 1e-7; part /= 2) if (cut(way * (inside + part)) >= half) inside += part;
    return inside;
  };
  return Math.min(reach(1) + reach(-1), 2 * Math.PI);
}
