// Sums of sparse matrices, of which the second may be smaller and then lies in the leading corner.
import { sharedInt32 } from '../../parallel/shared.ts';
import type { SparseMatrix, SparsePattern } from './matrix.ts';

export function unitePatterns(whole: SparsePattern, corner: SparsePattern): SparsePattern {
  const { size } = whole;
  const merge = (row: number, visit: (column: number) => void): void => {
    let [q, end] = row < corner.size ? [corner.rowStart[row], corner.rowStart[row + 1]] : [0, 0];
    for (let p = whole.rowStart[row]; p < whole.rowStart[row + 1]; p++) {
      for (; q < end && corner.columns[q] <= whole.columns[p]; q++)
        if (corner.columns[q] < whole.columns[p]) visit(corner.columns[q]);
      visit(whole.columns[p]);
    }
    while (q < end) visit(corner.columns[q++]);
  };
  const rowStart = sharedInt32(size + 1);
  let count = 0;
  for (let row = 0; row < size; rowStart[++row] = count) merge(row, () => count++);
  const columns = sharedInt32(count);
  count = 0;
  for (let row = 0; row < size; row++) merge(row, (column) => (columns[count++] = column));
  return { size, rowStart, columns };
}

/** The pattern of `whole` must hold that of `corner`. */
export function addSparse(whole: SparseMatrix, corner: SparseMatrix): void {
  for (let row = 0; row < corner.size; row++) {
    for (let q = corner.rowStart[row], p = whole.rowStart[row]; q < corner.rowStart[row + 1]; q++) {
      while (whole.columns[p] < corner.columns[q]) p++;
      whole.values[2 * p] += corner.values[2 * q];
      whole.values[2 * p + 1] += corner.values[2 * q + 1];
    }
  }
}

/** A ← A + Aᵀ. Going down the rows meets the entries of each column in the order in which its own row holds them. */
export function addSparseTranspose({ size, rowStart, columns, values }: SparseMatrix): void {
  const next = rowStart.slice(0, size);
  for (let row = 0; row < size; row++) {
    for (let p = next[row]; p < rowStart[row + 1]; p++) {
      const q = next[columns[p]]++;
      values[2 * p] = values[2 * q] = values[2 * p] + values[2 * q];
      values[2 * p + 1] = values[2 * q + 1] = values[2 * p + 1] + values[2 * q + 1];
    }
  }
}
