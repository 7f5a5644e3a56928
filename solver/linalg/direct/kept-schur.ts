// The Schur complement on the kept unknowns K:   S = A(K, K) − Σ over the fronts of L(K, P) U(P, K).
//
// No contribution block carries any of it up the tree. It is summed from the finished factors, a strip of columns at
// a time, so it takes no memory beyond a strip for each worker, and the strips are independent.
import { ONE, ZERO } from '../../math/complex.ts';
import { defineTask } from '../../parallel/task.ts';
import { subBlock, type Block, type Values } from '../blas/blas.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { Scratch } from '../dense/scratch.ts';
import { listAt, lowerBound } from '../sparse/lists.ts';
import type { SparseMatrix } from '../sparse/matrix.ts';
import { notFinite } from './assembly.ts';
import { blockAt, halfCount, scatterAdd, STRIP, subtractProduct } from './blocks.ts';
import { frontBlocks, type Factors } from './factors.ts';

interface KeptSchur {
  factors: Factors;
  matrix: SparseMatrix;
  schur: DenseMatrix;
}

/** The columns of S, or of Sᵀ for half 1, for the unknowns from `from` to `to`, from the diagonal down. */
interface Strip {
  half: number;
  from: number;
  to: number;
  sum: Block;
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
      addEntries(matrix, strip);
      for (let front = 0; front < parents.length; front++) subtractFront(factors, front, strip);
      addStrip(strip, factors.symmetric, item * STRIP, schur);
    }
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

/** Adds the entries of A(K, K) to a strip. */
function addEntries({ rowStart, columns, values, symmetric }: SparseMatrix, { half, from, to, sum }: Strip): void {
  for (let j = from; j < to; j++) {
    for (let p = lowerBound(columns, j, rowStart[j], rowStart[j + 1]); p < rowStart[j + 1]; p++) {
      const i = columns[p];
      const entry = symmetric || half === 1 ? p : lowerBound(columns, j, rowStart[i], rowStart[i + 1]);
      const at = i - from + (j - from) * sum.stride;
      sum.values[2 * at] += values[2 * entry];
      sum.values[2 * at + 1] += values[2 * entry + 1];
    }
  }
}

/** Adds a strip below the diagonal of S, or its transpose above it, or both. The strip begins at (corner, corner). */
function addStrip({ half, from, to, sum }: Strip, symmetric: boolean, corner: number, schur: DenseMatrix): void {
  const { values, stride: height } = sum;
  const width = to - from;
  const column = (j: number): Float64Array => schur.values.subarray(2 * (corner + (corner + j) * schur.rows));
  if (half === 0) for (let j = 0; j < width; j++) addLine(values, j * height, 1, j, height, column(j));
  if (half === 1 || symmetric) {
    for (let i = 1; i < height; i++) addLine(values, i, height, 0, Math.min(i, width), column(i));
  }
}

/** target[k] += source[start + k step] for k from `from` to `to`. */
function addLine(source: Values, start: number, step: number, from: number, to: number, target: Float64Array): void {
  let check = 0;
  for (let k = from, read = 2 * (start + from * step); k < to; k++, read += 2 * step) {
    const re = source[read];
    const im = source[read + 1];
    target[2 * k] += re;
    target[2 * k + 1] += im;
    check += re + im;
  }
  if (!Number.isFinite(check)) throw notFinite();
}
