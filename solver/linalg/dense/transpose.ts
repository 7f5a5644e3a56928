// Transposes of complex matrices. Those of a square matrix in place run on the pool.
import { swapEntries } from './front.ts';
import type { DenseMatrix } from './matrix.ts';
import type { Pool } from '../../parallel/pool.ts';
import { defineTask } from '../../parallel/task.ts';

/** Columns per item, and the side of the tiles that are transposed in the cache. */
const TILE = 64;

const mirrorColumns = defineTask<DenseMatrix & { adds: boolean }>(
  import.meta.url,
  'mirrorColumns',
  ({ rows, values, adds }, items) => {
    for (const item of items) {
      const [first, last] = [item * TILE, Math.min(rows, (item + 1) * TILE)];
      for (let top = first; top < rows; top += TILE) {
        const bottom = Math.min(rows, top + TILE);
        for (let j = first; j < last; j++) {
          for (let i = Math.max(top, j); i < bottom; i++) {
            const lower = 2 * (i + j * rows);
            const upper = 2 * (j + i * rows);
            if (adds) {
              values[lower] = values[upper] = values[lower] + values[upper];
              values[lower + 1] = values[upper + 1] = values[lower + 1] + values[upper + 1];
            } else swapEntries(values, lower, upper);
          }
        }
      }
    }
  },
);

/** A ← A + Aᵀ */
export function addTranspose(matrix: DenseMatrix, pool: Pool): Promise<void> {
  return pool.run(mirrorColumns, { ...matrix, adds: true }, Math.ceil(matrix.rows / TILE));
}

export function transposeInPlace(matrix: DenseMatrix, pool: Pool): Promise<void> {
  return pool.run(mirrorColumns, { ...matrix, adds: false }, Math.ceil(matrix.rows / TILE));
}

/** A copy, in this thread's own memory. */
export function transposed({ rows, columns, values }: DenseMatrix): DenseMatrix {
  const out = new Float64Array(2 * rows * columns);
  for (let first = 0; first < columns; first += TILE) {
    for (let i = 0, last = Math.min(columns, first + TILE); i < rows; i++) {
      for (let j = first; j < last; j++) {
        out[2 * (j + i * columns)] = values[2 * (i + j * rows)];
        out[2 * (j + i * columns) + 1] = values[2 * (i + j * rows) + 1];
      }
    }
  }
  return { rows: columns, columns: rows, values: out };
}
