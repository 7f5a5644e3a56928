// What an optimisation adds to the folder of a design. This file runs in the browser too.
import type { DesignResults, PointRecord } from './design.ts';

export const OPTIMUM_FILE = 'optimum.json';
/** For each point that was solved: its goal, the best so far, which point that is, and the violation of any constraints. */
export const HISTORY_TABLE = 'history';

/**
 * reached: the targets are hit. converged: the model sees nothing better. stalled: steps down to the tolerance did not keep
 * their promise. blocked: they failed. flat: no point differed from another. limit: the evaluations are used up.
 */
export type Ending = 'reached' | 'converged' | 'stalled' | 'blocked' | 'flat' | 'limit';

/** Whether more could have been gained. */
export const isCutShort = (stopped: Optimum['stopped']): boolean => ['blocked', 'flat', 'limit'].includes(stopped);

export interface MeasuredPoint extends Pick<PointRecord, 'point' | 'parameters' | 'set'> {
  measures: Record<string, number>;
}

export interface ConstraintState {
  of: string;
  value: number;
  atLeast?: number;
  atMost?: number;
  /** Of those three. An expression of bare numbers has none. */
  unit: string;
  met: boolean;
}

/** The best point so far: of those that meet the constraints, or else the nearest to them. */
export interface Optimum extends MeasuredPoint {
  evaluations: number;
  stopped: Ending | 'unfinished';
  /** The same in words. */
  reason: string;
  /** The measures that fall short of their targets. */
  missedTargets: string[];
  constraintsMet: boolean;
  constraints: ConstraintState[];
  /** The parameters that lie on a bound. */
  onBounds: string[];
  /** The parameters whose derivatives were exact. */
  derivatives: string[];
  /** The first point that was solved. */
  start: MeasuredPoint;
}

/** A table of the study, with the columns that were optimised at the start and at the best point. */
export const comparisonName = (table: string): string => `comparison-${table}`;

export function optimumOf(design?: DesignResults): Optimum | undefined {
  return design?.files[OPTIMUM_FILE] as Optimum | undefined;
}
