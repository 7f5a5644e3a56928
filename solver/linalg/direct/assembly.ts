// A front is the sum of the matrix's entries in its pivot rows and columns, and of its children's contributions.
import { SolveError } from '../../errors.ts';
import type { Block, Values } from '../blas/blas.ts';
import { listAt, lowerBound } from '../sparse/lists.ts';
import type { SparseMatrix } from '../sparse/matrix.ts';
import { scatterAdd, STRIP } from './blocks.ts';
import { contributionStrip, type Factors, type FrontBlocks } from './factors.ts';

/** What one worker needs to assemble fronts. */
export interface Assembler {
  factors: Factors;
  matrix: SparseMatrix;
  /** Where its stacks begin. */
  stack: number;
}

/** For each position in the border of the front at hand, its row in the border block. */
let borderRowOf = new Int32Array(0);

/** Fills the columns from `from` to `to` of the pivot block and the border blocks, and these rows if unsymmetric. */
export function assemblePivots(assembler: Assembler, front: FrontBlocks, from: number, to: number): void {
  const { pivots, border, borderBlocks } = front;
  const square = front.pivotBlock.columns.values;
  for (const { values } of borderBlocks) values.fill(0, 2 * from * border, 2 * to * border);
  for (let j = from; j < to; j++) {
    square.fill(0, 2 * (j + j * pivots), 2 * (j + 1) * pivots);
    if (assembler.factors.symmetric) continue;
    for (let at = 2 * (j + (j + 1) * pivots); at < square.length; at += 2 * pivots) square[at] = square[at + 1] = 0;
  }
  copyEntries(assembler, front, from, to);
  borderBlocks.forEach(({ values }, half) => {
    forEachChildColumn(assembler, front, half, from, to, (source, start, rows, k) => {
      const j = rows[k];
      const split = lowerBound(rows, pivots, k);
      if (half === 0) scatterAdd(source, start, rows, k, split, square, j * pivots);
      else scatterAdd(source, start, rows, k + 1, split, square, j, pivots);
      scatterAdd(source, start, rows, split, rows.length, values, j * border - pivots);
    });
  });
}

/** Adds what the children give to the columns from `from` to `to` of the border, which `strip` holds. */
export function assembleStrip(
  assembler: Assembler,
  front: FrontBlocks,
  half: number,
  [from, to]: [number, number],
  strip: Block,
): void {
  const corner = front.pivots + from;
  forEachChildColumn(assembler, front, half, corner, front.pivots + to, (source, start, rows, k) =>
    scatterAdd(source, start, rows, k, rows.length, strip.values, (rows[k] - corner) * strip.stride - corner),
  );
}

/**
 * Visits each column k of a child's contribution that falls in the front's columns from `from` to `to`.
 * Its entry i ≥ k is `source[start + i]`, and belongs in row `rows[i]` of the front.
 */
function forEachChildColumn(
  { factors, stack }: Assembler,
  front: FrontBlocks,
  half: number,
  from: number,
  to: number,
  visit: (source: Values, start: number, rows: Int32Array, k: number) => void,
): void {
  const { children, borders, rowsInParent } = factors.tree;
  for (let p = children.start[front.index]; p < children.start[front.index + 1]; p++) {
    const child = children.items[p];
    const rows = rowsInParent.subarray(borders.start[child], borders.start[child + 1]);
    for (let k = lowerBound(rows, from), end = lowerBound(rows, to); k < end;) {
      const corner = k - (k % STRIP);
      const { values, stride } = contributionStrip(factors, stack, child, half, corner / STRIP);
      for (; k < end && k < corner + STRIP; k++) visit(values, (k - corner) * stride - corner, rows, k);
    }
  }
}

function copyEntries({ factors, matrix }: Assembler, front: FrontBlocks, from: number, to: number): void {
  const { tree, symmetric, rowSizes } = factors;
  const { positionOf } = tree;
  const { rowStart, columns, values } = matrix;
  const { firstPivot, pivots, border } = front;
  const square = front.pivotBlock.columns.values;
  const lower = front.borderBlocks[0].values;
  const upper = front.borderBlocks[symmetric ? 0 : 1].values;
  if (borderRowOf.length < tree.size) borderRowOf = new Int32Array(tree.size);
  const rowOf = borderRowOf;
  const positions = listAt(tree.borders, front.index);
  for (let i = 0; i < border; i++) rowOf[positions[i]] = i;

  for (let j = from; j < to; j++) {
    const unknown = tree.unknownAt[firstPivot + j];
    let largest = 0;
    for (let p = rowStart[unknown], end = rowStart[unknown + 1]; p < end; p++) {
      largest = Math.max(largest, Math.abs(values[2 * p]) + Math.abs(values[2 * p + 1]));
      const other = columns[p];
      const i = positionOf[other] - firstPivot;
      if (i < j) continue;
      const mirror = symmetric ? p : lowerBound(columns, unknown, rowStart[other], rowStart[other + 1]);
      if (i < pivots) {
        copyEntry(values, mirror, square, i + j * pivots);
        if (!symmetric) copyEntry(values, p, square, j + i * pivots);
      } else {
        copyEntry(values, mirror, lower, rowOf[firstPivot + i] + j * border);
        if (!symmetric) copyEntry(values, p, upper, rowOf[firstPivot + i] + j * border);
      }
    }
    if (!Number.isFinite(largest)) throw notFinite();
    rowSizes[firstPivot + j] = largest;
  }
}

function copyEntry(source: Float64Array, from: number, target: Values, to: number): void {
  target[2 * to] = source[2 * from];
  target[2 * to + 1] = source[2 * from + 1];
}

export function notFinite(): SolveError {
  return new SolveError(
    'The finite element system holds numbers that are not finite. ' +
      'Look for a material constant that is zero or huge, and for elements without volume.',
  );
}
