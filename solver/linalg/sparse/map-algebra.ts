// Real sparse matrices taken from complex ones, their parts, and their products. The columns of a row are in no order.
import { runNearby } from '../../parallel/nearby.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { ranges } from '../dense/columns.ts';
import { lowerBound, type Lists } from './lists.ts';
import type { SparseMatrix } from './matrix.ts';
import type { RealMap } from './real-map.ts';

const ROWS_PER_ITEM = 2048;

export function rowCount({ start }: RealMap): number {
  return start.length - 1;
}

/** Re A + |Im A| of the leading block, for an imaginary part that is semidefinite of either sign. */
export function realCompanion(matrix: SparseMatrix, size = matrix.size): RealMap {
  const { rowStart, columns, values } = matrix;
  let trace = 0;
  for (let i = 0; i < size; i++) trace += values[2 * lowerBound(columns, i, rowStart[i], rowStart[i + 1]) + 1];
  const [sign, weights] = [Math.sign(trace), sharedFloat64(rowStart[size])];
  for (let at = 0; at < weights.length; at++) weights[at] = values[2 * at] + sign * values[2 * at + 1];
  const whole = { start: rowStart, items: columns, weights, columns: matrix.size };
  if (size === matrix.size) return whole;
  const numbers = new Int32Array(matrix.size).map((_, i) => (i < size ? i : -1));
  return subMap(whole, numbers.subarray(0, size), numbers, size);
}

/** The given rows, and the columns that have a new number below `columns` and not −1. A bare pattern gets no weights. */
export function subMap(map: Lists & Partial<RealMap>, rows: Int32Array, numbers: Int32Array, columns: number): RealMap {
  const start = sharedInt32(rows.length + 1);
  for (let i = 0, count = 0; i < rows.length; start[++i] = count) {
    for (let p = map.start[rows[i]], end = map.start[rows[i] + 1]; p < end; p++)
      if (numbers[map.items[p]] >= 0) count++;
  }
  const [items, weights] = [sharedInt32(start[rows.length]), sharedFloat64(map.weights ? start[rows.length] : 0)];
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let p = map.start[rows[i]], end = map.start[rows[i] + 1]; p < end; p++) {
      if (numbers[map.items[p]] < 0) continue;
      if (map.weights) weights[at] = map.weights[p];
      items[at++] = numbers[map.items[p]];
    }
  }
  return { start, items, weights, columns };
}

export function diagonalOf({ start, items, weights }: RealMap): Float64Array {
  const diagonal = new Float64Array(start.length - 1);
  for (let row = 0; row < diagonal.length; row++) {
    for (let p = start[row], end = start[row + 1]; p < end; p++) if (items[p] === row) diagonal[row] = weights[p];
  }
  return diagonal;
}

interface Factors {
  left: RealMap;
  right: RealMap;
}

function countRow({ left, right }: Factors, row: number, seenBy: Int32Array): number {
  const { start, items } = right;
  let count = 0;
  for (let p = left.start[row], last = left.start[row + 1]; p < last; p++) {
    for (let q = start[left.items[p]], end = start[left.items[p] + 1]; q < end; q++) {
      // A worker's rows rise, so this counts a column only the first time.
      count += (seenBy[items[q]] - row) >>> 31;
      seenBy[items[q]] = row;
    }
  }
  return count;
}

function fillRow({ left, right }: Factors, row: number, placeOf: Int32Array, product: RealMap): void {
  const { start, items, weights } = right;
  const { items: columns, weights: sums } = product;
  const first = product.start[row];
  for (let p = left.start[row], last = left.start[row + 1], next = first; p < last; p++) {
    const factor = left.weights[p];
    for (let q = start[left.items[p]], end = start[left.items[p] + 1]; q < end; q++) {
      const column = items[q];
      if (placeOf[column] < first) columns[(placeOf[column] = next++)] = column;
      sums[placeOf[column]] += factor * weights[q];
    }
  }
}

const countMapProduct = defineTask<Factors & { start: Int32Array }>(
  import.meta.url,
  'countMapProduct',
  (input, items) => {
    const seenBy = new Int32Array(input.right.columns).fill(-1);
    for (const [first, count] of ranges(items, rowCount(input.left)))
      for (let row = first; row < first + count; row++) input.start[row + 1] = countRow(input, row, seenBy);
  },
);

const fillMapProduct = defineTask<Factors & { product: RealMap }>(import.meta.url, 'fillMapProduct', (input, items) => {
  const placeOf = new Int32Array(input.right.columns).fill(-1);
  for (const [first, count] of ranges(items, rowCount(input.left)))
    for (let row = first; row < first + count; row++) fillRow(input, row, placeOf, input.product);
});

export async function multiplyMaps(left: RealMap, right: RealMap, pool: Pool): Promise<RealMap> {
  const rows = rowCount(left);
  const count = Math.ceil(rows / ROWS_PER_ITEM);
  const work = (left.start[rows] * right.items.length) / rowCount(right);
  const start = sharedInt32(rows + 1);
  await runNearby(countMapProduct, { left, right, start }, count, work, pool);
  for (let row = 0; row < rows; row++) start[row + 1] += start[row];
  const [items, weights] = [sharedInt32(start[rows]), sharedFloat64(start[rows])];
  const product = { start, items, weights, columns: right.columns };
  await runNearby(fillMapProduct, { left, right, product }, count, work, pool);
  return product;
}
