import type { SparseMatrix } from './matrix.ts';

/** Sets y = A x, from `firstRow` on. The vectors hold a (real, imaginary) pair per unknown and must not overlap. */
export function multiplySparse(matrix: SparseMatrix, x: Float64Array, y: Float64Array, firstRow = 0): void {
  const { size, rowStart, columns, values } = matrix;
  for (let row = firstRow; row < size; row++) {
    let re = 0;
    let im = 0;
    for (let p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
      const j = 2 * columns[p];
      re += values[2 * p] * x[j] - values[2 * p + 1] * x[j + 1];
      im += values[2 * p] * x[j + 1] + values[2 * p + 1] * x[j];
    }
    y[2 * row] = re;
    y[2 * row + 1] = im;
  }
}
