// One step of a smoother, after Hiptmair, with the edges and the potentials at once:
//
//   d ← a d + b (D⁻¹ + G D_φ⁻¹ Gᵀ) r          x ← x + d
import { ranges } from '../linalg/dense/columns.ts';
import { columnValues, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { itemsForRows } from '../linalg/dense/rows.ts';
import type { Pool } from '../parallel/pool.ts';
import { defineTask } from '../parallel/task.ts';
import type { Blocks } from './block-layout.ts';

/** The vectors of a level. */
export interface Work {
  solution: DenseMatrix;
  residual: DenseMatrix;
  change: DenseMatrix;
  potentials: DenseMatrix;
}

interface Step {
  blocks: Blocks;
  work: Work;
  /** a and b. With a = 0, d is not read. */
  inertia: number;
  weight: number;
}

export async function relax(step: Step, pool: Pool): Promise<void> {
  await pool.run(relaxPotentials, step, itemsForRows(8 * step.blocks.potentials.count));
  await pool.run(relaxUnknowns, step, itemsForRows(step.blocks.width.length));
}

const relaxPotentials = defineTask(import.meta.url, 'relaxPotentials', ({ blocks, work }: Step, items) => {
  for (const [first, count] of ranges(items, blocks.potentials.count)) {
    for (let column = 0; column < work.residual.columns; column++)
      findPotentials(
        blocks,
        first,
        first + count,
        columnValues(work.residual, column),
        columnValues(work.potentials, column),
      );
  }
});

function findPotentials(
  { values, potentials, potentialsAt }: Blocks,
  from: number,
  to: number,
  r: Float64Array,
  phi: Float64Array,
): void {
  const { start, items } = potentials.edges;
  for (let potential = from; potential < to; potential++) {
    let re = 0;
    let im = 0;
    for (let at = start[potential], end = start[potential + 1]; at < end; at++) {
      const sign = 2 * (items[at] & 1) - 1;
      re += sign * r[items[at] & ~1];
      im += sign * r[items[at] | 1];
    }
    const at = 2 * (potentialsAt + potential);
    phi[2 * potential] = values[at] * re - values[at + 1] * im;
    phi[2 * potential + 1] = values[at] * im + values[at + 1] * re;
  }
}

const relaxUnknowns = defineTask(import.meta.url, 'relaxUnknowns', (step: Step, items) => {
  for (const [first, count] of ranges(items, step.blocks.width.length))
    for (let column = 0; column < step.work.residual.columns; column++) update(step, column, first, first + count);
});

function update({ blocks, work, inertia, weight }: Step, column: number, from: number, to: number): void {
  const { width, place, rowAt, values } = blocks;
  const { ends } = blocks.potentials;
  const [x, r] = [columnValues(work.solution, column), columnValues(work.residual, column)];
  const [d, phi] = [columnValues(work.change, column), columnValues(work.potentials, column)];
  for (let i = from; i < to; i++) {
    let re = 0;
    let im = 0;
    for (let at = 2 * rowAt[i], j = 2 * (i - place[i]), end = j + 2 * width[i]; j < end; at += 2, j += 2) {
      re += values[at] * r[j] - values[at + 1] * r[j + 1];
      im += values[at] * r[j + 1] + values[at + 1] * r[j];
    }
    const tail = ends[2 * i];
    const head = ends[2 * i + 1];
    if (tail >= 0) {
      re -= phi[2 * tail];
      im -= phi[2 * tail + 1];
    }
    if (head >= 0) {
      re += phi[2 * head];
      im += phi[2 * head + 1];
    }
    x[2 * i] += d[2 * i] = inertia === 0 ? weight * re : inertia * d[2 * i] + weight * re;
    x[2 * i + 1] += d[2 * i + 1] = inertia === 0 ? weight * im : inertia * d[2 * i + 1] + weight * im;
  }
}
