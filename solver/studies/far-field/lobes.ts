// Finds the tops of a pattern's lobes: first on a grid, then between its points. This file runs in the browser too.
import { DEGREE } from '../../math/constants.ts';
import { gridSize, type SphereSamples } from '../../math/sphere-interpolant.ts';
import { plus, times, unit, type Vector } from '../../math/vector.ts';
import { directionOf } from '../rcs/directions.ts';
import type { Angles } from '../rcs/settings.ts';
import { squaredSize, type FarField } from './far-field.ts';

export interface Top {
  radial: Vector;
  /** |F|². */
  level: number;
}

const MOST_STEPS = 20;
/** A step must gain this share of the level, so that rounding moves no peak along a ring or off an axis. */
const LEAST_GAIN = 1e-9;

/** To a thousandth of a degree, with φ from 0 up to 360°, and 0 at a pole. */
export function anglesOf([x, y, z]: Vector): Angles {
  const [theta, phi] = [Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x) + 2 * Math.PI].map(
    (angle) => (Math.round((1000 * angle) / DEGREE) % 360_000) / 1000,
  );
  return { theta, phi: theta % 180 === 0 ? 0 : phi };
}

/** A pole is the first point of its ring. */
function pointAt(steps: number, ring: number, along: number): number {
  return 2 * steps * ring + (ring % steps === 0 ? 0 : (along + 2 * steps) % (2 * steps));
}

export function nearestPoint(steps: number, radial: Vector): number {
  const { theta, phi } = anglesOf(radial);
  return pointAt(steps, Math.round((theta * steps) / 180), Math.round((phi * steps) / 180));
}

/** Stops at the first for which `holds` is false. */
function everyNeighbour(steps: number, point: number, holds: (neighbour: number) => boolean): boolean {
  const ring = Math.floor(point / (2 * steps));
  const reach = ring % steps === 0 ? steps : 1;
  for (let j = Math.max(ring - 1, 0); j <= Math.min(ring + 1, steps); j++)
    for (let k = -reach; k <= reach; k++) if (!holds(pointAt(steps, j, (point % (2 * steps)) + k))) return false;
  return true;
}

/** The points that no neighbour exceeds, highest first. */
export function gridMaxima({ steps, values }: SphereSamples): number[] {
  const maxima: number[] = [];
  for (let point = 0; point <= gridSize(steps) - 2 * steps; point = Math.max(point + 1, 2 * steps))
    if (everyNeighbour(steps, point, (other) => values[2 * other] <= values[2 * point])) maxima.push(point);
  return maxima.sort((a, b) => values[2 * b] - values[2 * a]);
}

/** Marks what can be reached from `start` without going below `level`. */
export function connectedAbove({ steps, values }: SphereSamples, start: number, level: number): Uint8Array {
  const [reached, queue] = [new Uint8Array(gridSize(steps)), [start]];
  reached[start] = 1;
  for (const point of queue) {
    everyNeighbour(steps, point, (other) => {
      if (reached[other] || values[2 * other] < level) return true;
      reached[other] = 1;
      queue.push(other);
      return true;
    });
  }
  return reached;
}

/** The top of the lobe that `start` lies in. One below the ground gives way to its mirror image. */
export function climb(field: FarField, start: Vector): Top {
  const topAt = (radial: Vector): Top => ({ radial, level: squaredSize(field.centred(radial)) });
  let top = topAt(start);
  for (let step = 0; step < MOST_STEPS; step++) {
    const next = stepUp(topAt, top, Math.PI / (2 * field.steps));
    if (!next) break;
    top = next;
  }
  const [x, y, z] = top.radial;
  return field.hasGround ? { ...top, radial: [x, y, Math.abs(z)] } : top;
}

/** Newton's step in the tangent plane, in units of `reach`, with the Hessian shifted until it is negative. */
function stepUp(topAt: (radial: Vector) => Top, { radial, level }: Top, reach: number): Top | undefined {
  const [, first, second] = directionOf(anglesOf(radial));
  const moved = (u: number, v: number): Top =>
    topAt(unit(plus(radial, plus(times(first, u * reach), times(second, v * reach)))));
  const h = 1e-3;
  const rise = (u: number, v: number): number => moved(u * h, v * h).level / level - 1;
  const [east, west, north, south, corner] = [rise(1, 0), rise(-1, 0), rise(0, 1), rise(0, -1), rise(1, 1)];
  const [gu, gv] = [(east - west) / (2 * h), (north - south) / (2 * h)];
  const [uu, vv, uv] = [east + west, north + south, corner - east - north].map((sum) => sum / h ** 2);
  const shift = Math.max(0, (uu + vv) / 2 + Math.hypot((uu - vv) / 2, uv)) + Math.hypot(gu, gv) / 2 + 1e-6;
  const determinant = (shift - uu) * (shift - vv) - uv ** 2;
  const [u, v] = [((shift - vv) * gu + uv * gv) / determinant, (uv * gu + (shift - uu) * gv) / determinant];
  for (let share = 1; share * (gu * u + gv * v) > LEAST_GAIN; share /= 2) {
    const next = moved(share * u, share * v);
    if (next.level > level) return next;
  }
  return undefined;
}
