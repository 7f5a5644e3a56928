// A panel of the symmetric factorisation, with pivots that are tested after the event.
//
// A search of whole columns needs the rest of the front up to date, and runs at the speed of memory. So a panel first
// takes its pivots from its own diagonal block and gets the rows below from one triangular solve. It keeps the columns
// up to the first that has a large multiplier. Only the others, usually none, need the full search.
import { MINUS_ONE, ONE } from '../../math/complex.ts';
import { blas, subBlock, type Values } from '../blas/blas.ts';
import { copyBlock } from '../blas/scalar.ts';
import { entrySize, largestEntry, type Front } from './front.ts';
import { eliminateColumns, type Panel } from './symmetric-pivots.ts';

const LARGEST_MULTIPLIER = 8;
const FROM_THE_RIGHT = { side: 'right', upper: false, transpose: true, unit: false } as const;

/** How many numbers of scratch space a front needs for panels of some width: a column, and a copy of a panel. */
export function scratchLength({ size, pivots }: Front, width: number): number {
  return 2 * size * (pivots > width ? 1 + width : 1);
}

/** Factors columns from `from` towards `to`, touching no others, and returns where it had to stop. */
export function attemptPanel(front: Front, from: number, to: number, smallestPivot: number, scratch: Values): number {
  const work = { values: scratch, offset: 0, stride: front.size };
  const panel = { front, from, candidates: to, rows: to, smallestPivot, work };
  if (to === front.pivots) {
    eliminateInBlock(panel, to);
    return to;
  }
  const [stored, backup] = [subBlock(front.columns, from, from), subBlock(work, 0, 1)];
  copyBlock(front.size - from, to - from, stored, backup);
  eliminateInBlock(panel, to);
  const reached = firstUnstableColumn(front, from, to);
  if (reached < to) {
    copyBlock(front.size - from, to - from, backup, stored);
    eliminateInBlock(panel, reached);
  }
  return reached;
}

/** Finishes what `attemptPanel` left. All the later pivot columns must be up to date with the earlier panels. */
export function completePanel(
  front: Front,
  from: number,
  reached: number,
  to: number,
  smallestPivot: number,
  scratch: Values,
): void {
  const work = { values: scratch, offset: 0, stride: front.size };
  eliminateColumns({ front, from, candidates: front.pivots, rows: front.size, smallestPivot, work }, reached, to);
}

function eliminateInBlock(panel: Panel, last: number): void {
  const { front, from, rows } = panel;
  eliminateColumns(panel, from, last);
  const [diagonal, below] = [subBlock(front.columns, from, from), subBlock(front.columns, rows, from)];
  blas().trsm(FROM_THE_RIGHT, front.size - rows, last - from, diagonal, below);
}

function firstUnstableColumn({ columns, pivots }: Front, from: number, to: number): number {
  const { values, offset, stride } = columns;
  for (let k = from; k < to; k++) {
    const top = 2 * (offset + k * stride);
    const largest = entrySize(values, largestEntry(values, top + 2 * to, top + 2 * pivots));
    if (!(largest <= LARGEST_MULTIPLIER * entrySize(values, top + 2 * k))) return k;
  }
  return to;
}

/** Applies pivots `from` to `to` − 1 to columns `first` to `last` − 1, which are all pivots or all not. */
export function updateSymmetric(front: Front, from: number, to: number, first: number, last: number): void {
  const { size, pivots, columns } = front;
  const [depth, width] = [to - from, last - first];
  const strip =
    first < pivots ? subBlock(columns, first, first) : subBlock(front.schur, first - pivots, first - pivots);
  const [beside, below] = [subBlock(columns, first, from), subBlock(columns, last, from)];
  blas().syrk(width, depth, MINUS_ONE, beside, ONE, strip);
  blas().gemm(false, true, size - last, width, depth, MINUS_ONE, below, beside, ONE, subBlock(strip, width, 0));
}
