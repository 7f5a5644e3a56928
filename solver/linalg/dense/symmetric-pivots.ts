// T A Tᵀ = L Lᵀ for a complex symmetric indefinite A, a column at a time.
//
// The pivot search is the bounded (rook) form of Bunch and Kaufman's. It ends at a diagonal entry that is large in its
// column, or at an entry b that is the largest in both of its columns, between two small diagonal entries a and c.
// They would take a 2 × 2 pivot there. We add the second row and column to the first, as in Lagrange's reduction of a
// quadratic form, which makes a pivot a + 2b + c in a column of entries up to 2b. So every pivot is a number with a
// complex root, L is truly triangular, and the bulk of the work is plain syrk and trsm.
import { complex, divide, MINUS_ONE, ONE, squareRoot } from '../../math/complex.ts';
import { blas, subBlock, type Block } from '../blas/blas.ts';
import { addEntry, entrySize, largestEntry, swapEntries, type Front } from './front.ts';

/** A diagonal entry is large enough at this fraction of the largest entry in its column. */
const LARGE_ENOUGH = 0.4;

/** Columns from `from` on, which have had every update from the columns before them and none from each other. */
export interface Panel {
  front: Front;
  from: number;
  /** Pivots are looked for before this row. */
  candidates: number;
  /** L is computed before this row. */
  rows: number;
  smallestPivot: number;
  /** Room for a column, in the front's precision. */
  work: Block;
}

/** Computes columns `first` to `last` − 1 of L. Interchanges reach all columns from the start of the panel on. */
export function eliminateColumns(panel: Panel, first: number, last: number): void {
  const { front } = panel;
  for (let k = first; k < last; k++) {
    const [pivot, second] = choosePivot(panel, k);
    const partner = second === undefined ? 0 : second === k ? pivot : second;
    front.interchanges[2 * k] = pivot;
    front.interchanges[2 * k + 1] = partner;
    if (pivot !== k) swapUnknowns(panel, k, pivot);
    if (partner !== 0) addUnknown(panel, k, partner);
    if (pivot !== k || partner !== 0) loadColumn(panel, k, k);
    storeColumn(panel, k);
  }
}

/** The unknown to eliminate at step k, and one to add to it if need be. If that is just k, `work` holds its column. */
function choosePivot(panel: Panel, k: number): [number, number?] {
  const { values } = panel.work;
  for (let j = k, previous = k, previousLargest = 0; ;) {
    loadColumn(panel, k, j);
    const at = largestEntry(values, 2 * k, 2 * panel.candidates);
    const largest = entrySize(values, at);
    if (!(entrySize(values, 2 * j) < LARGE_ENOUGH * largest)) return [j];
    if (largest <= previousLargest) return [previous, j];
    [previous, previousLargest, j] = [j, largest, at / 2];
  }
}

/** Puts column j, as it stands after k eliminations, in `work` from row k on. */
function loadColumn({ front, from, rows, work }: Panel, k: number, j: number): void {
  const { columns } = front;
  const { values, offset, stride } = columns;
  const column = work.values;
  for (let i = k, at = 2 * (offset + j + k * stride); i < rows; at += i++ < j ? 2 * stride : 2) {
    column[2 * i] = values[at];
    column[2 * i + 1] = values[at + 1];
  }
  if (k === from) return;
  const [lower, row] = [subBlock(columns, k, from), subBlock(columns, j, from)];
  blas().gemm(false, true, rows - k, 1, k - from, MINUS_ONE, lower, row, ONE, subBlock(work, k, 0));
}

function storeColumn({ front, rows, work, smallestPivot }: Panel, k: number): void {
  const { values, offset, stride } = front.columns;
  const column = work.values;
  const top = 2 * (offset + k * stride);
  const isSmall = entrySize(column, 2 * k) < smallestPivot;
  const root = squareRoot(isSmall ? complex(smallestPivot) : complex(column[2 * k], column[2 * k + 1]));
  const { re, im } = divide(ONE, root);
  values[top + 2 * k] = root.re;
  values[top + 2 * k + 1] = root.im;
  for (let i = 2 * k + 2; i < 2 * rows; i += 2) {
    values[top + i] = re * column[i] - im * column[i + 1];
    values[top + i + 1] = re * column[i + 1] + im * column[i];
  }
}

/** Where the real part of entry (i, j), or of its mirror image in the lower triangle, is. */
function position({ offset, stride }: Block, i: number, j: number): number {
  return 2 * (offset + (i > j ? i + j * stride : j + i * stride));
}

function swapUnknowns({ front: { columns, size }, from }: Panel, k: number, other: number): void {
  for (let i = from; i < size; i++) {
    if (i !== k && i !== other) swapEntries(columns.values, position(columns, i, k), position(columns, i, other));
  }
  swapEntries(columns.values, position(columns, k, k), position(columns, other, other));
}

function addUnknown({ front: { columns, size }, from }: Panel, k: number, partner: number): void {
  // Going down, a_kk gains a_kp before that gains a_pp; the last line adds the sum of the two.
  for (let i = from; i < size; i++) addEntry(columns.values, position(columns, i, partner), position(columns, i, k));
  addEntry(columns.values, position(columns, partner, k), position(columns, k, k));
}
