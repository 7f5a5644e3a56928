// Iterative refinement: X ← X + Â⁻¹ (B − A X), with Â factored in single precision and the rest in double.
import { MINUS_ONE, ONE } from '../../math/complex.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { addMultiple } from '../blas/scalar.ts';
import { columnNorm, columnRange } from './columns.ts';
import { doubleFlops, stepFlops } from './cost.ts';
import type { Front } from './front.ts';
import type { DenseMatrix } from './matrix.ts';
import { multiplyOnPool } from './product.ts';
import { Scratch } from './scratch.ts';
import { solveOnPool } from './substitution.ts';

/** A step that leaves more than this share of the residual has stalled. */
const SLOWEST_RATE = 0.5;
/** A stall this close to the tolerance is the rounding of double precision, which a new factorisation cannot cure. */
const CLOSE_ENOUGH = 10;

export class Refiner {
  private readonly memory = { solution: new Scratch(), residual: new Scratch(), correction: new Scratch() };

  /**
   * Overwrites `sides`, whose columns are at most of unit length, with the solution, such that the residual of each
   * column is within its tolerance. Returns false, with `sides` intact, if double precision would get there sooner.
   */
  async solve(
    matrix: DenseMatrix,
    factors: Front,
    sides: DenseMatrix,
    tolerances: Float64Array,
    job: Job,
  ): Promise<boolean> {
    const size = matrix.rows;
    const solution = this.memory.solution.matrix(size, sides.columns);
    solution.values.fill(0);
    let residual = this.memory.residual.matrix(size, sides.columns);
    residual.values.set(sides.values);
    let previous = Math.max(...tolerances.map((tolerance) => 1 / tolerance));
    for (let step = 0; residual.columns > 0; step++) {
      const share = portion(job, 1 - 2 ** -step, 1 - 2 ** -(step + 1));
      await this.addCorrection(factors, residual, solution, portion(share, 0, 0.3));
      residual.values.set(columnRange(sides, 0, residual.columns).values);
      const product = { alpha: MINUS_ONE, a: matrix, b: solution, beta: ONE, c: residual };
      await multiplyOnPool(product, portion(share, 0.3, 1), 'Solving');

      const excess = tolerances
        .subarray(0, residual.columns)
        .map((tolerance, j) => columnNorm(residual, j) / tolerance);
      const worst = Math.max(...excess);
      // The later columns of a compressed block have loose tolerances, and drop out first.
      residual = columnRange(residual, 0, 1 + excess.findLastIndex((ratio) => ratio > 1));
      if (worst <= 1) break;
      if (!isWorthGoingOn(worst, worst / previous, residual.columns, sides.columns, factors)) {
        if (worst <= CLOSE_ENOUGH) break;
        return false;
      }
      previous = worst;
    }
    sides.values.set(solution.values);
    return true;
  }

  private async addCorrection(factors: Front, residual: DenseMatrix, solution: DenseMatrix, job: Job): Promise<void> {
    const { rows, columns } = residual;
    const correction = this.memory.correction.singles(2 * rows * columns);
    correction.set(residual.values);
    await solveOnPool(factors, columns, { values: correction, offset: 0, stride: rows }, job);
    addMultiple(rows * columns, 1, 0, correction, 0, solution.values, 0);
  }
}

function isWorthGoingOn(
  excess: number,
  rate: number,
  active: number,
  all: number,
  { size, symmetric }: Front,
): boolean {
  const stepsLeft = Math.ceil(Math.log(excess) / -Math.log(rate));
  return rate < SLOWEST_RATE && stepsLeft * stepFlops(size, active) < doubleFlops(size, all, symmetric);
}
