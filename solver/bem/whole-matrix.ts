// Passes over every entry of a square matrix, shared among the pool.
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import type { Pool } from '../parallel/pool.ts';
import { defineTask } from '../parallel/task.ts';

/** Columns per item, and the side of the tiles that are transposed in the cache. */
const TILE = 64;

export const clearColumns = defineTask(import.meta.url, 'clearColumns', ({ rows, values }: DenseMatrix, items) => {
  // A view that is not shared would be filled faster, but V8 has none; copying from zeros uses its block move.
  const zeros = new Float64Array(2 * rows);
  for (const item of items) {
    for (let column = item * TILE; column < Math.min(rows, (item + 1) * TILE); column++)
      values.set(zeros, 2 * rows * column);
  }
});

export const mirrorColumns = defineTask(import.meta.url, 'mirrorColumns', ({ rows, values }: DenseMatrix, items) => {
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

export function clearMatrix(matrix: DenseMatrix, pool: Pool): Promise<void> {
  return pool.run(clearColumns, matrix, Math.ceil(matrix.rows / TILE));
}

/** A ← A + Aᵀ */
export function addTranspose(matrix: DenseMatrix, pool: Pool): Promise<void> {
  return pool.run(mirrorColumns, matrix, Math.ceil(matrix.rows / TILE));
}
