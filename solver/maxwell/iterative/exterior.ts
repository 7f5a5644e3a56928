// The boundary elements on the iterative path: their product, and an approximate inverse of them together with some cells.
import type { Operator } from '../../linalg/operator.ts';
import type { SparseMatrix, SparsePattern } from '../../linalg/sparse/matrix.ts';
import type { Job } from '../../parallel/job.ts';
import type { Discretisation } from '../discretisation.ts';
import type { Terminal } from '../ports/terminals.ts';

/** The cells that are solved with the surface. Their first `interiorCount` unknowns are their own; the rest are the surface's first. */
export interface Attached {
  pattern: SparsePattern;
  interiorCount: number;
}

export interface Exterior {
  /** The dense matrix of `CoupledSystem` before the volume is added: integrals, loads, dampers, terminals and idle unknowns. */
  readonly matrix: Operator;
  /** Roughly inverts the sum of that and the attached matrix, on | attached interior | surface |. */
  readonly solver: Operator;
  /** `part` and the pattern of `attached` are the planned ones. The memory is reused. */
  assemble: (part: Discretisation, terms: ExteriorTerms, job: Job) => Promise<void>;
}

export interface ExteriorTerms {
  frequency: number;
  terminals: Terminal[];
  symmetric: boolean;
  attached?: SparseMatrix;
}

export interface ExteriorWork {
  symmetric: boolean;
  threads: number;
  /** The highest and the lowest that it will be assembled for. */
  wavenumbers: { lowest: number; highest: number };
  /** The relative error allowed to a multipole product. */
  tolerance: number;
  /** 0 as a rule. After a stall it is 1 and then 2, which buy convergence with memory and time. */
  strength: number;
  /** The right sides in all. */
  columns: number;
}

/** Nothing large is allocated yet. */
export interface ExteriorPlan {
  kind: 'dense' | 'multipole';
  bytes: number;
  /** Of `assemble`, and of one product and one solve together, for each column. */
  seconds: { assembly: number; step: number };
  /** The Krylov steps to expect if the rest is solved exactly. */
  steps: number;
  create: () => Exterior;
}
