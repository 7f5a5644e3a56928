// LU with row pivoting, on a range of a front's columns. Halving the range (Toledo's recursion) leaves nearly all the
// work to matrix products.
import { complex, divide, MINUS_ONE, ONE } from '../../math/complex.ts';
import { blas, subBlock } from '../blas/blas.ts';
import { scaleBlock } from '../blas/scalar.ts';
import { entrySize, interchangeRows, largestEntry, swapEntries, type Front } from './front.ts';

const UNIT_LOWER = { side: 'left', upper: false, transpose: false, unit: true } as const;

/** Factors columns `from` to `to` − 1. The interchanges are applied to these columns alone. */
export function factorGeneralPanel(front: Front, from: number, to: number, smallestPivot: number): void {
  if (to - from === 1) return eliminateColumn(front, from, smallestPivot);
  const middle = (from + to) >> 1;
  factorGeneralPanel(front, from, middle, smallestPivot);
  updateGeneral(front, from, middle, middle, to);
  factorGeneralPanel(front, middle, to, smallestPivot);
  interchangeRows(front.interchanges, middle, to, middle - from, subBlock(front.columns, 0, from));
}

function eliminateColumn(front: Front, k: number, smallestPivot: number): void {
  const { values, offset, stride } = front.columns;
  const top = 2 * (offset + k * stride);
  const diagonal = top + 2 * k;
  const largest = largestEntry(values, diagonal, top + 2 * front.pivots);
  front.interchanges[2 * k] = (largest - top) / 2;
  front.interchanges[2 * k + 1] = 0;
  swapEntries(values, diagonal, largest);
  if (entrySize(values, diagonal) < smallestPivot) values.set([smallestPivot, 0], diagonal);
  const inverse = divide(ONE, complex(values[diagonal], values[diagonal + 1]));
  scaleBlock(front.size - k - 1, 1, inverse, subBlock(front.columns, k + 1, k));
}

/** Applies pivots `from` to `to` − 1 to columns `first` to `last` − 1, which are all pivots or all not. */
export function updateGeneral(front: Front, from: number, to: number, first: number, last: number): void {
  const { size, pivots, columns } = front;
  const [depth, width, isPivot] = [to - from, last - first, first < pivots];
  const strip = isPivot ? subBlock(columns, 0, first) : subBlock(front.rows, 0, first - pivots);
  const upper = subBlock(strip, from, 0);
  interchangeRows(front.interchanges, from, to, width, strip);
  if (depth > 1) blas().trsm(UNIT_LOWER, depth, width, subBlock(columns, from, from), upper);
  const [height, lower] = [(isPivot ? size : pivots) - to, subBlock(columns, to, from)];
  blas().gemm(false, false, height, width, depth, MINUS_ONE, lower, upper, ONE, subBlock(strip, to, 0));
  if (isPivot) return;
  const schur = subBlock(front.schur, 0, first - pivots);
  blas().gemm(false, false, size - pivots, width, depth, MINUS_ONE, subBlock(columns, pivots, from), upper, ONE, schur);
}
