// What a caller gives to, and gets from, checking and solving a case.
import type { Iterate } from '../parallel/job.ts';
import type { TaskCounts } from '../results/cluster.ts';
import type { LevelFacts, RunFacts } from '../results/summary.ts';

export interface CaseOptions {
  /** New values for entries of the case's `parameters`. */
  set?: Record<string, number | string>;
  /** By default, every core that this process may use. */
  threads?: number;
  /** Hears each notice and warning as it arises. */
  onMessage?: (kind: 'notice' | 'warning', text: string) => void;
  /** Hears how the building and meshing of solids goes on, from 0 to 1. */
  onStep?: (stage: string, fraction: number) => void;
  /** Stops the work with `Cancelled`. A solve keeps its finished frequencies. */
  signal?: AbortSignal;
}

export interface SolveOptions extends CaseOptions {
  /** The result folder. It is made if need be. */
  out: string;
  /** Solve every frequency, even those that the folder holds already. */
  restart?: boolean;
  /** Other result folders, whose design points are copied and not solved again. */
  earlier?: string[];
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  stage: string;
  /** In hertz. */
  frequency: number;
  /** How many frequencies are finished, and how many there are. */
  solved: number;
  frequencies: number;
  /** Of the whole sweep, from 0 to 1. */
  fraction: number;
  secondsLeft: number;
  /** While the work is for the whole sweep, and not for its next frequency. */
  preliminary?: boolean;
  /** The largest so far, once a frequency is finished. */
  residual?: number;
  /** Of the iterative method that is at work. */
  levels?: LevelFacts[];
  /** While it takes its steps. */
  iteration?: Iteration;
  /** Of a design: the points that have ended, all that it may take, and how often it has written its folder. */
  design?: { done: number; total: number; saves: number };
  /** Of a run on a cluster. */
  tasks?: TaskCounts;
  /** The latest of a recovery. */
  shape?: Iterate;
}

export interface Iteration {
  /** The relative residual of the present excitations, at their start and after each step so far. */
  history: number[];
  /** Where it will stop. */
  tolerance: number;
}

export interface Estimate extends RunFacts {
  tetrahedra: number;
  triangles: number;
  /** Of a spectral solve on a fitted body, as a share of its radius. */
  fitError?: number;
  memoryBytes: number;
  /** So much more may be used, as when a factorisation fails in single precision. The available memory holds both. */
  reserveBytes?: number;
  availableMemoryBytes: number;
  /** For the whole sweep, and for all the solves of a design. */
  seconds: number;
  /** Of a design: how many times it solves the study, and whether it may take fewer. */
  solves?: number;
  mayTakeFewer?: boolean;
}
