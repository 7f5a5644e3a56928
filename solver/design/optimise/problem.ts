// What the search is given. It works in the unit cube, and knows nothing of cases or tables.
import type { Coordinates } from './coordinates.ts';
import type { Limits } from './ellipsoid.ts';
import type { Outputs } from './surrogate.ts';

/** Numbers that a measure follows from, and that may be smoother functions of the variables than it is. */
export interface View extends Outputs {
  reduce: (values: Float64Array) => number;
}

/** A measure at one point. Its views come in the same order at every point, the likeliest to be smooth first. */
export interface Reading {
  value: number;
  views: View[];
}

export interface Score {
  /** What is minimised. It is bounded below, even where a measure in decibels is not. */
  cost: number;
  /** By how much each constraint is broken, or with a minus kept, in decibels or percent. */
  excesses: number[];
}

export interface Problem {
  start: Coordinates;
  /** The constraints that take no solve. No point that breaks them is evaluated. */
  barriers: Limits;
  /** The readings of the measures at each point, or nothing if it failed. */
  evaluate: (points: Coordinates[]) => Promise<(Reading[] | undefined)[]>;
  score: (measures: number[]) => Score;
  /** Whether these are so good that no better are wanted. */
  isEnough: (measures: number[]) => boolean;
  /** The most that may be made. */
  evaluations: number;
  /** The shortest step that is worth a solve. */
  tolerance: number;
}

/** A point that was solved. */
export interface Trial extends Score {
  x: Coordinates;
  readings: Reading[];
}

/** A constraint on a measure counts as met up to this excess. */
export const SLACK = 0.01;

export const violationOf = ({ excesses }: Score): number => excesses.reduce((sum, each) => sum + Math.max(each, 0), 0);

export const isFeasible = ({ excesses }: Score): boolean => excesses.every((excess) => excess <= SLACK);

/** The lower cost of two that meet the constraints, or else the one that comes closer to them. */
export function isBetter(a: Score, b: Score): boolean {
  if (isFeasible(a) !== isFeasible(b)) return isFeasible(a);
  return isFeasible(a) || violationOf(a) === violationOf(b) ? a.cost < b.cost : violationOf(a) < violationOf(b);
}
