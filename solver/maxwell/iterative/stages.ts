// The solvers of the volume that come before the exterior's in a multiplicative sweep.
import type { Operator } from '../../linalg/operator.ts';
import type { Problem } from '../../multilevel/problem.ts';
import type { Smoothing } from '../../multilevel/smoothing.ts';
import type { Job } from '../../parallel/job.ts';
import type { LevelFacts } from '../../results/summary.ts';
import type { Terminal } from '../ports/terminals.ts';
import type { IterativeSettings } from './settings.ts';
import type { Tier } from './tiers.ts';

export interface StageWork {
  settings: IterativeSettings;
  smoothing: Smoothing;
  frequencies: number[];
  symmetric: boolean;
  threads: number;
  memoryBytes: number;
  /** 0 as a rule, and 1 after a stall. */
  strength: number;
}

/** One frequency on a tier. */
export interface Posed {
  frequency: number;
  problem: Problem;
  /** With their couplings in the tier's numbering. */
  terminals: Terminal[];
}

/** Nothing large is allocated before `prepare`, whose calls share their memory. */
export interface StagePlan {
  bytes: number;
  /** Of `prepare`, and of all the stages once, for one column. */
  seconds: { setup: number; step: number };
  /** The Krylov steps to expect. */
  steps: number;
  levels: LevelFacts[];
  /** The stages act on the last tier's | E inside | surface |, and set every row. `posed` has an entry for each tier. */
  prepare: (posed: Posed[], job: Job) => Promise<Operator[]>;
}

/** `tiers` come coarsest first. The last is the one to solve on, and those before it resolve the wave. */
export type StagePlanner = (tiers: Tier[], work: StageWork) => StagePlan;
