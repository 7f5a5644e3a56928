// Iterative refinement: x(E) ← x(E) + Â(E, E)⁻¹ (b − A x)(E), with Â factored in single precision and the rest in double.
import { complex } from '../../math/complex.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { addMultiple, scaleBlock } from '../blas/scalar.ts';
import { blockOf } from '../dense/columns.ts';
import { columnValues, type DenseMatrix } from '../dense/matrix.ts';
import { columnFrom } from '../dense/rows.ts';
import { Scratch } from '../dense/scratch.ts';
import type { SparseMatrix } from '../sparse/matrix.ts';
import type { Multifrontal } from './multifrontal.ts';
import { findResidual, type Balance, type Lengths } from './residual.ts';

/** A step that leaves more than this share of the residual has stalled. */
const SLOWEST_RATE = 0.1;
/** A stall below this residual is the rounding of double precision, which a new factorisation cannot cure. */
const CLOSE_ENOUGH = 5e-10;

export interface Goal {
  /** For each residual, against the load b(E) − A(E, K) x(K). */
  tolerance: number;
  /** Fills the rows E of a first solution, whose rows K are known. */
  guess?: (x: DenseMatrix) => void;
}

export class Refiner {
  private readonly memory = [new Scratch(), new Scratch()];
  private readonly factors: Multifrontal;
  private readonly eliminated: number;

  constructor(factors: Multifrontal, eliminated: number) {
    [this.factors, this.eliminated] = [factors, eliminated];
  }

  /**
   * Solves as `Multifrontal.solve` does, and returns b − A x, with b(K) = 0. A stall returns nothing, and leaves `sides`
   * as they were.
   */
  async solve(
    matrix: SparseMatrix,
    sides: DenseMatrix,
    { tolerance, guess }: Goal,
    job: Job,
  ): Promise<DenseMatrix | undefined> {
    const { eliminated } = this;
    const [x, residual] = this.memory.map((scratch) => scratch.matrix(sides.rows, sides.columns));
    const balance = { matrix, eliminated, sides, x, residual };
    x.values.set(sides.values);
    for (let j = 0; j < x.columns; j++) columnValues(x, j).fill(0, 0, 2 * eliminated);
    const loads = await findResidual(balance, job.pool, eliminated);
    guess?.(x);
    let left = guess ? await findResidual(balance, job.pool) : loads;
    for (let step = 0, previous = Infinity; ; step++) {
      const error = Math.max(...left.map((lengths, j) => errorOf(lengths, loads[j])));
      const stalled = !(error < SLOWEST_RATE * previous);
      if (error <= tolerance || (stalled && error <= CLOSE_ENOUGH)) break;
      if (stalled) return undefined;
      await this.correct(balance, left, portion(job, 1 - 2 ** -step, 1 - 2 ** -(step + 1)));
      [previous, left] = [error, await findResidual(balance, job.pool)];
    }
    sides.values.set(x.values);
    return residual;
  }

  /** Each column goes through the factors at unit length, well within the range of single precision. */
  private async correct({ x, residual, eliminated }: Balance, left: Lengths[], job: Job): Promise<void> {
    left.forEach(({ plain }, j) => {
      scaleBlock(eliminated, 1, complex(1 / (plain || 1)), blockOf(residual, j));
      columnFrom(residual, j, eliminated).fill(0);
    });
    await this.factors.solve(residual, job);
    left.forEach(({ plain }, j) => addMultiple(x.rows, plain, 0, residual.values, j * x.rows, x.values, j * x.rows));
  }
}

function errorOf({ plain, scaled }: Lengths, load: Lengths): number {
  return Math.max(plain / (load.plain || 1), scaled / (load.scaled || Infinity));
}
