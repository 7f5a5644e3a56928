// What every method of solving a cross section offers.
import type { Pair } from '../cad/solids/plane.ts';
import type { Complex } from '../math/complex.ts';
import type { Job } from '../parallel/job.ts';
import type { Polarisation } from './model.ts';
import type { Sources } from './sources.ts';

export interface SectionRequest {
  frequencies: number[];
  /** Where the radars stand, in radians. */
  incident: number[];
  /** The relative error of the far field that is aimed at. */
  accuracy: number;
  /** The polynomial degree of u, and how often the elements are halved. */
  order: number | 'auto';
  refine: number;
  iteration: { tolerance: number; mostSteps: number };
  threads: number;
  signal?: AbortSignal;
}

/** It allocates nothing large before `solve`, whose calls share their memory. */
export interface SectionSolver {
  order: number;
  unknowns: number;
  elements: number;
  /** Without those of the process. */
  bytes: number;
  /** The seconds of one thread for one frequency, with both polarisations. */
  work: number;
  /** Whether `solve` iterates to the request's tolerance. */
  iterates: boolean;
  /** Where a graded medium varies too fast for its elements. */
  rough?: Pair;
  solve: (frequency: number, polarisation: Polarisation, job: Job) => Promise<Scattering>;
}

export interface Scattering {
  /** They radiate the scattered field, with a column for each radar. */
  sources: Sources;
  /** The total field under the first radar. It is zero where the wave cannot go. */
  fieldAt: (points: Pair[]) => Complex[];
  residual: number;
  steps: number;
  history?: number[];
}
