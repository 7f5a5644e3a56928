// A closed surface as an image q(r̂) of the unit sphere, with the charts that it is sampled in.
import { DEGREE } from '../../math/constants.ts';
import { cross, minus, plus, times, unit, type Vector } from '../../math/vector.ts';
import { frameAlong, vectorOf } from './affine.ts';

export type SphereMap = (direction: Vector) => Vector;
/** θ and φ, in degrees. */
export type Angles = readonly [number, number];

/** In radians. It balances the rounding and the truncation of a central difference. */
const STEP = 1e-5;

export function directionAt([theta, phi]: Angles): Vector {
  const sine = Math.sin(theta * DEGREE);
  return [sine * Math.cos(phi * DEGREE), sine * Math.sin(phi * DEGREE), Math.cos(theta * DEGREE)];
}

/** φ runs from 0 to 360°. */
export function anglesOf([x, y, z]: Vector): Angles {
  const phi = Math.atan2(y, x) / DEGREE;
  return [Math.atan2(Math.hypot(x, y), z) / DEGREE, phi < 0 ? phi + 360 : phi];
}

export function describeAngles(angles: Angles): string {
  const [theta, phi] = angles.map((angle) => Number(angle.toFixed(1)));
  return `θ = ${theta}°, φ = ${phi}°`;
}

/**
 * The direction through the face of a cube on one `side` (±1) of an axis. The angles u and v run from −1 to 1 along the
 * next two axes, and two faces give the same bits on the edge that they share.
 */
export function cubeDirection(axis: number, side: number, u: number, v: number): Vector {
  const slope = (angle: number): number => (Math.abs(angle) === 1 ? angle : Math.tan((angle * Math.PI) / 4));
  const parts = [side, slope(u), slope(v)];
  return unit(vectorOf((k) => parts[(k + 3 - axis) % 3]));
}

export const CUBE_FACES = [0, 1, 2].flatMap((axis) => [-1, 1].map((side) => ({ axis, side })));

/** Two directions across this one, which with it are right-handed, and the derivatives of the map along them. */
export function tangentsOf(at: SphereMap, direction: Vector): { across: Vector[]; tangents: Vector[] } {
  const across = frameAlong(direction, direction).axes.slice(1);
  const beside = (way: Vector, step: number): Vector => at(unit(plus(direction, times(way, step))));
  return { across, tangents: across.map((way) => times(minus(beside(way, STEP), beside(way, -STEP)), 0.5 / STEP)) };
}

/** Of unit length. It points outwards if the map keeps the sphere's orientation. */
export function normalOf(at: SphereMap, direction: Vector): Vector {
  const [first, second] = tangentsOf(at, direction).tangents;
  return unit(cross(first, second));
}
