// A ← A + Aᵀ for a square matrix, on the pool.
import type { DenseMatrix } from './matrix.ts';
import type { Pool } from '../../parallel/pool.ts';
import { defineTask } from '../../parallel/task.ts';

/** Columns per item, and the side of the tiles that are transposed in the cache. */
const TILE = 64;

const mirrorColumns = defineTask(import.meta.url, 'mirrorColumns', ({ rows, values }: DenseMatrix, items) => {
  for (const item of items) {
    const [first, last] = [item * TILE, Math.min(rows, (item + 1) * TILE)];
    for (let top = first; top < rows; top += TILE) {
      const bottom = Math.min(rows, top + TILE);
      for (let j = first; j < last; j++) {
        for (let i = Math.max(top, j); i < bottom; i++) {
          const lower = 2 * (i + j * rows);
          const upper = 2 * (j + i * rows);
          values[lower] = values[upper] = values[lower] + values[upper];
          values[lower + 1] = values[upper + 1] = values[lower + 1] + values[upper + 1];
        }
      }
    }
  }
});

export function addTranspose(matrix: DenseMatrix, pool: Pool): Promise<void> {
  return pool.run(mirrorColumns, matrix, Math.ceil(matrix.rows / TILE));
}
