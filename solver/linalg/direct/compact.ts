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
  let [largest, stack] = [0, whole.length];
  tree.parents.forEach((_, front) => {
    const shape = frontShape(tree, front);
    const entries = factorEntries(shape, symmetric);
    keptAt[front + 1] = keptAt[front] + entries - (symmetric ? (shape.pivots * (shape.pivots - 1)) / 2 : 0);
    largest = Math.max(largest, entries);
    stack -= entries;
  });
  const layout = { ...whole, length: largest + stack, factorAt: whole.factorAt.fill(0), stackAt: [largest] };
  return { tree, symmetric, layout, keptAt, interchanges: new Int32Array(2 * tree.size) };
}

export function keptEntries({ keptAt }: CompactPlan): number {
  return keptAt[keptAt.length - 1];
}

export function factorCompactly(
  plan: CompactPlan,
  matrix: SparseMatrix,
  memory: CompactMemory,
  items: WorkItems,
): void {
  const { tree, layout } = plan;
  const factors = { ...plan, values: memory.work, rowSizes: new Float64Array(tree.size) };
  for (let front = 0; front < tree.parents.length; front++) {
    items.throwIfCancelled();
    eliminate({ factors, matrix, stack: layout.stackAt[0] }, front);
    forEachRun(plan, front, memory, (kept, work) => kept.set(work));
  }
}

/** Replaces right sides by their solutions. */
export function solveCompactly(plan: CompactPlan, memory: CompactMemory, x: DenseMatrix): void {
  const fetch = (front: number): void => forEachRun(plan, front, memory, (kept, work) => work.set(kept));
  substituteSerially({ ...plan, values: memory.work, rowSizes: new Float64Array(), fetch }, x);
}

/** Visits each run of a front's numbers in both its places. Of a symmetric pivot block, only the lower triangle is kept. */
function forEachRun(
  { tree, symmetric, keptAt }: CompactPlan,
  front: number,
  { kept, work }: CompactMemory,
  visit: (kept: Float32Array, work: Float64Array) => void,
): void {
  const pivots = symmetric ? tree.pivotStart[front + 1] - tree.pivotStart[front] : 0;
  for (let j = 0, at = 2 * keptAt[front]; j <= pivots; j++) {
    const length = j < pivots ? 2 * (pivots - j) : 2 * keptAt[front + 1] - at;
    const first = 2 * j * (j < pivots ? pivots + 1 : pivots);
    visit(kept.subarray(at, (at += length)), work.subarray(first, first + length));
  }
}
