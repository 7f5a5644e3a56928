// The multifrontal solver on one thread, for preconditioners. It computes in double precision, and keeps the factors in
// single: each front is rounded when it is finished, and widened again when a solve passes through it.
// Rounding L, and not A = L Lᵀ, leaves a field of tiny energy, such as a gradient, with a tiny energy.
import type { WorkItems } from '../../parallel/task.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import type { SparseMatrix } from '../sparse/matrix.ts';
import type { Analysis } from './analysis.ts';
import { factorEntries } from './blocks.ts';
import { eliminate } from './elimination.ts';
import type { Factors } from './factors.ts';
import { frontShape } from './front-tree.ts';
import type { Layout } from './layout.ts';
import { layOutSerially, substituteSerially } from './serial.ts';

/** Lengths and places count complex entries. */
export interface CompactPlan extends Pick<Factors, 'tree' | 'symmetric' | 'interchanges'> {
  /** Of the work space, in which every front lies at the start. */
  layout: Layout;
  /** Where each front is kept, and then the length of them all. */
  keptAt: Float64Array;
}

export interface CompactMemory {
  kept: Float32Array;
  work: Float64Array;
}

/** No unknown of the analysis may be kept back. */
export function planCompact(tree: Analysis, symmetric: boolean): CompactPlan {
  const whole = layOutSerially(tree, symmetric);
  const keptAt = new Float64Array(tree.parents.length + 1);
  let largest = 0;
  tree.parents.forEach((_, front) => {
    const entries = factorEntries(frontShape(tree, front), symmetric);
    keptAt[front + 1] = keptAt[front] + entries;
    largest = Math.max(largest, entries);
  });
  const length = largest + whole.length - keptAt[tree.parents.length];
  const layout = { ...whole, length, factorAt: whole.factorAt.fill(0), stackAt: [largest] };
  return { tree, symmetric, layout, keptAt, interchanges: new Int32Array(2 * tree.size) };
}

export function keptEntries({ keptAt }: CompactPlan): number {
  return keptAt[keptAt.length - 1];
}

export function factorCompactly(
  plan: CompactPlan,
  matrix: SparseMatrix,
  { kept, work }: CompactMemory,
  items: WorkItems,
): void {
  const { tree, layout, keptAt } = plan;
  const factors = { ...plan, values: work, rowSizes: new Float64Array(tree.size) };
  for (let front = 0; front < tree.parents.length; front++) {
    items.throwIfCancelled();
    eliminate({ factors, matrix, stack: layout.stackAt[0] }, front);
    narrow(work, kept.subarray(2 * keptAt[front], 2 * keptAt[front + 1]));
  }
}

/** Replaces right sides by their solutions. */
export function solveCompactly(plan: CompactPlan, { kept, work }: CompactMemory, x: DenseMatrix): void {
  const fetch = (front: number): void => widen(kept.subarray(2 * plan.keptAt[front], 2 * plan.keptAt[front + 1]), work);
  substituteSerially({ ...plan, values: work, rowSizes: new Float64Array(), fetch }, x);
}

// These loops are faster than `set`, which takes each number of a shared array atomically.
function narrow(from: Float64Array, to: Float32Array): void {
  for (let at = 0; at < to.length; at++) to[at] = from[at];
}

function widen(from: Float32Array, to: Float64Array): void {
  for (let at = 0, { length } = from; at < length; at += 2) {
    to[at] = from[at];
    to[at + 1] = from[at + 1];
  }
}
