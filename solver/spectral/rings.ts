// Points on the unit sphere, in rings of one θ with equal steps of φ from zero. They are numbered ring by ring.
import type { Direction } from '../bem/plane-waves.ts';
import { gaussRule } from '../math/quadrature.ts';

export interface Rings {
  /** From the north pole down. */
  thetas: Float64Array;
  /** Points on each ring. */
  turns: number;
  /** Of each point of a ring, in a rule of integration. */
  weights: Float64Array;
}

/** The product rule that integrates two harmonics up to this degree exactly. */
export function gaussRings(degree: number): Rings {
  const { points, weights } = gaussRule(degree + 1);
  const turns = 2 * degree + 2;
  return {
    thetas: points.map((t) => 2 * Math.atan2(Math.sqrt(t), Math.sqrt(1 - t))),
    turns,
    weights: weights.map((weight) => (4 * Math.PI * weight) / turns),
  };
}

/** Equal steps of π / `steps` both ways, with a ring at each pole. The weights are the areas round the points. */
export function evenRings(steps: number): Rings {
  const thetas = Float64Array.from({ length: steps + 1 }, (_, i) => (Math.PI * i) / steps);
  const height = (theta: number): number => Math.cos(Math.min(Math.max(theta, 0), Math.PI));
  const half = Math.PI / steps / 2;
  const weights = thetas.map((theta) => 2 * half * (height(theta - half) - height(theta + half)));
  return { thetas, turns: 2 * steps, weights };
}

export const pointCount = ({ thetas, turns }: Rings): number => thetas.length * turns;

export const azimuthOf = ({ turns }: Rings, turn: number): number => (2 * Math.PI * turn) / turns;

/** r̂, θ̂ and φ̂ at a point. */
export function frameAt(rings: Rings, point: number): Direction {
  const [theta, phi] = [rings.thetas[Math.floor(point / rings.turns)], azimuthOf(rings, point % rings.turns)];
  const [sinTheta, cosTheta, sinPhi, cosPhi] = [Math.sin(theta), Math.cos(theta), Math.sin(phi), Math.cos(phi)];
  return [
    [sinTheta * cosPhi, sinTheta * sinPhi, cosTheta],
    [cosTheta * cosPhi, cosTheta * sinPhi, -sinTheta],
    [-sinPhi, cosPhi, 0],
  ];
}
