// The multifrontal solver in mixed precision: factors in single, solutions refined in double, and factors in double
// after all if that fails. Single factors give no Schur complement, so it comes from a refined solve for each kept unknown:
//
//   X(K) = I      (A X)(E) = 0      S = Xᵀ A X, whose error is the square of that of X if A is symmetric
import { SolveError } from '../../errors.ts';
import { MINUS_ONE, ONE, ZERO } from '../../math/complex.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { blas, subBlock } from '../blas/blas.ts';
import { blockOf } from '../dense/columns.ts';
import { setEntry, type DenseMatrix } from '../dense/matrix.ts';
import { Scratch } from '../dense/scratch.ts';
import type { SparseMatrix } from '../sparse/matrix.ts';
import type { Analysis } from './analysis.ts';
import { Multifrontal } from './multifrontal.ts';
import { Refiner } from './refine.ts';

/** Of the relative residual: for a solution, and for the X of a symmetric matrix, whose error is squared. */
const TOLERANCE = { solution: 5e-11, squared: 1e-6 };
/** Where single precision fails it will fail at the next frequencies too, so this many factorisations do not try it. */
const PAUSE_AFTER_STALL = 4;
/** Of the time, for the progress bar. */
const FACTOR_SHARE = 0.75;

interface Single {
  matrix: SparseMatrix;
  /** X, if the Schur complement was asked for. */
  responses?: DenseMatrix;
}

/** As `Multifrontal`, but a matrix must stay as it is until its last solve. */
export class MixedSolver {
  private readonly analysis: Analysis;
  private readonly factors: Multifrontal;
  private readonly refiner: Refiner;
  private readonly memory = new Scratch();
  private single?: Single;
  private factorsToSkip = 0;

  constructor(analysis: Analysis) {
    this.analysis = analysis;
    this.factors = new Multifrontal(analysis);
    this.refiner = new Refiner(this.factors, analysis.size - analysis.keptCount);
  }

  /** Of the present factors. */
  get precision(): 'single' | 'double' {
    return this.single ? 'single' : 'double';
  }

  /** `singlePays` says whether single precision is worth a try. */
  async factor(matrix: SparseMatrix, triesSingle: boolean, job: Job, schur?: DenseMatrix): Promise<void> {
    this.single = undefined;
    if (!triesSingle || this.factorsToSkip-- > 0) return this.factors.factor(matrix, job, schur);
    if (await this.succeeds(() => this.factorInSingle(matrix, job, schur))) return;
    // The failed attempt has used up the progress bar, which must not run backwards.
    await this.factors.factor(matrix, portion(job, 1, 1), schur);
  }

  async solve(x: DenseMatrix, job: Job): Promise<void> {
    if (!this.single) return this.factors.solve(x, job);
    const { matrix, responses } = this.single;
    const guess = responses && ((first: DenseMatrix): void => extendKept(responses, first));
    if (await this.succeeds(() => this.refiner.solve(matrix, x, { tolerance: TOLERANCE.solution, guess }, job))) return;
    await this.factors.factor(matrix, portion(job, 1, 1));
    await this.factors.solve(x, portion(job, 1, 1));
  }

  /** What is singular or not finite in single precision need not be so in double. */
  private async succeeds(attempt: () => Promise<unknown>): Promise<boolean> {
    try {
      if (await attempt()) return true;
    } catch (error) {
      if (!(error instanceof SolveError)) throw error;
    }
    [this.single, this.factorsToSkip] = [undefined, PAUSE_AFTER_STALL];
    return false;
  }

  /** Leaves `schur` as it is if it fails. */
  private async factorInSingle(matrix: SparseMatrix, job: Job, schur?: DenseMatrix): Promise<boolean> {
    const { size, keptCount } = this.analysis;
    await this.factors.factorInSingle(matrix, portion(job, 0, schur ? FACTOR_SHARE : 1));
    if (!schur) {
      this.single = { matrix };
      return true;
    }
    const responses = this.memory.matrix(size, keptCount);
    responses.values.fill(0);
    for (let k = 0; k < keptCount; k++) setEntry(responses, size - keptCount + k, k, ONE);
    const tolerance = matrix.symmetric ? TOLERANCE.squared : TOLERANCE.solution;
    const residual = await this.refiner.solve(matrix, responses, { tolerance }, portion(job, FACTOR_SHARE, 1));
    if (!residual) return false;
    const [left, right, sum] = [responses, residual, schur].map((block) => blockOf(block));
    blas().gemm(true, false, keptCount, keptCount, size, MINUS_ONE, left, right, ONE, sum);
    this.single = { matrix, responses };
    return true;
  }
}

/** x(E) ← X(E) x(K), which is the solution if there are no sources inside. */
function extendKept(responses: DenseMatrix, x: DenseMatrix): void {
  const kept = responses.columns;
  const [rows, all] = [x.rows - kept, blockOf(x)];
  blas().gemm(false, false, rows, x.columns, kept, ONE, blockOf(responses), subBlock(all, rows, 0), ZERO, all);
}
