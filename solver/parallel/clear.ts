// Zeroing on the pool. For fresh memory this is where the pages are faulted in, which is slow enough to share.
import type { Pool } from './pool.ts';
import { defineTask } from './task.ts';

const PIECE = 2 ** 19;

const clearPieces = defineTask(import.meta.url, 'clearPieces', (values: Float64Array, items) => {
  for (const item of items) values.fill(0, PIECE * item, PIECE * (item + 1));
});

export function clearValues(values: Float64Array, pool: Pool): Promise<void> {
  return pool.run(clearPieces, values, Math.ceil(values.length / PIECE));
}
