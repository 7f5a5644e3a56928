// A dense matrix that is factored once and then solved with again and again, as a preconditioner is.
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { blockOf } from './columns.ts';
import { equilibrate, singular, type Scales } from './equilibrate.ts';
import { factorFrontOnPool, squareFront, type Front } from './factor.ts';
import { denseMatrix, type DenseMatrix } from './matrix.ts';
import { scaleRow } from './rows.ts';
import { ScaledMemory, scaleMatrix } from './scaled-system.ts';
import { Scratch } from './scratch.ts';
import { solveOnPool } from './substitution.ts';

export class DenseInverse {
  private readonly memory = { scales: new Scratch(), scaled: new ScaledMemory() };
  private factors?: { front: Front; scales: Scales };

  /** The factors take the place of `matrix`, which has both triangles. */
  async factor(matrix: DenseMatrix, symmetric: boolean, job: Job): Promise<void> {
    const { rows } = matrix;
    this.factors = undefined;
    if (rows === 0) return;
    const scales = await equilibrate(matrix, symmetric, this.memory.scales, portion(job, 0, 0.05));
    const none = denseMatrix(rows, 0);
    const system = this.memory.scaled.systemOf({ matrix, rightSides: none, solution: none, scales });
    await scaleMatrix(system, undefined, portion(job, 0.05, 0.1));
    const front = squareFront(blockOf(matrix), rows, rows, symmetric, sharedInt32(2 * rows));
    const vanished = await factorFrontOnPool(front, portion(job, 0.1, 1));
    if (vanished > 0) throw singular(`${vanished} of its ${rows} pivots vanished`);
    this.factors = { front, scales };
  }

  /** x ← A⁻¹ x */
  async solve(x: DenseMatrix, pool: Pool): Promise<void> {
    if (!this.factors) return;
    const { front, scales } = this.factors;
    scales.rows.forEach((scale, row) => scaleRow(x, row, scale));
    await solveOnPool(front, x.columns, blockOf(x), quietJob(pool));
    scales.columns.forEach((scale, row) => scaleRow(x, row, scale));
  }
}
