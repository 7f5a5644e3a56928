// Dense matrices taken a few columns at a time.
import type { WorkItems } from '../../parallel/task.ts';
import type { Block } from '../blas/blas.ts';
import { columnValues, denseMatrix, type DenseMatrix } from './matrix.ts';

/** A matrix from one of its columns on, as BLAS takes it. */
export function blockOf({ rows, values }: DenseMatrix, column = 0): Block {
  return { values, offset: column * rows, stride: rows };
}

export function columnNorm({ rows, values }: DenseMatrix, column: number): number {
  let sum = 0;
  for (let i = 2 * rows * column, end = i + 2 * rows; i < end; i += 2) sum += values[i] ** 2 + values[i + 1] ** 2;
  return Math.sqrt(sum);
}

/** Cuts 0 to `total` − 1 into one even range for each work item, and gives the start and length of this worker's. */
export function* ranges(items: WorkItems, total: number): Generator<[first: number, count: number, item: number]> {
  for (const item of items) {
    const first = Math.floor((item * total) / items.count);
    yield [first, Math.floor(((item + 1) * total) / items.count) - first, item];
  }
}

/** Fills a matrix with entries of modulus 1 and scattered phase, the same for the same seed. */
export function fillWithPhases({ values }: DenseMatrix, seed: number): void {
  // Park and Miller's generator.
  const modulus = 2 ** 31 - 1;
  for (let i = 0, state = (1_000_003 * (seed + 1)) % modulus; i < values.length; i += 2) {
    state = (state * 48271) % modulus;
    values[i] = Math.cos((2 * Math.PI * state) / modulus);
    values[i + 1] = Math.sin((2 * Math.PI * state) / modulus);
  }
}

/** It shares the memory. */
export function columnRange({ rows, values }: DenseMatrix, first: number, columns: number): DenseMatrix {
  return { rows, columns, values: values.subarray(2 * rows * first, 2 * rows * (first + columns)) };
}

/** A copy. */
export function pickColumns(matrix: DenseMatrix, columns: number[]): DenseMatrix {
  const picked = denseMatrix(matrix.rows, columns.length);
  columns.forEach((column, j) => columnValues(picked, j).set(columnValues(matrix, column)));
  return picked;
}
