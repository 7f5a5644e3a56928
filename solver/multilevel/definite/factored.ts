// The inverse of the leading block of a sparse matrix, as an operator. A singular A is factored with a slightly larger
// diagonal. The inverse M of that magnifies whatever a side has in the null space, and M A M, which is applied, does not.
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { columnFrom, copyRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { Analysis } from '../../linalg/direct/analysis.ts';
import { Multifrontal } from '../../linalg/direct/multifrontal.ts';
import type { Operator } from '../../linalg/operator.ts';
import { lowerBound } from '../../linalg/sparse/lists.ts';
import type { SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { multiplyBlock } from '../../linalg/sparse/operator.ts';
import { quietJob, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';

/** As a share of the diagonal. A few steps of CG make up for it. */
const SHIFT = 1e-10;

export class Factored implements Operator {
  readonly size: number;
  private readonly whole: number;
  private readonly factors: Multifrontal;
  private readonly memory = [new Scratch(), new Scratch()];
  private singular?: SparseMatrix;

  constructor(analysis: Analysis) {
    this.whole = analysis.size;
    this.size = analysis.size - analysis.keptCount;
    this.factors = new Multifrontal(analysis);
  }

  async factor(matrix: SparseMatrix, singular: boolean, job: Job): Promise<void> {
    this.singular = singular ? matrix : undefined;
    if (this.size === 0) return;
    if (!singular) return this.factors.factor(matrix, job);
    const { rowStart, columns, values } = matrix;
    const places = new Int32Array(this.size).map((_, i) => 2 * lowerBound(columns, i, rowStart[i], rowStart[i + 1]));
    const diagonal = Float64Array.from(places, (at) => values[at]);
    const sizes = Float64Array.from(places, (at) => Math.hypot(values[at], values[at + 1]));
    // A gradient function has an empty row where β = 0.
    const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
    places.forEach((at, i) => (values[at] += sizes[i] > 0 ? SHIFT * sizes[i] : largest));
    try {
      await this.factors.factor(matrix, job);
    } finally {
      places.forEach((at, i) => (values[at] = diagonal[i]));
    }
  }

  readonly apply = async (b: DenseMatrix, x: DenseMatrix, pool: Pool): Promise<void> => {
    await this.substitute(b, x, pool);
    if (!this.singular) return;
    const filtered = this.memory[1].matrix(b.rows, b.columns);
    await multiplyBlock(this.singular, x, filtered, pool);
    await this.substitute(filtered, x, pool);
  };

  private async substitute(b: DenseMatrix, x: DenseMatrix, pool: Pool): Promise<void> {
    const { size, whole } = this;
    if (size === 0) return;
    const padded = size === whole ? x : this.memory[0].matrix(whole, b.columns);
    await copyRows([b, 0], [padded, 0], size, pool);
    for (let j = 0; j < b.columns; j++) columnFrom(padded, j, size).fill(0);
    await this.factors.solve(padded, quietJob(pool));
    if (padded !== x) await copyRows([padded, 0], [x, 0], size, pool);
  }
}
