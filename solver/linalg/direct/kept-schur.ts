// The Schur complement on the kept unknowns K:   S = A(K, K) − Σ over the fronts of L(K, P) U(P, K).
//
// No contribution block carries any of it up the tree. It is summed from the finished factors, a strip of columns at
// a time, so it takes no memory beyond a strip for each worker, and the strips are independent.
import { ONE, ZERO } from '../../math/complex.ts';
import { defineTask } from '../../parallel/task.ts';
import { subBlock } from '../blas/blas.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { Scratch } from '../dense/scratch.ts';
import { listAt, lowerBound } from '../sparse/lists.ts';
import type { SparseMatrix } from '../sparse/matrix.ts';
import { notFinite } from './assembly.ts';
import { blockAt, halfCount, scatterAdd, STRIP, subtractProduct, type DoubleBlock } from './blocks.ts';
import { frontBlocks, type Factors } from './factors.ts';

interface KeptSchur {
  factors: Factors;
  matrix: SparseMatrix;
  schur: DenseMatrix;
}

/** The columns of S, or of Sᵀ for half 1, at the positions from `from` to `to`, from the diagonal down. */
interface Strip {
  half: number;
  from: number;
  to: number;
  sum: DoubleBlock;
  /** As much room again. */
  work: Float64Array;
}

const scratch = new Scratch();

/** Adds S to `schur`. There is a work item for each strip of the kept unknowns. */
export const addKeptSchur = defineTask<KeptSchur>(import.meta.url, 'addKeptSchur', (input, items) => {
  const { factors, matrix, schur } = input;
  const { size, keptCount, parents } = factors.tree;
  const room = scratch.doubles(4 * keptCount * STRIP);
  for (const item of items) {
    const from = size - keptCount + item * STRIP;
    const to = Math.min(from + STRIP, size);
    for (let half = 0; half < halfCount(factors.symmetric); half++) {
      const sum = blockAt(room, 0, size - from, to - from);
      const strip = { half, from, to, sum, work: room.subarray(sum.values.length) };
      sum.values.fill(0);
      for (let front = 0; front < parents.length; front++) subtractFront(factors, front, strip);
      addStrip(factors, strip, schur);
    }
    addEntries(factors, matrix, from, to, schur);
  }
});

function subtractFront(factors: Factors, index: number, { half, from, to, sum, work }: Strip): void {
  const { start, items } = factors.tree.borders;
  const first = lowerBound(items, from, start[index], start[index + 1]) - start[index];
  const last = lowerBound(items, to, start[index] + first, start[index + 1]) - start[index];
  if (first === last) return;
  const front = frontBlocks(factors, index);
  const positions = listAt(factors.tree.borders, index);
  const rows = front.border - first;
  const corner = positions[first] - from;
  if (positions[front.border - 1] - positions[first] === rows - 1) {
    return subtractProduct(front, front.borderBlocks, half, [first, last], ONE, subBlock(sum, corner, corner));
  }
  subtractProduct(front, front.borderBlocks, half, [first, last], ZERO, { values: work, offset: 0, stride: rows });
  for (let k = first; k < last; k++) {
    const base = (positions[k] - from) * sum.stride - from;
    scatterAdd(work, (k - first) * rows - first, positions, k, front.border, sum.values, base);
  }
}

/** Both loops write along the columns of `schur`, whose rows are in the order of the unknowns and not of positions. */
function addStrip({ tree, symmetric }: Factors, { half, from, to, sum }: Strip, schur: DenseMatrix): void {
  const kept = tree.unknownAt.slice(from).map((unknown) => unknown - (tree.size - tree.keptCount));
  const column = (k: number): Float64Array => blockAt(schur.values, kept[k] * schur.rows, schur.rows, 1).values;
  const { values, stride } = sum;
  let check = 0;
  for (let j = 0; j < to - from; j++) {
    for (let at = 2 * (j + j * stride), end = 2 * (j + 1) * stride; at < end; at++) check += values[at];
    if (half === 0) scatterAdd(values, j * stride, kept, j, stride, column(j), 0);
  }
  if (!Number.isFinite(check)) throw notFinite();
  if (half === 0 && !symmetric) return;
  for (let i = 1; i < stride; i++) {
    const target = column(i);
    for (let j = 0, end = Math.min(i, to - from); j < end; j++) {
      target[2 * kept[j]] += values[2 * (i + j * stride)];
      target[2 * kept[j] + 1] += values[2 * (i + j * stride) + 1];
    }
  }
}

/** Adds the entries of A(K, K) whose earlier position is in the strip: no other worker writes to those. */
function addEntries({ tree }: Factors, matrix: SparseMatrix, from: number, to: number, schur: DenseMatrix): void {
  const { rowStart, columns, values } = matrix;
  const firstKept = tree.size - tree.keptCount;
  const add = (row: number, p: number): void => {
    if (!Number.isFinite(values[2 * p] + values[2 * p + 1])) throw notFinite();
    const at = 2 * (row - firstKept + (columns[p] - firstKept) * schur.rows);
    schur.values[at] += values[2 * p];
    schur.values[at + 1] += values[2 * p + 1];
  };
  for (let position = from; position < to; position++) {
    const row = tree.unknownAt[position];
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
      const other = columns[p];
      if (tree.positionOf[other] < position) continue;
      add(row, p);
      if (other !== row) add(other, lowerBound(columns, row, rowStart[other], rowStart[other + 1]));
    }
  }
}
