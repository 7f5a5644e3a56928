// Gauss-Seidel sweeps and residuals, with a real matrix A = L + U + D and blocks of complex vectors.
import { columnValues, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { runNearby } from '../../parallel/nearby.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import type { Smoother } from './smoother.ts';

/** The parts of a row, as places among its bounds. */
const PARTS = { L: [0, 1], U: [1, 2], 'L + U': [0, 2], A: [0, 3] } as const;

/** For each block, s = b − part · x. Then `rest` takes s, and a sweep sets x to D⁻¹ s. */
export interface Pass {
  part: keyof typeof PARTS;
  sweep?: 'forward' | 'backward';
  /** Zero if there is none. */
  b?: DenseMatrix;
  x: DenseMatrix;
  rest?: DenseMatrix;
}

/** One column of each. */
type Columns = [b: Float64Array | undefined, x: Float64Array, rest: Float64Array | undefined];

/** Where every block is one unknown. */
function passPoints(smoother: Smoother, pass: Pass, [b, x, rest]: Columns, chunk: number): void {
  const { bounds, columns, weights, inverses, chunkStart } = smoother;
  const rows = smoother.blocks.items;
  const [from, to] = PARTS[pass.part];
  const solves = pass.sweep !== undefined;
  const step = pass.sweep === 'backward' ? -1 : 1;
  let k = step > 0 ? chunkStart[chunk] : chunkStart[chunk + 1] - 1;
  for (let left = chunkStart[chunk + 1] - chunkStart[chunk]; left > 0; left--, k += step) {
    const i = 2 * rows[k];
    let re = b ? b[i] : 0;
    let im = b ? b[i + 1] : 0;
    for (let p = bounds[3 * k + from], end = bounds[3 * k + to]; p < end; p++) {
      const j = 2 * columns[p];
      const weight = weights[p];
      re -= weight * x[j];
      im -= weight * x[j + 1];
    }
    if (rest) {
      rest[i] = re;
      rest[i + 1] = im;
    }
    if (solves) {
      x[i] = inverses[k] * re;
      x[i + 1] = inverses[k] * im;
    }
  }
}

let blockSums = new Float64Array(0);

function passBlocks(smoother: Smoother, pass: Pass, [b, x, rest]: Columns, chunk: number): void {
  const { bounds, columns, weights, inverses, inverseStart, chunkStart } = smoother;
  const { start, items: rows } = smoother.blocks;
  const [from, to] = PARTS[pass.part];
  const step = pass.sweep === 'backward' ? -1 : 1;
  let block = step > 0 ? chunkStart[chunk] : chunkStart[chunk + 1] - 1;
  for (let left = chunkStart[chunk + 1] - chunkStart[chunk]; left > 0; left--, block += step) {
    const first = start[block];
    const n = start[block + 1] - first;
    if (blockSums.length < 2 * n) blockSums = new Float64Array(2 * n);
    const sums = blockSums;
    for (let m = 0, k = first; m < n; m++, k++) {
      const i = 2 * rows[k];
      let re = b ? b[i] : 0;
      let im = b ? b[i + 1] : 0;
      for (let p = bounds[3 * k + from], end = bounds[3 * k + to]; p < end; p++) {
        const j = 2 * columns[p];
        const weight = weights[p];
        re -= weight * x[j];
        im -= weight * x[j + 1];
      }
      sums[2 * m] = re;
      sums[2 * m + 1] = im;
      if (rest) {
        rest[i] = re;
        rest[i + 1] = im;
      }
    }
    if (pass.sweep === undefined) continue;
    for (let k = first, at = inverseStart[block]; k < first + n; k++) {
      let re = 0;
      let im = 0;
      for (let m = 0; m < n; m++, at++) {
        re += inverses[at] * sums[2 * m];
        im += inverses[at] * sums[2 * m + 1];
      }
      x[2 * rows[k]] = re;
      x[2 * rows[k] + 1] = im;
    }
  }
}

/** An item is one column of one chunk. */
const passChunks = defineTask<{ smoother: Smoother; pass: Pass; done: Int32Array }>(
  import.meta.url,
  'passChunks',
  ({ smoother, pass, done }, items) => {
    const { blocks, chunkStart } = smoother;
    const { b, x, rest, sweep } = pass;
    const kernel = blocks.start.length > blocks.items.length ? passPoints : passBlocks;
    const before = sweep === 'backward' ? smoother.later : smoother.earlier;
    for (const item of items) {
      const [place, j] = [Math.floor(item / x.columns), item % x.columns];
      const chunk = sweep === 'backward' ? chunkStart.length - 2 - place : place;
      for (let at = before.start[chunk]; sweep && at < before.start[chunk + 1]; at++)
        items.waitFor(done, before.items[at] * x.columns + j, 1);
      kernel(smoother, pass, [b && columnValues(b, j), columnValues(x, j), rest && columnValues(rest, j)], chunk);
      items.signal(done, chunk * x.columns + j);
    }
  },
);

export function runPass(smoother: Smoother, pass: Pass, pool: Pool): Promise<void> {
  const count = (smoother.chunkStart.length - 1) * pass.x.columns;
  const work = smoother.columns.length * pass.x.columns;
  // A single chunk waits for nothing, and small shared arrays are slow to make.
  const done = count > pass.x.columns ? sharedInt32(count) : new Int32Array(count);
  return runNearby(passChunks, { smoother, pass, done }, count, work, pool);
}
