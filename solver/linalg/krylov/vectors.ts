// Work on blocks of long vectors, shared out by rows. The cuts depend on the sizes alone, and sums over rows are added
// in order, so no bit depends on the number of threads.
import { ONE, ZERO } from '../../math/complex.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { blas, subBlock, type Block, type Values } from '../blas/blas.ts';
import { copyBlock } from '../blas/scalar.ts';
import { blockOf, ranges } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';

const MOST_ITEMS = 64;
const LEAST_ROWS_PER_ITEM = 1024;
/** Of a strip of rows, so that it stays in the cache from one operation to the next. */
const STRIP_ENTRIES = 2 ** 15;
const LEAST_STRIP_ROWS = 256;
/** Products of smaller floats are subnormal, which is slow. Vectors in single precision have lengths near 1. */
const SMALLEST_SINGLE = 1e-18;

/** Vectors in either precision, which may be some of the rows of longer ones. */
export interface Vectors extends Block {
  rows: number;
  columns: number;
}

export function vectorsOf(matrix: DenseMatrix): Vectors {
  return { ...matrix, ...blockOf(matrix) };
}

export function someColumns(vectors: Vectors, first: number, columns: number): Vectors {
  return { ...vectors, ...subBlock(vectors, 0, first), columns };
}

export function someRows(vectors: Vectors, first: number, rows: number): Vectors {
  return { ...vectors, ...subBlock(vectors, first, 0), rows };
}

export function itemCount(rows: number): number {
  return Math.min(MOST_ITEMS, Math.ceil(rows / LEAST_ROWS_PER_ITEM));
}

export function stripRows(columns: number): number {
  return Math.max(LEAST_STRIP_ROWS, Math.floor(STRIP_ENTRIES / columns));
}

export function* strips(first: number, count: number, most: number): Generator<[first: number, count: number]> {
  const size = Math.ceil(count / Math.ceil(count / most));
  for (let at = 0; at < count; at += size) yield [first + at, Math.min(size, count - at)];
}

const buffers: ArrayBuffer[] = [];

/** One of this thread's own blocks, as it was left. Fresh ones for each task would cost more than a short task does. */
export function localBlock(slot: number, rows: number, columns: number, single = false): Block {
  const length = 2 * rows * columns;
  if (!buffers[slot] || buffers[slot].byteLength < 8 * length) buffers[slot] = new ArrayBuffer(12 * length);
  return { values: new (single ? Float32Array : Float64Array)(buffers[slot], 0, length), offset: 0, stride: rows };
}

export function isSingle({ values }: Block): boolean {
  return values instanceof Float32Array;
}

/** y ← α x + β y for a run of numbers. With β = 0, y is not read. */
// prettier-ignore
function addRun(count: number, alpha: number, x: Values, from: number, beta: number, y: Values, to: number): void {
  if (y instanceof Float32Array) {
    for (let i = 0; i < count; i++) {
      const value = alpha * x[from + i] + (beta === 0 ? 0 : beta * y[to + i]);
      y[to + i] = Math.abs(value) < SMALLEST_SINGLE ? 0 : value;
    }
  } else if (beta !== 0) for (let i = 0; i < count; i++) y[to + i] = alpha * x[from + i] + beta * y[to + i];
  else if (alpha === 0) y.fill(0, to, to + count);
  else for (let i = 0; i < count; i++) y[to + i] = alpha * x[from + i];
}

/** Y ← α X + β Y on the calling thread, in any two precisions. */
export function addBlock(rows: number, columns: number, alpha: number, x: Block, beta: number, y: Block): void {
  for (let j = 0; j < columns; j++) {
    addRun(2 * rows, alpha, x.values, 2 * (x.offset + j * x.stride), beta, y.values, 2 * (y.offset + j * y.stride));
  }
}

interface Sum {
  alpha: number;
  x: Vectors;
  beta: number;
  y: Vectors;
}

const addVectorRows = defineTask<Sum>(import.meta.url, 'addVectorRows', ({ alpha, x, beta, y }, items) => {
  for (const [first, count] of ranges(items, y.rows)) {
    addBlock(count, y.columns, alpha, subBlock(x, first, 0), beta, subBlock(y, first, 0));
  }
});

/** Y ← α X + β Y. */
export function addVectors(alpha: number, x: Vectors, beta: number, y: Vectors, pool: Pool): Promise<void> {
  return pool.run(addVectorRows, { alpha, x, beta, y }, itemCount(y.rows));
}

export function copyVectors(from: Vectors, to: Vectors, pool: Pool): Promise<void> {
  return addVectors(1, from, 0, to, pool);
}

export function clearVectors(vectors: Vectors, pool: Pool): Promise<void> {
  return addVectors(0, vectors, 0, vectors, pool);
}

/** Y ← X W + β Y, worked in double precision. Y may be columns of X. */
interface Combination {
  x: Vectors;
  weights: DenseMatrix;
  beta: number;
  y: Vectors;
}

const combineVectorRows = defineTask<Combination>(import.meta.url, 'combineVectorRows', (combination, items) => {
  const { x, weights, beta, y } = combination;
  for (const [start, length] of ranges(items, y.rows)) {
    for (const [first, count] of strips(start, length, stripRows(x.columns + y.columns))) {
      const given = subBlock(x, first, 0);
      const [factor, result] = [isSingle(x) ? localBlock(0, count, x.columns) : given, localBlock(1, count, y.columns)];
      if (factor !== given) copyBlock(count, x.columns, given, factor);
      blas().gemm(false, false, count, y.columns, x.columns, ONE, factor, blockOf(weights), ZERO, result);
      addBlock(count, y.columns, 1, result, beta, subBlock(y, first, 0));
    }
  }
});

export function combineVectors(combination: Combination, pool: Pool): Promise<void> {
  return pool.run(combineVectorRows, combination, itemCount(combination.y.rows));
}

const squareVectorRows = defineTask<{ vectors: Vectors; squares: Float64Array }>(
  import.meta.url,
  'squareVectorRows',
  ({ vectors: { rows, columns, values, offset, stride }, squares }, items) => {
    for (const [first, count, item] of ranges(items, rows)) {
      for (let j = 0; j < columns; j++) {
        let sum = 0;
        for (let i = 2 * (offset + first + j * stride), end = i + 2 * count; i < end; i++) sum += values[i] * values[i];
        squares[j * items.count + item] = sum;
      }
    }
  },
);

export async function vectorNorms(vectors: Vectors, pool: Pool): Promise<Float64Array> {
  const count = itemCount(vectors.rows);
  const squares = sharedFloat64(count * vectors.columns);
  await pool.run(squareVectorRows, { vectors, squares }, count);
  return Float64Array.from({ length: vectors.columns }, (_, j) =>
    Math.sqrt(squares.subarray(j * count, (j + 1) * count).reduce((sum, square) => sum + square, 0)),
  );
}

/** What brings vectors of these lengths to length 1. A zero vector gets 0. */
export function reciprocals(norms: Float64Array): Float64Array {
  return norms.map((norm) => (norm === 0 ? 0 : 1 / norm));
}
