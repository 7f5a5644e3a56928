// y = Σ (S + Sᵀ) x over the strips. Each run of strips sums into memory of its own, and the runs add to y in their order.
import { blas, type Block, type Values } from '../../linalg/blas/blas.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { listAt } from '../../linalg/sparse/lists.ts';
import { ONE, ZERO } from '../../math/complex.ts';
import { clearValues } from '../../parallel/clear.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { Panel, widened } from './panel.ts';
import type { Strips } from './strips.ts';

const MOST_COLUMNS = 64;
/** The entries of a strip that stay in the cache between its two uses. */
const SLICE_ENTRIES = 2 ** 14;

const [runPanels, slicePanels] = [new Panel(), [0, 1, 2, 3].map(() => new Panel())];

/** The part of x and of y that a run uses, as [place][column]. */
interface Run {
  places: Int32Array;
  columns: number;
  x: Float64Array;
  y: Float64Array;
}

function gather({ places, columns, x }: Run, unknowns: Int32Array, out: Values): void {
  const step = 2 * unknowns.length;
  for (let i = 0; i < unknowns.length; i++) {
    for (let at = 2 * i, from = 2 * columns * places[unknowns[i]]; at < step * columns; at += step, from += 2) {
      out[at] = x[from];
      out[at + 1] = x[from + 1];
    }
  }
}

function scatter({ places, columns, y }: Run, unknowns: Int32Array, values: Values): void {
  const step = 2 * unknowns.length;
  for (let i = 0; i < unknowns.length; i++) {
    for (let at = 2 * i, to = 2 * columns * places[unknowns[i]]; at < step * columns; at += step, to += 2) {
      y[to] += values[at];
      y[to + 1] += values[at + 1];
    }
  }
}

/** `part` starts with the entries of the rows. The arithmetic has the precision of `model`. */
function multiplyPart(run: Run, own: Int32Array, rows: Int32Array, part: Values, model: Values): void {
  if (rows.length === 0) return;
  const [n, { columns }] = [own.length, run];
  const step = Math.ceil(rows.length / Math.ceil((rows.length * n) / SLICE_ENTRIES));
  const [xRows, yRows, xOwn, yOwn] = [step, step, n, n].map((count, i) =>
    slicePanels[i].like(model, 2 * count * columns),
  );
  const block = (values: Values, stride: number): Block => ({ values, offset: 0, stride });
  gather(run, own, xOwn);
  for (let first = 0; first < rows.length; first += step) {
    const unknowns = rows.subarray(first, first + step);
    const m = unknowns.length;
    const slice = block(widened(part.subarray(2 * n * first, 2 * n * (first + m)), model), n);
    gather(run, unknowns, xRows);
    blas().gemm(false, false, n, columns, m, ONE, slice, block(xRows, m), first > 0 ? ONE : ZERO, block(yOwn, n));
    blas().gemm(true, false, m, columns, n, ONE, slice, block(xOwn, n), ZERO, block(yRows, m));
    scatter(run, unknowns, yRows);
  }
  scatter(run, own, yOwn);
}

function multiplyStrip(strips: Strips, strip: number, run: Run): void {
  const { close, distant, offsets, single } = strips;
  const rows = listAt(strips.rows, strip);
  const [own, count] = [rows.subarray(0, strips.columnCounts[strip]), strips.closeCounts[strip]];
  multiplyPart(run, own, rows.subarray(0, count), close.subarray(2 * offsets[2 * strip]), close);
  multiplyPart(run, own, rows.subarray(count), distant.subarray(2 * offsets[2 * strip + 1]), single ? distant : close);
}

interface Product {
  strips: Strips;
  x: DenseMatrix;
  y: DenseMatrix;
  done: Int32Array;
}

const multiplyRuns = defineTask(import.meta.url, 'multiplyRuns', ({ strips, x, y, done }: Product, items) => {
  const { runs, rows } = strips;
  const { columns } = x;
  const [places, found] = [new Int32Array(x.rows).fill(-1), new Int32Array(x.rows)];
  for (const item of items) {
    let count = 0;
    for (let at = rows.start[runs[item]], end = rows.start[runs[item + 1]]; at < end; at++) {
      if (places[rows.items[at]] < 0) places[(found[count] = rows.items[at])] = count++;
    }
    const memory = runPanels.doubles(4 * count * columns);
    const run = {
      places,
      columns,
      x: memory.subarray(0, 2 * count * columns),
      y: memory.subarray(2 * count * columns).fill(0),
    };
    for (let column = 0; column < columns; column++) {
      for (let i = 0, at = 2 * column; i < count; i++, at += 2 * columns) {
        run.x[at] = x.values[2 * (column * x.rows + found[i])];
        run.x[at + 1] = x.values[2 * (column * x.rows + found[i]) + 1];
      }
    }
    for (let strip = runs[item]; strip < runs[item + 1]; strip++) multiplyStrip(strips, strip, run);
    items.waitFor(done, 0, item);
    for (let column = 0; column < columns; column++) {
      for (let i = 0, at = 2 * column; i < count; i++, at += 2 * columns) {
        y.values[2 * (column * y.rows + found[i])] += run.y[at];
        y.values[2 * (column * y.rows + found[i]) + 1] += run.y[at + 1];
      }
    }
    items.signal(done, 0);
    for (let i = 0; i < count; i++) places[found[i]] = -1;
  }
});

/** x and y in batches of at most so many columns, as equal as can be. */
export function* batches(x: DenseMatrix, y: DenseMatrix, most: number): Generator<DenseMatrix[]> {
  const step = Math.ceil(x.columns / Math.ceil(x.columns / most));
  for (let first = 0; first < x.columns; first += step) {
    const columns = Math.min(step, x.columns - first);
    yield [x, y].map(({ rows, values }) => ({
      rows,
      columns,
      values: values.subarray(2 * rows * first, 2 * rows * (first + columns)),
    }));
  }
}

export async function multiplyStrips(
  strips: Strips,
  given: DenseMatrix,
  result: DenseMatrix,
  pool: Pool,
): Promise<void> {
  for (const [x, y] of batches(given, result, MOST_COLUMNS)) {
    await clearValues(y.values, pool);
    await pool.run(multiplyRuns, { strips, x, y, done: sharedInt32(1) }, strips.runs.length - 1);
  }
}
