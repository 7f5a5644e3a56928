// A sparse real matrix Z of any shape, which gives one set of unknowns in terms of another, and the product Zᵀ A Z.
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';
import type { Lists } from './lists.ts';
import type { SparseMatrix, SparsePattern } from './matrix.ts';

/** List i holds the columns of row i. */
export interface RealMap extends Lists {
  weights: Float64Array;
  columns: number;
}

export type AddWeight = (column: number, weight: number) => void;

/** Sums this small are what rounding leaves of a cancellation, since weights are about 1. */
const NEGLIGIBLE = 1e-10;

/** `fill` names the terms of a row. Those of one column add up. */
export function realMap(rows: number, columns: number, fill: (row: number, add: AddWeight) => void): RealMap {
  const start = sharedInt32(rows + 1);
  const [items, weights, used]: number[][] = [[], [], []];
  const sums = new Float64Array(columns);
  const add: AddWeight = (column, weight) => {
    if (sums[column] === 0) used.push(column);
    sums[column] += weight;
  };
  for (let row = 0; row < rows; row++) {
    fill(row, add);
    for (const column of used) {
      if (Math.abs(sums[column]) > NEGLIGIBLE) weights[items.push(column) - 1] = sums[column];
      sums[column] = 0;
    }
    used.length = 0;
    start[row + 1] = items.length;
  }
  return { start, items: sharedInt32(items), weights: sharedFloat64(weights), columns };
}

export function forEachWeight({ start, items, weights }: RealMap, row: number, visit: AddWeight): void {
  for (let at = start[row]; at < start[row + 1]; at++) visit(items[at], weights[at]);
}

export function transposeMap(map: RealMap): RealMap {
  const rows = map.start.length - 1;
  const start = sharedInt32(map.columns + 1);
  for (let at = 0; at < map.start[rows]; at++) start[map.items[at] + 1]++;
  for (let column = 0; column < map.columns; column++) start[column + 1] += start[column];
  const [items, weights, next] = [sharedInt32(map.start[rows]), sharedFloat64(map.start[rows]), start.slice()];
  for (let row = 0; row < rows; row++) {
    for (let at = map.start[row], end = map.start[row + 1]; at < end; at++) {
      const place = next[map.items[at]]++;
      items[place] = row;
      weights[place] = map.weights[at];
    }
  }
  return { start, items, weights, columns: rows };
}

/** y ← y + Z x, for complex vectors. */
export function addMapped({ start, items, weights }: RealMap, x: Float64Array, y: Float64Array): void {
  for (let row = 0; row + 1 < start.length; row++) {
    for (let at = start[row]; at < start[row + 1]; at++) {
      y[2 * row] += weights[at] * x[2 * items[at]];
      y[2 * row + 1] += weights[at] * x[2 * items[at] + 1];
    }
  }
}

/** Zᵀ A Z for any matrix A with one pattern. */
export class Congruence {
  readonly pattern: SparsePattern;
  readonly map: RealMap;
  readonly transposed: RealMap;

  constructor(given: SparsePattern, map: RealMap) {
    const size = map.columns;
    this.map = map;
    this.transposed = transposeMap(map);
    const seenBy = new Int32Array(size).fill(-1);
    const rowStart = sharedInt32(size + 1);
    let columns = new Int32Array(2 * size + given.columns.length);
    for (let row = 0, count = 0; row < size; row++) {
      if (count + size > columns.length) {
        const larger = new Int32Array(Math.ceil(1.5 * columns.length));
        larger.set(columns);
        columns = larger;
      }
      columns[count++] = seenBy[row] = row;
      this.visitRow(given, row, (column) => {
        if (seenBy[column] !== row) seenBy[(columns[count++] = column)] = row;
      });
      columns.subarray(rowStart[row], (rowStart[row + 1] = count)).sort();
    }
    this.pattern = { size, rowStart, columns: sharedInt32(columns.subarray(0, rowStart[size])) };
  }

  /** Sets the values of `result`, which has `pattern`. */
  multiply(given: SparseMatrix, result: SparseMatrix): void {
    const { size, rowStart, columns, values } = result;
    const placeOf = new Int32Array(size);
    const add = (column: number, weight: number, entry: number): void => {
      values[2 * placeOf[column]] += weight * given.values[2 * entry];
      values[2 * placeOf[column] + 1] += weight * given.values[2 * entry + 1];
    };
    values.fill(0);
    for (let row = 0; row < size; row++) {
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++) placeOf[columns[at]] = at;
      this.visitRow(given, row, add);
    }
    result.symmetric = given.symmetric;
  }

  private visitRow(
    given: SparsePattern,
    row: number,
    visit: (column: number, weight: number, entry: number) => void,
  ): void {
    const { map, transposed } = this;
    for (let left = transposed.start[row]; left < transposed.start[row + 1]; left++) {
      const i = transposed.items[left];
      for (let entry = given.rowStart[i]; entry < given.rowStart[i + 1]; entry++) {
        const j = given.columns[entry];
        for (let right = map.start[j]; right < map.start[j + 1]; right++)
          visit(map.items[right], transposed.weights[left] * map.weights[right], entry);
      }
    }
  }
}
