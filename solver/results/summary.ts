// The content of summary.json.

/** What is known of a run before it starts. */
export interface RunFacts {
  name: string;
  method: string;
  /** The highest order of any element. */
  order: number;
  unknowns: number;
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
export interface Totals {
  frequenciesSolved: number;
  /** The most at any frequency. */
  iterations: number;
  /** The largest at any frequency. */
  residual: number;
  seconds: number;
  peakMemoryBytes: number;
}

export interface Summary extends RunFacts, Totals {
  version: string;
  /** A run that was killed outright stays "running". */
  status: 'finished' | 'running' | 'interrupted' | 'failed';
  /** Why it failed. */
  error?: string;
  /** The other files of this result. */
  files: string[];
}
