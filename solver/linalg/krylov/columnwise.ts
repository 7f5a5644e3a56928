// Sums and inner products in which each column of a block has coefficients of its own. The cuts depend on the sizes alone.
import { complex, type Complex } from '../../math/complex.ts';
import { runNearby } from '../../parallel/nearby.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { ranges } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { itemsForRows } from '../dense/rows.ts';

/** One for all columns, or one for each. */
export type Coefficients = number | readonly (number | Complex)[];

interface Mixture {
  x: DenseMatrix;
  y: DenseMatrix;
  /** α and β of each column, as pairs. */
  weights: Float64Array;
}

function mix(x: Float64Array, y: Float64Array, from: number, to: number, weights: Float64Array, at: number): void {
  const [a, b, c, d] = [weights[at], weights[at + 1], weights[at + 2], weights[at + 3]];
  const keeps = c !== 0 || d !== 0;
  for (let i = from; i < to; i += 2) {
    const re = keeps ? y[i] : 0;
    const im = keeps ? y[i + 1] : 0;
    const p = x[i];
    const q = x[i + 1];
    y[i] = a * p - b * q + c * re - d * im;
    y[i + 1] = a * q + b * p + c * im + d * re;
  }
}

const mixColumnRows = defineTask<Mixture>(import.meta.url, 'mixColumnRows', ({ x, y, weights }, items) => {
  for (const [first, count] of ranges(items, y.rows)) {
    for (let j = 0, from = 2 * first; j < y.columns; j++, from += 2 * y.rows)
      mix(x.values, y.values, from, from + 2 * count, weights, 4 * j);
  }
});

/** y ← α x + β y. With β = 0, y is not read. */
export function mixColumns(
  alpha: Coefficients,
  x: DenseMatrix,
  beta: Coefficients,
  y: DenseMatrix,
  pool: Pool,
): Promise<void> {
  const weights = new Float64Array(4 * y.columns);
  [alpha, beta].forEach((given, term) => {
    for (let j = 0; j < y.columns; j++) {
      const weight = typeof given === 'number' ? given : given[j];
      weights.set(typeof weight === 'number' ? [weight] : [weight.re, weight.im], 4 * j + 2 * term);
    }
  });
  return runNearby(mixColumnRows, { x, y, weights }, itemsForRows(y.rows), y.values.length, pool);
}

function sumProducts(x: Float64Array, y: Float64Array, from: number, to: number, sums: Float64Array, at: number): void {
  let reals = 0;
  let imaginaries = 0;
  let mixed = 0;
  for (let i = from; i < to; i += 2) {
    reals += x[i] * y[i];
    imaginaries += x[i + 1] * y[i + 1];
    mixed += x[i] * y[i + 1] + x[i + 1] * y[i];
  }
  sums[at] = reals + imaginaries;
  sums[at + 1] = reals - imaginaries;
  sums[at + 2] = mixed;
}

const multiplyColumnRows = defineTask<{ x: DenseMatrix; y: DenseMatrix; sums: Float64Array }>(
  import.meta.url,
  'multiplyColumnRows',
  ({ x, y, sums }, items) => {
    for (const [first, count, item] of ranges(items, y.rows)) {
      for (let j = 0, from = 2 * first; j < y.columns; j++, from += 2 * y.rows)
        sumProducts(x.values, y.values, from, from + 2 * count, sums, 3 * (j * items.count + item));
    }
  },
);

export interface ColumnProduct {
  /** Re xᴴ y. */
  hermitian: number;
  /** xᵀ y. */
  symmetric: Complex;
}

export async function columnProducts(x: DenseMatrix, y: DenseMatrix, pool: Pool): Promise<ColumnProduct[]> {
  const count = itemsForRows(y.rows);
  const sums = count > 1 ? sharedFloat64(3 * count * y.columns) : new Float64Array(3 * y.columns);
  await runNearby(multiplyColumnRows, { x, y, sums }, count, y.values.length, pool);
  return Array.from({ length: y.columns }, (_, j) => {
    const total = [0, 0, 0];
    for (let at = 3 * j * count; at < 3 * (j + 1) * count; at++) total[at % 3] += sums[at];
    return { hermitian: total[0], symmetric: complex(total[1], total[2]) };
  });
}

/** √|Re xᴴ y| for each column: the length of x, or with y = M x its length in the norm of M. */
export async function columnLengths(x: DenseMatrix, y: DenseMatrix, pool: Pool): Promise<Float64Array> {
  return lengthsOf(await columnProducts(x, y, pool));
}

export function lengthsOf(products: ColumnProduct[]): Float64Array {
  return Float64Array.from(products, ({ hermitian }) => Math.sqrt(Math.abs(hermitian)));
}
