// What an iterative solve is given, and what it reports.
import type { Operator } from '../operator.ts';

export interface LinearSystem {
  matrix: Operator;
  preconditioner: Operator;
  /** Makes the first guess from the right sides. Without it the guess is zero. */
  start?: Operator;
}

export interface IterationSettings {
  /** `plain` repeats x ← x + M (b − A x). */
  method: 'gmres' | 'plain';
  /** For ‖b − A x‖ / ‖b‖ of every column. */
  tolerance: number;
  mostSteps: number;
  /** For the Krylov vectors. It sets how many columns advance together, and when to restart. */
  basisBytes: number;
  /** The most columns that the operators are given at once. */
  mostColumns: number;
}

/** Of the methods for symmetric matrices, which keep a few vectors and no basis. The preconditioner must be a fixed map. */
export interface RecurrenceSettings {
  /**
   * `cg` is for a real symmetric definite matrix, or a semidefinite one with sides in its range; `complex-cg` for a
   * complex symmetric one; `minres` for a real symmetric indefinite one. The sides may be complex for all three.
   */
  method: 'cg' | 'complex-cg' | 'minres';
  /** For the residual of every column, relative to its side. */
  tolerance: number;
  mostSteps: number;
  /** ‖r‖ by default, or √(rᴴ M r), which for a good preconditioner M is about the error's energy norm. */
  norm?: 'true' | 'preconditioned';
  /** Whether x holds the first guess. */
  warm?: boolean;
}

export interface Convergence {
  converged: boolean;
  /** The most that any column took. */
  steps: number;
  /** The largest relative residual, true unless the settings name another norm, and the column that has it. */
  residual: number;
  worstColumn: number;
  /** Of the columns that took longest: the largest relative residual at the start and after each step. */
  history: number[];
}
