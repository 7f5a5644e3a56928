// A lattice in the xy plane: the points m a₁ + n a₂.
import { cross, dot, norm, plus, times, type Vector } from './vector.ts';

export type Lattice = readonly [Vector, Vector];
/** The whole numbers m and n. */
export type Steps = readonly [number, number];

const UP: Vector = [0, 0, 1];
/** Of the longer period. Points that are closer count as one. */
const TOLERANCE = 1e-5;

export function rectangularLattice([x, y]: readonly number[]): Lattice {
  return [
    [x, 0, 0],
    [0, y, 0],
  ];
}

export function cellArea([a, b]: Lattice): number {
  return norm(cross(a, b));
}

export function longerPeriod(lattice: Lattice): number {
  return Math.max(...lattice.map(norm));
}

export function toleranceOf(lattice: Lattice): number {
  return TOLERANCE * longerPeriod(lattice);
}

export function latticePoint([a, b]: Lattice, [m, n]: Steps): Vector {
  return plus(times(a, m), times(b, n));
}

/** The vectors d with dᵢ · aⱼ = δᵢⱼ. */
export function dualOf([a, b]: Lattice): Lattice {
  const area = dot(cross(a, b), UP);
  return [times(cross(b, UP), 1 / area), times(cross(UP, a), 1 / area)];
}

/** To the lattice point that a vector reaches. */
export function stepsOf(lattice: Lattice, vector: Vector): Steps {
  const [m, n] = dualOf(lattice).map((dual) => Math.round(dot(dual, vector)) + 0);
  return [m, n];
}

/** All its points within a distance of the origin, the nearest first. */
export function pointsWithin(lattice: Lattice, radius: number): Vector[] {
  const [across, along] = dualOf(lattice).map((dual) => Math.ceil(radius * norm(dual)));
  const points: Vector[] = [];
  for (let m = -across; m <= across; m++)
    for (let n = -along; n <= along; n++) points.push(latticePoint(lattice, [m, n]));
  return points.filter((point) => norm(point) <= radius * (1 + 1e-9)).sort((a, b) => norm(a) - norm(b));
}
