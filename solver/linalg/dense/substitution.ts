// Solves with a factored front. For A x = b: `forwardSolve`, then solve S x₂ = b₂, then `backwardSolve`.
// The right sides have the front's precision. `head` has a row for each pivot, and `tail` one for each other unknown.
import { MINUS_ONE, ONE } from '../../math/complex.ts';
import { portion, runStage, type Job } from '../../parallel/job.ts';
import { defineTask } from '../../parallel/task.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { blas, subBlock, type Block } from '../blas/blas.ts';
import type { Triangle } from '../blas/provider.ts';
import { interchangeRows, type Front } from './front.ts';

const BLOCK_ROWS = 128;

function triangle({ symmetric }: Front, backward: boolean): Triangle {
  return {
    side: 'left',
    upper: backward && !symmetric,
    transpose: backward && symmetric,
    unit: !backward && !symmetric,
  };
}

/** head ← L₁₁⁻¹ T head, then tail ← tail − L₂₁ head, for `count` right sides. */
export function forwardSolve(front: Front, count: number, head: Block, tail: Block): void {
  const { size, pivots, columns } = front;
  interchangeRows(front.interchanges, 0, pivots, count, head);
  blas().trsm(triangle(front, false), pivots, count, columns, head);
  blas().gemm(false, false, size - pivots, count, pivots, MINUS_ONE, subBlock(columns, pivots, 0), head, ONE, tail);
}

/** Turns `head`, as `forwardSolve` left it, into the solution there. `tail` holds the solution and is only read. */
export function backwardSolve(front: Front, count: number, head: Block, tail: Block): void {
  const { size, pivots, columns, symmetric } = front;
  const upper = symmetric ? subBlock(columns, pivots, 0) : front.rows;
  if (size > pivots) blas().gemm(symmetric, false, pivots, count, size - pivots, MINUS_ONE, upper, tail, ONE, head);
  blas().trsm(triangle(front, true), pivots, count, columns, head);
  if (symmetric) interchangeRows(front.interchanges, 0, pivots, count, head, true);
}

interface Sweep {
  front: Front;
  count: number;
  sides: Block;
  backward: boolean;
  /** How many blocks of rows have been solved. */
  solved: Int32Array;
}

/** sides ← A₁₁⁻¹ sides, on the pool. It is shared out by rows, so even one right side keeps all workers busy. */
export async function solveOnPool(front: Front, count: number, sides: Block, job: Job): Promise<void> {
  const blocks = Math.ceil(front.pivots / BLOCK_ROWS);
  interchangeRows(front.interchanges, 0, front.pivots, count, sides);
  for (const backward of [false, true]) {
    const sweep = { front, count, sides, backward, solved: sharedInt32(1) };
    await runStage(substituteRows, sweep, blocks, backward ? portion(job, 0.5, 1) : portion(job, 0, 0.5), 'Solving');
  }
  if (front.symmetric) interchangeRows(front.interchanges, 0, front.pivots, count, sides, true);
}

const substituteRows = defineTask<Sweep>(import.meta.url, 'substituteRows', (sweep, items) => {
  const { front, count, sides, backward, solved } = sweep;
  const form = triangle(front, backward);
  const start = (block: number): number => BLOCK_ROWS * (backward ? items.count - 1 - block : block);
  const height = (row: number): number => Math.min(BLOCK_ROWS, front.pivots - row);
  for (const block of items) {
    const i = start(block);
    const own = subBlock(sides, i, 0);
    for (let earlier = 0; earlier < block; earlier++) {
      const j = start(earlier);
      const factor = form.transpose ? subBlock(front.columns, j, i) : subBlock(front.columns, i, j);
      items.waitFor(solved, 0, earlier + 1);
      blas().gemm(
        form.transpose,
        false,
        height(i),
        count,
        height(j),
        MINUS_ONE,
        factor,
        subBlock(sides, j, 0),
        ONE,
        own,
      );
    }
    blas().trsm(form, height(i), count, subBlock(front.columns, i, i), own);
    items.signal(solved, 0);
  }
});
