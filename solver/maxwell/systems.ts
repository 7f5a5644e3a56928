// What the studies ask of the coupled system, however it is solved.
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import type { SmallMatrix } from '../linalg/small/matrix.ts';
import type { Job } from '../parallel/job.ts';
import type { Discretisation } from './discretisation.ts';
import type { Terminal } from './ports/terminals.ts';

/** The expected seconds of each stage of `assemble`. */
export interface AssemblyTimes {
  surface: number;
  volume: number;
  elimination: number;
}

export interface Excitations {
  /** On the surface's unknowns. No later block is larger than the first. */
  sides: DenseMatrix;
  /** Gets the surface's unknowns. */
  currents: DenseMatrix;
  /** The columns whose field in the volume is wanted. */
  inside: number[];
  /** Says what a column is, for a message. */
  nameOf: (column: number) => string;
}

/** How a solve went. */
export interface Effort {
  /** The largest relative one. */
  residual: number;
  /** Outer steps; 0 on the direct path. */
  iterations: number;
  history?: number[];
}

export interface Solved extends Effort {
  /** All unknowns of the volume, for each of `inside`. */
  field: DenseMatrix;
  /** Where loops are split off: each terminal's coupling times the solution, for each of `inside`. */
  readings?: SmallMatrix;
}

export const NO_EFFORT: Effort = { residual: 0, iterations: 0 };

export function worseOf(a: Effort, b: Effort): Effort {
  const { iterations, history } = b.iterations > a.iterations || !a.history ? b : a;
  return { residual: Math.max(a.residual, b.residual), iterations, ...(history && { history }) };
}

/** Holds one frequency at a time, in memory that a sweep reuses. */
export interface MaxwellSystem {
  /** Those of the last frequency. */
  readonly terminals: Terminal[];
  /** `part` is one class of a symmetric model. */
  assemble: (frequency: number, times: AssemblyTimes, job: Job, part?: Discretisation) => Promise<void>;
  solve: (excitations: Excitations, job: Job) => Promise<Solved>;
  /** Im(xᴴ A x) for the volume's matrix at the last frequency, and a field x. */
  fieldLoss: (field: Float64Array, job: Job) => Promise<number>;
}
