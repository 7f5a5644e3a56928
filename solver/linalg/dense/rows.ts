// Moving and adding rows of tall matrices.
import type { Pool } from '../../parallel/pool.ts';
import { defineTask } from '../../parallel/task.ts';
import { ranges } from './columns.ts';
import type { DenseMatrix } from './matrix.ts';

const ROWS_PER_ITEM = 1 << 15;

/** How many work items share so many rows. */
export function itemsForRows(rows: number): number {
  return Math.ceil(rows / ROWS_PER_ITEM);
}

/** Some consecutive rows of a matrix, from `first` on. */
export type Rows = readonly [matrix: DenseMatrix, first: number];

interface Move {
  from: DenseMatrix;
  to: DenseMatrix;
  source: number;
  target: number;
  count: number;
  /** Without it, the rows are overwritten. */
  factor?: number;
}

function move({ from, to, source, target, factor }: Move, first: number, count: number): void {
  for (let column = 0; column < from.columns; column++) {
    const x = from.values.subarray(2 * (from.rows * column + source + first)).subarray(0, 2 * count);
    const y = to.values.subarray(2 * (to.rows * column + target + first));
    if (factor === undefined) y.set(x);
    else for (let at = 0; at < x.length; at++) y[at] += factor * x[at];
  }
}

const moveRanges = defineTask(import.meta.url, 'moveRanges', (input: Move, items) => {
  for (const [first, count] of ranges(items, input.count)) move(input, first, count);
});

async function moveRows(input: Move, pool: Pool): Promise<void> {
  if (itemsForRows(input.count) > 2) await pool.run(moveRanges, input, itemsForRows(input.count));
  else move(input, 0, input.count);
}

export function copyRows([from, source]: Rows, [to, target]: Rows, count: number, pool: Pool): Promise<void> {
  return moveRows({ from, to, source, target, count }, pool);
}

export function addRows(
  [from, source]: Rows,
  [to, target]: Rows,
  count: number,
  factor: number,
  pool: Pool,
): Promise<void> {
  return moveRows({ from, to, source, target, count, factor }, pool);
}

/** Row i of `to` gets row `rows[i]` of `from`. */
export function gatherRows(from: DenseMatrix, rows: ArrayLike<number>, to: DenseMatrix): void {
  for (let column = 0; column < from.columns; column++) {
    for (let i = 0, write = 2 * to.rows * column; i < rows.length; i++, write += 2) {
      const read = 2 * (rows[i] + from.rows * column);
      to.values[write] = from.values[read];
      to.values[write + 1] = from.values[read + 1];
    }
  }
}

/** Row `rows[i]` of `to` gets row i of `from`. */
export function scatterRows(from: DenseMatrix, rows: ArrayLike<number>, to: DenseMatrix): void {
  for (let column = 0; column < from.columns; column++) {
    for (let i = 0, read = 2 * from.rows * column; i < rows.length; i++, read += 2) {
      const write = 2 * (rows[i] + to.rows * column);
      to.values[write] = from.values[read];
      to.values[write + 1] = from.values[read + 1];
    }
  }
}

/** A column from one of its rows on. */
export function columnFrom({ rows, values }: DenseMatrix, column: number, first: number): Float64Array {
  return values.subarray(2 * (rows * column + first), 2 * rows * (column + 1));
}

export function scaleRow({ rows, columns, values }: DenseMatrix, row: number, factor: number): void {
  for (let at = 2 * row; at < 2 * rows * columns; at += 2 * rows) {
    values[at] *= factor;
    values[at + 1] *= factor;
  }
}
