// Solves A(E, E) x(E) = b(E) − A(E, K) x(K) with the factors, where E is eliminated and K is kept: up the tree with
// L, then down with U, whose border columns take in the known x(K). Each worker takes a group of right sides.
import { MINUS_ONE, ONE, ZERO } from '../../math/complex.ts';
import { defineTask } from '../../parallel/task.ts';
import { blas } from '../blas/blas.ts';
import { backwardSolve, forwardSolve } from '../dense/factor.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { Scratch } from '../dense/scratch.ts';
import { listAt } from '../sparse/lists.ts';
import { notFinite } from './assembly.ts';
import { blockAt, scatterAdd, type DoubleBlock } from './blocks.ts';
import { frontBlocks, type Factors, type FrontBlocks } from './factors.ts';

/** How many right sides a work item takes. */
export const GROUP = 32;

interface Substitution {
  factors: Factors;
  x: DenseMatrix;
}

const [sidesScratch, tailScratch] = [new Scratch(), new Scratch()];

export const substitute = defineTask<Substitution>(import.meta.url, 'substitute', ({ factors, x }, items) => {
  const { size, keptCount, unknownAt, positionOf, parents, borders } = factors.tree;
  for (const item of items) {
    const count = Math.min(GROUP, x.columns - item * GROUP);
    const given = blockAt(x.values, item * GROUP * size, size, count);
    const sides = blockAt(sidesScratch.doubles(2 * size * count), 0, size, count);
    const visit = (step: typeof forward, front: number): void => {
      items.throwIfCancelled();
      step(frontBlocks(factors, front), listAt(borders, front), count, sides);
    };
    gather(given, unknownAt, count, sides);
    for (let front = 0; front < parents.length; front++) visit(forward, front);
    for (let front = parents.length - 1; front >= 0; front--) visit(backward, front);
    if (!Number.isFinite(sides.values.reduce((sum, value) => sum + value, 0))) throw notFinite();
    gather(sides, positionOf.subarray(0, size - keptCount), count, given);
  }
});

function forward(front: FrontBlocks, border: Int32Array, count: number, sides: DoubleBlock): void {
  const { pivots, inner } = front;
  const head = { ...sides, offset: front.firstPivot };
  // The right side is often zero in most of the volume, or in all of it.
  if (isZero(head, pivots, count)) return;
  const tail = blockAt(tailScratch.doubles(2 * inner * count), 0, inner, count);
  forwardSolve(front.pivotBlock, count, head, tail);
  blas().gemm(false, false, inner, count, pivots, MINUS_ONE, front.borderBlocks[0], head, ZERO, tail);
  for (let j = 0; j < count; j++) scatterAdd(tail.values, j * inner, border, 0, inner, sides.values, j * sides.stride);
}

function backward(front: FrontBlocks, border: Int32Array, count: number, sides: DoubleBlock): void {
  const head = { ...sides, offset: front.firstPivot };
  const tail = blockAt(tailScratch.doubles(2 * border.length * count), 0, border.length, count);
  const upper = front.borderBlocks[front.borderBlocks.length - 1];
  gather(sides, border, count, tail);
  if (border.length > 0)
    blas().gemm(true, false, front.pivots, count, border.length, MINUS_ONE, upper, tail, ONE, head);
  backwardSolve(front.pivotBlock, count, head, tail);
}

/** Row i of the target gets row `rows[i]` of the source. */
function gather(source: DoubleBlock, rows: Int32Array, count: number, target: DoubleBlock): void {
  const [from, to] = [source.values, target.values];
  for (let j = 0; j < count; j++) {
    for (let i = 0, write = 2 * j * target.stride; i < rows.length; i++, write += 2) {
      const read = 2 * (rows[i] + j * source.stride);
      to[write] = from[read];
      to[write + 1] = from[read + 1];
    }
  }
}

function isZero({ values, offset, stride }: DoubleBlock, rows: number, count: number): boolean {
  for (let j = 0; j < count; j++) {
    const top = 2 * (offset + j * stride);
    for (let at = top; at < top + 2 * rows; at++) if (values[at] !== 0) return false;
  }
  return true;
}
