// Dense complex matrices in shared memory.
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
