// Operators for the tests of the iterative solver, and residuals by plain loops.
import { blas } from '../../../solver/linalg/blas/blas.ts';
import { blockOf } from '../../../solver/linalg/dense/columns.ts';
import { ONE, ZERO } from '../../../solver/math/complex.ts';
import { matrixOf } from '../dense/matrices.ts';

/** Counts the columns that it is given, and notes the widest call. */
export function operatorOf(size, map) {
  const operator = {
    size,
    columns: 0,
    widest: 0,
    apply: async (x, y) => {
      operator.columns += x.columns;
      operator.widest = Math.max(operator.widest, x.columns);
      map(x, y);
    },
  };
  return operator;
}

export const denseOperator = (a) =>
  operatorOf(a.rows, (x, y) =>
    blas().gemm(false, false, a.rows, x.columns, a.rows, ONE, blockOf(a), blockOf(x), ZERO, blockOf(y)),
  );

/** With the entries `entry(i) = [re, im]`, which are asked for anew at every use. */
export const diagonalOperator = (size, entry) =>
  operatorOf(size, (x, y) => {
    for (let at = 0; at < 2 * size * x.columns; at += 2) {
      const [re, im] = entry((at / 2) % size);
      y.values[at] = re * x.values[at] - im * x.values[at + 1];
      y.values[at + 1] = re * x.values[at + 1] + im * x.values[at];
    }
  });

export const scaling = (size, factor = 1) =>
  operatorOf(size, (x, y) => x.values.forEach((value, at) => (y.values[at] = factor * value)));

/** ‖b − A x‖ / ‖b‖ of each column, where b holds only the last rows. */
export async function residualsOf(matrix, b, x) {
  const images = matrixOf(x.rows, x.columns);
  await matrix.apply(x, images);
  return Array.from({ length: b.columns }, (_, j) => {
    let [error, size] = [0, 0];
    for (let i = 0, skipped = 2 * (x.rows - b.rows); i < 2 * x.rows; i++) {
      const side = i < skipped ? 0 : b.values[2 * b.rows * j + i - skipped];
      error += (side - images.values[2 * x.rows * j + i]) ** 2;
      size += side ** 2;
    }
    return error === 0 ? 0 : Math.sqrt(error / size);
  });
}
