// Least squares in a basis that grows, by the normal equations. Cholesky's factor gains a row for each new function, so
// the fits of all degrees together cost no more than the last.
import { blas, type Block } from '../../linalg/blas/blas.ts';

export interface Solution {
  coefficients: Float64Array;
  /** The 2-norm of what is left. */
  residual: number;
}

/**
 * The fit by the first so many columns, for each of `counts`. It ends before a column that keeps less than
 * `leastPivot` as its square once those before it are taken out.
 */
export function* nestedFits(
  columns: Float64Array,
  values: Float64Array,
  counts: number[],
  leastPivot: number,
): Generator<Solution> {
  const [rows, most] = [values.length, counts[counts.length - 1]];
  const block = (array: Float64Array, stride: number, column = 0): Block => ({
    values: array,
    offset: stride * column,
    stride,
  });
  // Column j holds row j of the factor.
  const [factor, reduced] = [new Float64Array(most * most), new Float64Array(most)];
  for (const [i, count] of counts.entries()) {
    const first = counts[i - 1] ?? 0;
    const [all, added] = [block(columns, rows), block(columns, rows, first)];
    blas().realGemm(true, false, count, count - first, rows, 1, all, added, 0, block(factor, most, first));
    blas().realGemm(true, false, count - first, 1, rows, 1, added, block(values, rows), 0, block(reduced, 1, first));
    for (let j = first; j < count; j++) {
      const row = factor.subarray(most * j, most * j + j + 1);
      for (let k = 0; k < j; k++) row[k] = (row[k] - dotAt(factor, most * k, row, k)) / factor[most * k + k];
      const pivot = row[j] - dotAt(row, 0, row, j);
      if (!(pivot > leastPivot)) return;
      row[j] = Math.sqrt(pivot);
      reduced[j] = (reduced[j] - dotAt(row, 0, reduced, j)) / row[j];
    }
    const [coefficients, left] = [reduced.slice(0, count), values.slice()];
    for (let j = count - 1; j >= 0; j--) {
      coefficients[j] /= factor[most * j + j];
      for (let k = 0; k < j; k++) coefficients[k] -= factor[most * j + k] * coefficients[j];
    }
    blas().realGemm(false, false, rows, 1, count, -1, all, block(coefficients, count), 1, block(left, rows));
    yield { coefficients, residual: Math.sqrt(dotAt(left, 0, left, rows)) };
  }
}

export function dotAt(a: Float64Array, offset: number, b: Float64Array, count: number): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += a[offset + k] * b[k];
  return sum;
}
