// Test matrices, and arithmetic on them by plain loops.
import { sharedFloat32, sharedFloat64 } from '../../../solver/parallel/shared.ts';

/** Repeatable numbers between −1 and 1. */
export function randomNumbers(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2 ** 30 - 1;
}

/** Both a DenseMatrix and a Block, with entries `entry(i, j) = [re, im]`. */
export function matrixOf(rows, columns, entry = () => [0, 0]) {
  const values = sharedFloat64(2 * rows * columns);
  for (let j = 0, at = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) {
      const pair = entry(i, j);
      values[at++] = pair[0];
      values[at++] = pair[1];
    }
  }
  return { rows, columns, values, offset: 0, stride: rows };
}

export function randomMatrix(rows, columns, seed) {
  const random = randomNumbers(seed);
  return matrixOf(rows, columns, () => [random(), random()]);
}

export function entryOf({ values, offset, stride }, i, j) {
  const at = 2 * (offset + i + j * stride);
  return [values[at], values[at + 1]];
}

export const part = (block, rows, columns, i = 0, j = 0) =>
  matrixOf(rows, columns, (p, q) => entryOf(block, i + p, j + q));
export const transposed = (a) => matrixOf(a.columns, a.rows, (i, j) => entryOf(a, j, i));
export const mirrored = (a) => matrixOf(a.rows, a.rows, (i, j) => entryOf(a, Math.max(i, j), Math.min(i, j)));
export const copyOf = (a, precision = 'double') => ({
  ...a,
  values: (precision === 'double' ? sharedFloat64 : sharedFloat32)(a.values),
});

export function product(a, b) {
  const result = matrixOf(a.rows, b.columns);
  const [left, sums] = [a.values, result.values];
  for (let j = 0; j < b.columns; j++) {
    for (let l = 0; l < a.columns; l++) {
      const [re, im] = entryOf(b, l, j);
      for (let i = 0, from = 2 * l * a.rows, to = 2 * j * a.rows; i < a.rows; i++, from += 2, to += 2) {
        sums[to] += re * left[from] - im * left[from + 1];
        sums[to + 1] += re * left[from + 1] + im * left[from];
      }
    }
  }
  return result;
}

/** The largest, over the columns, of |a − b| / |b|. */
export function relativeError(a, b) {
  let worst = 0;
  for (let j = 0; j < b.columns; j++) {
    let [difference, size] = [0, 0];
    for (let i = 2 * j * b.rows; i < 2 * (j + 1) * b.rows; i++) {
      difference += (a.values[i] - b.values[i]) ** 2;
      size += b.values[i] ** 2;
    }
    worst = Math.max(worst, difference === 0 ? 0 : Math.sqrt(difference / size));
  }
  return worst;
}
