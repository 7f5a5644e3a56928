// The content of summary.json.
import type { ClusterFacts } from './cluster.ts';
import type { Accuracy } from './accuracy.ts';
import type { DesignSummary } from './design.ts';

export const SUMMARY_FILE = 'summary.json';

/** One level of an iterative method. */
export interface LevelFacts {
  /** How often the mesh is refined. */
  refinements: number;
  /** The highest of any element. */
  order: number;
  tetrahedra: number;
  unknowns: number;
  /** What is done there, in a few words, such as "Chebyshev smoother" or "direct, with the exterior". */
  solver: string;
}

/** What is known of a run before it starts. */
export interface RunFacts {
  name: string;
  /** Its type. Older results lack it. */
  study?: string;
  method: string;
  /** The highest order of any element, or the highest degree of a spectral solve. */
  order: number;
  unknowns: number;
  /** Of an iterative method, finest first. The boundary elements, if there are any, come last and have no tetrahedra. */
  levels?: LevelFacts[];
  /** The relative residual at which an iterative method stops. */
  tolerance?: number;
  /** How many the case asks for. */
  frequencies: number;
  blas: string;
  threads: number;
  /** What may make the result wrong. */
  warnings: string[];
  /** What was picked, assumed or repaired. */
  notices: string[];
}

/** Over the frequencies solved so far, by this run and by those that it resumes. */
export interface Totals extends Accuracy {
  frequenciesSolved: number;
  /** The most at any frequency. */
  iterations: number;
  /** The largest at any frequency. */
  residual: number;
  seconds: number;
  peakMemoryBytes: number;
  cluster?: ClusterFacts;
}

export interface Summary extends RunFacts, Totals {
  version: string;
  /** A run that was killed outright stays "running". */
  status: 'finished' | 'running' | 'interrupted' | 'failed';
  /** Why it failed. */
  error?: string;
  design?: DesignSummary;
  /** The other files of this result. */
  files: string[];
}
