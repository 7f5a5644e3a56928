// Solves A(E, E) x(E) = b(E) − A(E, K) x(K) with the factors, where E is eliminated and K is kept: up the tree with
// L, then down with U, whose border columns take in the known x(K). On the way up a branch writes only to its own
// positions, and passes the rest to its parent. So workers can share the branches of one group of right sides.
import { MINUS_ONE, ONE, ZERO } from '../../math/complex.ts';
import { portion, runStage, type Job } from '../../parallel/job.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { blas, type Block, type Values } from '../blas/blas.ts';
import { backwardSolve, forwardSolve } from '../dense/factor.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { Scratch } from '../dense/scratch.ts';
import { listAt, lowerBound } from '../sparse/lists.ts';
import { notFinite } from './assembly.ts';
import { blockAt, scatterAdd } from './blocks.ts';
import { frontBlocks, type Factors } from './factors.ts';

/** How many right sides go through the tree together. */
export const GROUP = 32;
const SOLVING = 'Solving in the volume';

interface Group {
  factors: Factors;
  count: number;
  given: Block;
  /** The same by position, in the precision of the factors. */
  sides: Block;
  passed: Values;
}

const [groupScratch, tailScratch] = [new Scratch(), new Scratch()];
/** For each position in the border of the branch at hand, its row in what the branch passes on. */
let passedRowOf = new Int32Array(0);

function groupOf(factors: Factors, x: DenseMatrix, index: number, scratch: Scratch): Group {
  const { size, keptCount, unknownAt, branches } = factors.tree;
  const count = Math.min(GROUP, x.columns - index * GROUP);
  const memory = scratch.like(factors.values, 2 * count * (size + branches.passedStart[branches.roots.length]));
  const [given, sides] = [blockAt(x.values, index * GROUP * size, size, count), blockAt(memory, 0, size, count)];
  gather(given, unknownAt.subarray(size - keptCount), count, { ...sides, offset: size - keptCount });
  return { factors, count, given, sides, passed: memory.subarray(2 * size * count) };
}

function passedBy({ factors, count, passed }: Group, branch: number): Block {
  const { passedStart } = factors.tree.branches;
  return blockAt(passed, count * passedStart[branch], passedStart[branch + 1] - passedStart[branch], count);
}

function ascend(group: Group, branch: number): void {
  const { factors, count, given, sides } = group;
  const { branches, borders, pivotStart, unknownAt, size } = factors.tree;
  const [first, root] = [branches.firsts[branch], branches.roots[branch]];
  const [from, to] = [pivotStart[first], pivotStart[root + 1]];
  gather(given, unknownAt.subarray(from, to), count, { ...sides, offset: from });
  const passed = passedBy(group, branch);
  passed.values.fill(0);
  if (passedRowOf.length < size) passedRowOf = new Int32Array(size);
  for (let row = 0; row < passed.stride; row++) passedRowOf[borders.items[borders.start[root] + row]] = row;
  const add = (front: number, { values, stride }: Block): void => {
    const border = listAt(borders, front);
    const own = lowerBound(border, to, 0, stride);
    for (let j = 0; j < count; j++) {
      scatterAdd(values, j * stride, border, 0, own, sides.values, j * size);
      for (let i = own; i < stride; i++) {
        const write = 2 * (passedRowOf[border[i]] + j * passed.stride);
        passed.values[write] += values[2 * (i + j * stride)];
        passed.values[write + 1] += values[2 * (i + j * stride) + 1];
      }
    }
  };
  for (const child of listAt(branches.children, branch)) add(branches.roots[child], passedBy(group, child));
  for (let front = first; front <= root; front++) {
    const head = { ...sides, offset: pivotStart[front] };
    // The right side is often zero in most of the volume, or in all of it.
    if (isZero(head, pivotStart[front + 1] - pivotStart[front], count)) continue;
    const { pivots, inner, pivotBlock, borderBlocks } = frontBlocks(factors, front);
    const tail = blockAt(tailScratch.like(factors.values, 2 * inner * count), 0, inner, count);
    forwardSolve(pivotBlock, count, head, tail);
    blas().gemm(false, false, inner, count, pivots, MINUS_ONE, borderBlocks[0], head, ZERO, tail);
    add(front, tail);
  }
}

