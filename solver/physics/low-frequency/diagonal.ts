// The diagonal of a sparse matrix.
import type { Operator } from '../../linalg/operator.ts';
import { lowerBound } from '../../linalg/sparse/lists.ts';
import type { SparseMatrix, SparsePattern } from '../../linalg/sparse/matrix.ts';

/** Where the real part of each diagonal entry lies among the values. */
export function diagonalPlaces({ size, rowStart, columns }: SparsePattern): Int32Array {
  return new Int32Array(size).map((_, row) => 2 * lowerBound(columns, row, rowStart[row], rowStart[row + 1]));
}

export function diagonalSizes(matrix: SparseMatrix): Float64Array {
  return Float64Array.from(diagonalPlaces(matrix), (at) => Math.hypot(matrix.values[at], matrix.values[at + 1]));
}

/** Divides one column by the diagonal, as it is now. */
export function jacobi(matrix: SparseMatrix): Operator {
  const { size, values } = matrix;
  const inverse = new Float64Array(2 * size);
  diagonalPlaces(matrix).forEach((at, row) => {
    const square = values[at] ** 2 + values[at + 1] ** 2;
    inverse[2 * row] = values[at] / square;
    inverse[2 * row + 1] = -values[at + 1] / square;
  });
  return {
    size,
    apply({ values: x }, { values: y }) {
      for (let at = 0; at < inverse.length; at += 2) {
        y[at] = inverse[at] * x[at] - inverse[at + 1] * x[at + 1];
        y[at + 1] = inverse[at] * x[at + 1] + inverse[at + 1] * x[at];
      }
      return Promise.resolve();
    },
  };
}
