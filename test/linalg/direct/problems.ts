// Sparse matrices with the structure of finite element ones, and plain dense arithmetic to check the solver against.
import { denseMatrix } from '../../../solver/linalg/dense/matrix.ts';
import { elementPattern } from '../../../solver/linalg/sparse/pattern.ts';
import { sharedFloat64 } from '../../../solver/parallel/shared.ts';

export function patternOf(size, elements) {
  const start = [0];
  for (const element of elements) start.push(start.at(-1) + element.length);
  return elementPattern(size, Int32Array.from(start), Int32Array.from(elements.flat()));
}

/** A box of hexahedra with `width` unknowns on each node and `interior` inside each cell. The top nodes come last. */
export function brickPattern([nx, ny, nz], width = 1, interior = 0) {
  const cells = (nx - 1) * (ny - 1) * (nz - 1);
  const range = (first, length) => Array.from({ length }, (_, k) => first + k);
  const elements = range(0, cells).map((cell) => {
    const [i, j, k] = [cell % (nx - 1), Math.floor(cell / (nx - 1)) % (ny - 1), Math.floor(cell / (nx - 1) / (ny - 1))];
    const nodes = range(0, 8).map((c) => i + (c & 1) + nx * (j + ((c >> 1) & 1) + ny * (k + (c >> 2))));
    return [...range(cell * interior, interior), ...nodes.flatMap((n) => range(cells * interior + n * width, width))];
  });
  return patternOf(cells * interior + nx * ny * nz * width, elements);
}

/** Between −1 and 1, and the same for the same arguments. */
export const noise = (a, b) => (Math.sin(12.9898 * a + 78.233 * b + 0.37 * a * b + 1) * 43758.5453) % 1;

export function matrixOf(pattern, symmetric, entry) {
  const values = sharedFloat64(2 * pattern.columns.length);
  for (let i = 0; i < pattern.size; i++) {
    for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      const pair = entry(i, pattern.columns[p]);
      values[2 * p] = pair[0];
      values[2 * p + 1] = pair[1];
    }
  }
  return { ...pattern, values, symmetric };
}

/** Indefinite, and far from diagonally dominant, so that it needs its pivoting. */
export function randomMatrix(pattern, symmetric, seed = 0) {
  return matrixOf(pattern, symmetric, (i, j) => {
    const a = symmetric ? Math.min(i, j) : i;
    const b = i + j - a;
    return [noise(a + seed, b), noise(b + 0.5, a + seed)];
  });
}

export function randomSides(rows, columns) {
  const sides = denseMatrix(rows, columns);
  sides.values.forEach((_, k) => (sides.values[k] = noise(k, 0.25)));
  return sides;
}

/** The Schur complement on the last unknowns, by Gaussian elimination with row pivoting, as rows of (re, im) pairs. */
export function denseSchur({ size, rowStart, columns, values }, keptCount) {
  const rows = Array.from({ length: size }, (_, i) => {
    const row = new Float64Array(2 * size);
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) row.set(values.subarray(2 * p, 2 * p + 2), 2 * columns[p]);
    return row;
  });
  const eliminated = size - keptCount;
  for (let k = 0; k < eliminated; k++) {
    const square = (i) => rows[i][2 * k] ** 2 + rows[i][2 * k + 1] ** 2;
    for (let i = k + 1; i < eliminated; i++) if (square(i) > square(k)) [rows[i], rows[k]] = [rows[k], rows[i]];
    const pivot = rows[k];
    for (const row of rows.slice(k + 1)) {
      const re = (row[2 * k] * pivot[2 * k] + row[2 * k + 1] * pivot[2 * k + 1]) / square(k);
      const im = (row[2 * k + 1] * pivot[2 * k] - row[2 * k] * pivot[2 * k + 1]) / square(k);
      if (re === 0 && im === 0) continue;
      for (let at = 2 * k; at < 2 * size; at += 2) {
        row[at] -= re * pivot[at] - im * pivot[at + 1];
        row[at + 1] -= re * pivot[at + 1] + im * pivot[at];
      }
    }
  }
  return rows.slice(eliminated).map((row) => row.subarray(2 * eliminated));
}

export function largestDifference(a, b) {
  let largest = 0;
  for (let k = 0; k < a.length; k++) largest = Math.max(largest, Math.abs(a[k] - b[k]));
  return largest;
}

export const largestMagnitude = (a) => a.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
