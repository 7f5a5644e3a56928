// A few entries of a complex matrix, in any order. Those in the same place add up.
import type { Complex } from '../../math/complex.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { addEntry, type SparseMatrix } from './matrix.ts';

export interface Entries {
  /** A (row, column) pair per entry. */
  places: Int32Array;
  /** A (real, imaginary) pair per entry. */
  values: Float64Array;
}

export class EntryList {
  private places: Int32Array = new Int32Array(64);
  private values: Float64Array = new Float64Array(64);
  private length = 0;

  add(row: number, column: number, { re, im }: Complex, factor = 1): void {
    if (this.length === this.places.length)
      ({ places: this.places, values: this.values } = joinEntries(this.all, this.all));
    this.places[this.length] = row;
    this.values[this.length++] = factor * re;
    this.places[this.length] = column;
    this.values[this.length++] = factor * im;
  }

  /** Adds a real matrix times a number. Negative unknowns are skipped. */
  addMatrix(unknowns: ArrayLike<number>, matrix: Float64Array, factor: Complex): void {
    for (let i = 0, n = unknowns.length; i < n; i++) {
      for (let j = 0; j < n; j++)
        if (unknowns[i] >= 0 && unknowns[j] >= 0) this.add(unknowns[i], unknowns[j], factor, matrix[i + n * j]);
    }
  }

  get all(): Entries {
    return { places: this.places.subarray(0, this.length), values: this.values.subarray(0, this.length) };
  }
}

export function joinEntries(...parts: Entries[]): Entries {
  const length = parts.reduce((sum, { places }) => sum + places.length, 0);
  const joined = { places: new Int32Array(length), values: new Float64Array(length) };
  let at = 0;
  for (const { places, values } of parts) {
    joined.places.set(places, at);
    joined.values.set(values, at);
    at += places.length;
  }
  return joined;
}

/** Leaves out the rows and columns that get a negative number. */
export function renumberEntries({ places, values }: Entries, numberOf: (unknown: number) => number): Entries {
  const list = new EntryList();
  for (let at = 0; at < places.length; at += 2) {
    const [row, column] = [numberOf(places[at]), numberOf(places[at + 1])];
    if (row >= 0 && column >= 0) list.add(row, column, { re: values[at], im: values[at + 1] });
  }
  return list.all;
}

export function addToSparse(matrix: SparseMatrix, { places, values }: Entries): void {
  for (let at = 0; at < places.length; at += 2)
    addEntry(matrix, places[at], places[at + 1], { re: values[at], im: values[at + 1] });
}

export function addToDense(matrix: DenseMatrix, { places, values }: Entries): void {
  for (let at = 0; at < places.length; at++)
    matrix.values[2 * (places[at & ~1] + matrix.rows * places[at | 1]) + (at & 1)] += values[at];
}

/** y ← y + factor · A x */
export function addEntriesProduct({ places, values }: Entries, factor: number, x: DenseMatrix, y: DenseMatrix): void {
  const [from, to] = [x.values, y.values];
  for (let column = 0; column < x.columns; column++) {
    for (let at = 0; at < places.length; at += 2) {
      const i = 2 * (places[at] + y.rows * column);
      const j = 2 * (places[at + 1] + x.rows * column);
      to[i] += factor * (values[at] * from[j] - values[at + 1] * from[j + 1]);
      to[i + 1] += factor * (values[at] * from[j + 1] + values[at + 1] * from[j]);
    }
  }
}
