// The small dense matrices of a Krylov method, which hold coordinates in its basis. They stay on the calling thread.
import { ONE, ZERO } from '../../math/complex.ts';
import { blas, subBlock } from '../blas/blas.ts';
import { addMultiple, copyBlock, scaleBlock } from '../blas/scalar.ts';
import { blockOf, columnNorm } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';

export function zeros(rows: number, columns: number): DenseMatrix {
  return { rows, columns, values: new Float64Array(2 * rows * columns) };
}

export function diagonal(entries: ArrayLike<number>): DenseMatrix {
  const matrix = zeros(entries.length, entries.length);
  for (let i = 0; i < entries.length; i++) matrix.values[2 * i * (entries.length + 1)] = entries[i];
  return matrix;
}

export function identity(size: number): DenseMatrix {
  return diagonal(new Float64Array(size).fill(1));
}

/** A copy of the entries from (row, column) on. */
export function part(matrix: DenseMatrix, rows: number, columns: number, row = 0, column = 0): DenseMatrix {
  const result = zeros(rows, columns);
  copyBlock(rows, columns, subBlock(blockOf(matrix), row, column), blockOf(result));
  return result;
}

/** Writes `piece` into the matrix from (row, column) on, and returns the matrix. */
export function place(matrix: DenseMatrix, piece: DenseMatrix, row = 0, column = 0): DenseMatrix {
  copyBlock(piece.rows, piece.columns, blockOf(piece), subBlock(blockOf(matrix), row, column));
  return matrix;
}

export function times(a: DenseMatrix, b: DenseMatrix): DenseMatrix {
  const c = zeros(a.rows, b.columns);
  blas().gemm(false, false, a.rows, b.columns, a.columns, ONE, blockOf(a), blockOf(b), ZERO, blockOf(c));
  return c;
}

export function adjoint({ rows, columns, values }: DenseMatrix): DenseMatrix {
  const result = zeros(columns, rows);
  for (let j = 0, from = 0; j < columns; j++) {
    for (let i = 0, to = 2 * j; i < rows; i++, to += 2 * columns) {
      result.values[to] = values[from++];
      result.values[to + 1] = -values[from++];
    }
  }
  return result;
}

export function columnNorms(matrix: DenseMatrix): Float64Array {
  return Float64Array.from({ length: matrix.columns }, (_, j) => columnNorm(matrix, j));
}

/** A copy with each column multiplied by its factor. */
export function scaledColumns(matrix: DenseMatrix, factors: Float64Array): DenseMatrix {
  const result = part(matrix, matrix.rows, matrix.columns);
  factors.forEach((re, j) => scaleBlock(matrix.rows, 1, { re, im: 0 }, blockOf(result, j)));
  return result;
}

/** Householder's QR: overwrites A, which is not wide, with the triangle U A, and returns the unitary U. */
export function triangularise(a: DenseMatrix): DenseMatrix {
  const unitary = identity(a.rows);
  for (let j = 0; j < a.columns; j++) reflect(a, j, j, unitary);
  return unitary;
}

/**
 * The same, taking the longest remaining column each time, until none is longer than `negligible`. So the first `rank`
 * rows of U A hold all of A that matters, by falling weight.
 */
export function revealRank(a: DenseMatrix, negligible: number): { unitary: DenseMatrix; rank: number } {
  const unitary = identity(a.rows);
  for (let rank = 0; ; rank++) {
    let [longest, length] = [-1, negligible];
    for (let j = 0; j < a.columns; j++) {
      const left = lengthFrom(a, rank, j);
      if (left > length) [longest, length] = [j, left];
    }
    if (longest < 0) return { unitary, rank };
    reflect(a, rank, longest, unitary);
  }
}

/** The length of a column from one row down. */
export function lengthFrom({ rows, values }: DenseMatrix, row: number, column: number): number {
  let sum = 0;
  for (let at = 2 * (row + rows * column); at < 2 * rows * (column + 1); at++) sum += values[at] * values[at];
  return Math.sqrt(sum);
}

/** Applies to both matrices the reflection I − v vᴴ that clears A below (row, column). */
function reflect(a: DenseMatrix, row: number, column: number, unitary: DenseMatrix): void {
  const length = lengthFrom(a, row, column);
  if (length === 0) return;
  const [first, end] = [2 * (row + a.rows * column), 2 * a.rows * (column + 1)];
  const v = a.values.slice(first, end).map((x) => x / length);
  const lead = Math.hypot(v[0], v[1]);
  v[0] += lead > 0 ? v[0] / lead : 1;
  v[1] += lead > 0 ? v[1] / lead : 0;
  for (let i = 0; i < v.length; i++) v[i] /= Math.sqrt(1 + lead);
  for (const { rows, columns, values } of [a, unitary]) {
    for (let j = 0; j < columns; j++) subtractProjection(v, values, row + rows * j);
  }
  a.values.fill(0, first + 2, end);
}

/** x ← x − v (vᴴ x), for the x that starts at entry `from`. */
function subtractProjection(v: Float64Array, values: Float64Array, from: number): void {
  let re = 0;
  let im = 0;
  for (let i = 0, at = 2 * from; i < v.length; i += 2, at += 2) {
    re += v[i] * values[at] + v[i + 1] * values[at + 1];
    im += v[i] * values[at + 1] - v[i + 1] * values[at];
  }
  if (re !== 0 || im !== 0) addMultiple(v.length / 2, -re, -im, v, 0, values, from);
}
