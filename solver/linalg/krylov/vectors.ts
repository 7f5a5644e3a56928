// Work on blocks of long vectors, shared out by rows. The cuts depend on the sizes alone, and sums over rows are added
// in order, so no bit depends on the number of threads.
import { ONE, ZERO } from '../../math/complex.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { blas, subBlock, type Block } from '../blas/blas.ts';
import { copyBlock } from '../blas/scalar.ts';
import { blockOf, ranges } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { addBlock, isSingle, localBlock, strips } from './strips.ts';

const MOST_ITEMS = 64;
const LEAST_ROWS_PER_ITEM = 1024;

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

/** Y ← X W + β Y, worked in the precision of Y; if that is single, β is 0. Y may be columns of X. */
interface Combination {
  x: Vectors;
  weights: DenseMatrix;
  beta: number;
  y: Vectors;
}

const combineVectorRows = defineTask<Combination>(import.meta.url, 'combineVectorRows', (combination, items) => {
  const { x, beta, y } = combination;
  const single = isSingle(x) && isSingle(y);
  const weights = localBlock(2, x.columns, y.columns, single);
  addBlock(x.columns, y.columns, 1, blockOf(combination.weights), 0, weights);
  for (const [start, length] of ranges(items, y.rows)) {
    for (const [first, count] of strips(start, length, x.columns + y.columns)) {
      const [given, result] = [subBlock(x, first, 0), localBlock(1, count, y.columns, single)];
      const factor = isSingle(x) && !single ? localBlock(0, count, x.columns) : given;
      if (factor !== given) addBlock(count, x.columns, 1, given, 0, factor);
      blas().gemm(false, false, count, y.columns, x.columns, ONE, factor, weights, ZERO, result);
      if (single) copyBlock(count, y.columns, result, subBlock(y, first, 0));
      else addBlock(count, y.columns, 1, result, beta, subBlock(y, first, 0));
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
        for (let i = 2 * (offset + first + j * stride), end = i + 2 * count; i < end; i += 2) {
          sum += values[i] * values[i] + values[i + 1] * values[i + 1];
        }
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
