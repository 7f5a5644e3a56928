// Where every block lies in the one array that a factorisation uses. All of it is known before any number is computed.
//
// Inside a subtree, contributions live on two stacks that grow towards each other, one for even depths and one for
// odd: a front reads its children from one and writes to the other, so nothing is ever moved. The stacks and the
// contributions near the top of the tree borrow the space of factors that have not been computed yet.
import { sharedFloat64, sharedUint8 } from '../../parallel/shared.ts';
import { groupByLabel, listAt, type Lists } from '../sparse/lists.ts';
import { contributionEntries, factorEntries } from './blocks.ts';
import { frontShape, type FrontTree } from './front-tree.ts';
import type { Schedule } from './schedule.ts';

/** Places and lengths count complex entries. */
export interface Layout {
  length: number;
  factorAt: Float64Array;
  /** Counted from the worker's entry of `stackAt` where `onStack` is set. */
  contributionAt: Float64Array;
  onStack: Uint8Array;
  stackAt: number[];
}

/** From one step to another, both included. Step 0 is all the subtrees, and each top front is a step after it. */
interface Period {
  first: number;
  last: number;
}

/** Space that is in use for a period. */
interface Placed extends Period {
  at: number;
  end: number;
}

/** Space that is wanted for a period. */
interface Tenancy extends Period {
  length: number;
  moveIn(at: number): void;
}

export function layOut(tree: FrontTree, schedule: Schedule, symmetric: boolean, threads: number): Layout {
  const count = tree.parents.length;
  const [factorAt, contributionAt, onStack] = [sharedFloat64(count), sharedFloat64(count), sharedUint8(count)];
  const layout: Layout = { length: 0, factorAt, contributionAt, onStack, stackAt: [] };
  const lengths = Float64Array.from(tree.parents, (_, f) => contributionEntries(frontShape(tree, f), symmetric));
  const stepOf = new Int32Array(count);
  schedule.top.forEach((front, index) => (stepOf[front] = index + 1));

  const factors = placeFactors(tree, groupByLabel(stepOf, schedule.top.length + 1), symmetric, factorAt);
  const tenancies = Array.from(schedule.top).flatMap((f) => childTenancies(tree, f, stepOf, lengths, contributionAt));
  const stack = schedule.subtrees.reduce(
    (longest, root) => Math.max(longest, stackSubtree(tree, schedule.firstBelow[root], root, lengths, layout)),
    0,
  );
  for (let worker = 0; worker < Math.min(threads, schedule.subtrees.length); worker++) {
    tenancies.push({ length: stack, first: 0, last: 0, moveIn: (at) => layout.stackAt.push(at) });
  }
  layout.length = firstFit(factors, tenancies);
  return layout;
}

/** The factors lie end to end in the order of their steps, and stay for good. */
function placeFactors(tree: FrontTree, steps: Lists, symmetric: boolean, factorAt: Float64Array): Placed[] {
  let end = 0;
  return Array.from({ length: steps.start.length - 1 }, (_, step) => {
    const at = end;
    for (const front of listAt(steps, step)) {
      factorAt[front] = end;
      end += factorEntries(frontShape(tree, front), symmetric);
    }
    return { at, end, first: step, last: Infinity };
  });
}

/** Room for the contributions to a top front. Those from subtrees, which may be thousands, share one tenancy. */
function childTenancies(
  tree: FrontTree,
  parent: number,
  stepOf: Int32Array,
  lengths: Float64Array,
  contributionAt: Float64Array,
): Tenancy[] {
  const tenancy = (fronts: number[], first: number): Tenancy => ({
    length: fronts.reduce((sum, front) => sum + lengths[front], 0),
    first,
    last: stepOf[parent],
    moveIn: (at) => fronts.reduce((next, front) => (contributionAt[front] = next) + lengths[front], at),
  });
  const children = Array.from(listAt(tree.children, parent));
  const [subtrees, others] = [children.filter((f) => stepOf[f] === 0), children.filter((f) => stepOf[f] > 0)];
  return [...others.map((child) => tenancy([child], stepOf[child])), tenancy(subtrees, 0)];
}

/** Places the contributions of the fronts from `first` to just before `root`, and returns the length they need. */
function stackSubtree(tree: FrontTree, first: number, root: number, lengths: Float64Array, layout: Layout): number {
  const { contributionAt, onStack } = layout;
  const parity = new Uint8Array(root - first + 1);
  for (let front = root - 1; front >= first; front--) parity[front - first] = 1 - parity[tree.parents[front] - first];
  const heights = [0, 0];
  let peak = 0;
  for (let front = first; front < root; front++) {
    const own = parity[front - first];
    onStack[front] = 1;
    contributionAt[front] = own ? heights[own] + lengths[front] : heights[own];
    heights[own] += lengths[front];
    peak = Math.max(peak, heights[0] + heights[1]);
    for (const child of listAt(tree.children, front)) heights[1 - own] -= lengths[child];
  }
  for (let front = first; front < root; front++) {
    if (parity[front - first]) contributionAt[front] = peak - contributionAt[front];
  }
  return peak;
}

/** Gives each tenancy the lowest place that is free for all its steps, and returns the length of the whole. */
function firstFit(placed: Placed[], tenancies: Tenancy[]): number {
  // The last steps have the least room, so they choose first.
  for (const tenancy of tenancies.sort((a, b) => b.last - a.last || a.first - b.first)) {
    const { length, first, last } = tenancy;
    let at = 0;
    for (const other of placed.sort((a, b) => a.at - b.at)) {
      if (other.first <= last && other.last >= first && other.at < at + length) at = Math.max(at, other.end);
    }
    placed.push({ at, end: at + length, first, last });
    tenancy.moveIn(at);
  }
  return placed.reduce((length, { end }) => Math.max(length, end), 0);
}