function descend({ factors, count, given, sides }: Group, branch: number): void {
  const { branches, borders, pivotStart, unknownAt, size } = factors.tree;
  const [first, root] = [branches.firsts[branch], branches.roots[branch]];
  for (let front = root; front >= first; front--) {
    const { firstPivot, pivots, border, pivotBlock, borderBlocks } = frontBlocks(factors, front);
    const head = { ...sides, offset: firstPivot };
    const tail = blockAt(tailScratch.like(factors.values, 2 * border * count), 0, border, count);
    const upper = borderBlocks[borderBlocks.length - 1];
    gather(sides, listAt(borders, front), count, tail);
    if (border > 0) blas().gemm(true, false, pivots, count, border, MINUS_ONE, upper, tail, ONE, head);
    backwardSolve(pivotBlock, count, head, tail);
  }
  let sum = 0;
  for (let j = 0; j < count; j++) {
    for (let position = pivotStart[first]; position < pivotStart[root + 1]; position++) {
      const read = 2 * (position + j * size);
      const write = 2 * (unknownAt[position] + j * size);
      sum += given.values[write] = sides.values[read];
      sum += given.values[write + 1] = sides.values[read + 1];
    }
  }
  if (!Number.isFinite(sum)) throw notFinite();
}

/** Each worker takes whole groups. */
export const substitute = defineTask(
  import.meta.url,
  'substitute',
  ({ factors, x }: { factors: Factors; x: DenseMatrix }, items) => {
    const { length } = factors.tree.branches.roots;
    for (const item of items) {
      const group = groupOf(factors, x, item, groupScratch);
      for (let step = 0; step < 2 * length; step++) {
        items.throwIfCancelled();
        if (step < length) ascend(group, step);
        else descend(group, 2 * length - 1 - step);
      }
    }
  },
);

/** The items go up the branches and down again. `sweeps` counts the times that each has been through. */
const shareBranches = defineTask(import.meta.url, 'shareBranches', (group: Group & { sweeps: Int32Array }, items) => {
  const { parents, children } = group.factors.tree.branches;
  for (const item of items) {
    const branch = Math.min(item, items.count - 1 - item);
    if (item === branch) {
      for (const child of listAt(children, branch)) items.waitFor(group.sweeps, child, 1);
      ascend(group, branch);
    } else {
      if (parents[branch] < 0) items.waitFor(group.sweeps, branch, 1);
      else items.waitFor(group.sweeps, parents[branch], 2);
      descend(group, branch);
    }
    items.signal(group.sweeps, branch);
  }
});

/** Both ways of sharing the work give the same bits. */
export async function substituteOnPool(factors: Factors, x: DenseMatrix, scratch: Scratch, job: Job): Promise<void> {
  const [groups, { length }] = [Math.ceil(x.columns / GROUP), factors.tree.branches.roots];
  if (length <= 1 || groups >= job.pool.threads) return runStage(substitute, { factors, x }, groups, job, SOLVING);
  for (let index = 0; index < groups; index++) {
    const group = { ...groupOf(factors, x, index, scratch), sweeps: sharedInt32(length) };
    await runStage(shareBranches, group, 2 * length, portion(job, index / groups, (index + 1) / groups), SOLVING);
  }
}

/** Row i of the target gets row `rows[i]` of the source. */
function gather(source: Block, rows: Int32Array, count: number, target: Block): void {
  const [from, to] = [source.values, target.values];
  for (let j = 0; j < count; j++) {
    for (let i = 0, write = 2 * (target.offset + j * target.stride); i < rows.length; i++, write += 2) {
      const read = 2 * (rows[i] + j * source.stride);
      to[write] = from[read];
      to[write + 1] = from[read + 1];
    }
  }
}

function isZero({ values, offset, stride }: Block, rows: number, count: number): boolean {
  for (let j = 0; j < count; j++) {
    const top = 2 * (offset + j * stride);
    for (let at = top; at < top + 2 * rows; at++) if (values[at] !== 0) return false;
  }
  return true;
}
