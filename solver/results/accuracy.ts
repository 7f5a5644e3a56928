// What a run has found out about its own error.

/** The largest differences between two solves: of complex S, and in decibels above a floor. */
export interface Changes {
  s?: number;
  rcsDb?: number;
  gainDb?: number;
}

/** How far the results can be trusted. Each key is there only if the run found it out. */
export interface Accuracy {
  /** Of an adaptive sweep: the frequencies that it solved in full, and its estimate of the error at the others. */
  fullSolves?: number;
  sweepError?: number;
  /** What changes with every element one order lower, or higher. */
  errorEstimate?: Changes & { against: 'lower' | 'higher' };
  /** With the change in its last pass. */
  refinement?: Changes & { passes: number; converged: boolean };
  /** Of a spectral solve: what its last degree changed, as a share of the peak amplitude, at the worst frequency. */
  degreeChange?: number;
  /** How far its smooth body lies from the model at most, as a share of its radius. */
  fitError?: number;
}
