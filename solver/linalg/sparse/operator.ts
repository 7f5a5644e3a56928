// Sparse matrices and real maps applied to blocks of complex vectors, shared out by rows where that pays.
import { runNearby } from '../../parallel/nearby.ts';
import type { Pool } from '../../parallel/pool.ts';
import { defineTask } from '../../parallel/task.ts';
import { ranges } from '../dense/columns.ts';
import { columnValues, type DenseMatrix } from '../dense/matrix.ts';
import type { Operator } from '../operator.ts';
import type { SparseMatrix } from './matrix.ts';
import type { RealMap } from './real-map.ts';

/** So few that they stay in the cache from one column to the next. */
const ENTRIES_PER_ITEM = 1 << 15;

const itemsFor = (entries: number): number => Math.max(1, Math.ceil(entries / ENTRIES_PER_ITEM));

interface Product {
  matrix: SparseMatrix;
  x: DenseMatrix;
  y: DenseMatrix;
}

function multiplyRows(matrix: SparseMatrix, x: Float64Array, y: Float64Array, first: number, last: number): void {
  const { rowStart, columns, values } = matrix;
  const width = x.length / 2;
  for (let row = first; row < last; row++) {
    const start = rowStart[row];
    let end = rowStart[row + 1];
    while (end > start && columns[end - 1] >= width) end--;
    let re = 0;
    let im = 0;
    for (let p = start; p < end; p++) {
      const j = 2 * columns[p];
      const a = values[2 * p];
      const b = values[2 * p + 1];
      re += a * x[j] - b * x[j + 1];
      im += a * x[j + 1] + b * x[j];
    }
    y[2 * row] = re;
    y[2 * row + 1] = im;
  }
}

const multiplySparseRows = defineTask<Product>(import.meta.url, 'multiplySparseRows', ({ matrix, x, y }, items) => {
  for (const [first, count] of ranges(items, y.rows)) {
    for (let j = 0; j < x.columns; j++)
      multiplyRows(matrix, columnValues(x, j), columnValues(y, j), first, first + count);
  }
});

/** y ← A x, with as many of the leading rows of A as y has, and as many of its leading columns as x has rows. */
export function multiplyBlock(matrix: SparseMatrix, x: DenseMatrix, y: DenseMatrix, pool: Pool): Promise<void> {
  const entries = matrix.rowStart[y.rows];
  return runNearby(multiplySparseRows, { matrix, x, y }, itemsFor(entries), entries * x.columns, pool);
}

/** Of the matrix, or of its leading `size` rows and columns. It follows later changes of the values. */
export function sparseOperator(matrix: SparseMatrix, size = matrix.size): Operator {
  return { size, apply: (x, y, pool) => multiplyBlock(matrix, x, y, pool) };
}

interface Mapping {
  map: RealMap;
  x: DenseMatrix;
  y: DenseMatrix;
  /** Whether y is added to, and not set. */
  adds?: boolean;
  factor?: number;
}

function mapRows(mapping: Mapping, x: Float64Array, y: Float64Array, first: number, last: number): void {
  const { adds = false, factor = 1 } = mapping;
  const { start, items, weights } = mapping.map;
  for (let row = first; row < last; row++) {
    let re = 0;
    let im = 0;
    for (let p = start[row], end = start[row + 1]; p < end; p++) {
      const j = 2 * items[p];
      re += weights[p] * x[j];
      im += weights[p] * x[j + 1];
    }
    y[2 * row] = adds ? y[2 * row] + factor * re : factor * re;
    y[2 * row + 1] = adds ? y[2 * row + 1] + factor * im : factor * im;
  }
}

const mapBlockRows = defineTask<Mapping>(import.meta.url, 'mapBlockRows', (mapping, items) => {
  const { x, y } = mapping;
  for (const [first, count] of ranges(items, y.rows)) {
    for (let j = 0; j < x.columns; j++) mapRows(mapping, columnValues(x, j), columnValues(y, j), first, first + count);
  }
});

/** y ← factor · Z x, or y plus that. */
export function mapBlock({ map, x, y, adds = false, factor = 1 }: Mapping, pool: Pool): Promise<void> {
  const entries = map.start[y.rows] + y.rows;
  return runNearby(mapBlockRows, { map, x, y, adds, factor }, itemsFor(entries), entries * x.columns, pool);
}
