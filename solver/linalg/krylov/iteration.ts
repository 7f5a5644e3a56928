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

export interface Convergence {
  converged: boolean;
  /** The most that any column took. */
  steps: number;
  /** The largest true relative residual, and the column that has it. */
  residual: number;
  worstColumn: number;
  /** Of the columns that took longest: the largest relative residual at the start and after each step. */
  history: number[];
}
