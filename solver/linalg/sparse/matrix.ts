// Square sparse complex matrices in shared memory.
import type { Complex } from '../../math/complex.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';

/** Compressed rows with ascending columns. The pattern is symmetric and holds both triangles and the diagonal. */
export interface SparsePattern {
  size: number;
  rowStart: Int32Array;
  columns: Int32Array;
}

export interface SparseMatrix extends SparsePattern {
  /** A (real, imaginary) pair per entry. */
  values: Float64Array;
  /** Whether the matrix equals its transpose (not its conjugate transpose). */
  symmetric: boolean;
}

export function sparseMatrix(pattern: SparsePattern): SparseMatrix {
  return { ...pattern, values: sharedFloat64(2 * pattern.columns.length), symmetric: true };
}

/** The entry must be in the pattern. */
export function addEntry(
  { rowStart, columns, values }: SparseMatrix,
  row: number,
  column: number,
  value: Complex,
): void {
  let [low, high] = [rowStart[row], rowStart[row + 1] - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  if (columns[low] !== column) throw new RangeError(`The pattern has no entry (${row}, ${column}).`);
  values[2 * low] += value.re;
  values[2 * low + 1] += value.im;
}
