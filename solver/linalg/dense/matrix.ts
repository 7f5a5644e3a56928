// Dense complex matrices in shared memory.
import { complex, type Complex } from '../../math/complex.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';

/** Column by column: entry (i, j) has its real part at `2 * (i + j * rows)` and its imaginary part next. */
export interface DenseMatrix {
  rows: number;
  columns: number;
  values: Float64Array;
}

export function denseMatrix(rows: number, columns: number): DenseMatrix {
  return { rows, columns, values: sharedFloat64(2 * rows * columns) };
}

export function entryOf({ rows, values }: DenseMatrix, row: number, column: number): Complex {
  return complex(values[2 * (row + rows * column)], values[2 * (row + rows * column) + 1]);
}

export function setEntry({ rows, values }: DenseMatrix, row: number, column: number, { re, im }: Complex): void {
  values[2 * (row + rows * column)] = re;
  values[2 * (row + rows * column) + 1] = im;
}

export function columnValues({ rows, values }: DenseMatrix, column: number): Float64Array {
  return values.subarray(2 * rows * column, 2 * rows * (column + 1));
}
