// Where every block lies in the one array that a factorisation uses. All of it is known before any number is computed.
//
// Inside a subtree, contributions live on two stacks that grow towards each other, one for even depths and one for
// odd: a front reads its children from one and writes to the other, so nothing is ever moved. The stacks and the
// contributions near the top of the tree borrow the space of factors that have not been computed yet.
import { sharedFloat64, sharedUint8 } from '../../parallel/shared.ts';
import { listAt } from '../sparse/lists.ts';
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

/** Space that is needed from one step to another. Step 0 is all the subtrees, and each top front is a step after it. */
interface Tenancy {
  length: number;
  first: number;
  last: number;
  moveIn(at: number): void;
}

export function layOut(tree: FrontTree, schedule: Schedule, symmetric: boolean, threads: number): Layout {
  const count = tree.parents.length;
  const [factorAt, contributionAt, onStack] = [sharedFloat64(count), sharedFloat64(count), sharedUint8(count)];
  const layout: Layout = { length: 0, factorAt, contributionAt, onStack, stackAt: [] };
  const contributions = Float64Array.from(tree.parents, (_, f) => contributionEntries(frontShape(tree, f), symmetric));
  const stepOf = new Int32Array(count);
  schedule.top.forEach((front, index) => (stepOf[front] = index + 1));

  let factorsEnd = 0;
  const factors: Placed[] = [];
  const placeFactor = (front: number): void => {
    factorAt[front] = factorsEnd;
    factorsEnd += factorEntries(frontShape(tree, front), symmetric);
    factors[stepOf[front]].end = factorsEnd;
  };
  factors.push({ at: 0, end: 0, first: 0, last: Infinity });
  for (let front = 0; front < count; front++) if (stepOf[front] === 0) placeFactor(front);
  for (const front of schedule.top) {
    factors.push({ at: factorsEnd, end: factorsEnd, first: stepOf[front], last: Infinity });
    placeFactor(front);
  }

  const tenancy = (fronts: Int32Array, first: number, last: number): Tenancy => ({
    length: fronts.reduce((sum, front) => sum + contributions[front], 0),
    first,
    last,
    moveIn: (at) => fronts.reduce((next, front) => (contributionAt[front] = next) + contributions[front], at),
  });
  const tenancies = Array.from(schedule.top).flatMap((front) => {
    const children = listAt(tree.children, front);
    const subtrees = children.filter((child) => stepOf[child] === 0);
    const others = Array.from(children).filter((child) => stepOf[child] > 0);
    return [
      ...others.map((child) => tenancy(Int32Array.of(child), stepOf[child], stepOf[front])),
      tenancy(subtrees, 0, stepOf[front]),
    ];
  });
  const stack = schedule.subtrees.reduce(
    (longest, root) => Math.max(longest, stackSubtree(tree, schedule.firstBelow[root], root, contributions, layout)),
    0,
  );
  for (let worker = 0; worker < Math.min(threads, schedule.subtrees.length); worker++) {
    tenancies.push({ length: stack, first: 0, last: 0, moveIn: (at) => layout.stackAt.push(at) });
  }
  layout.length = firstFit(factors, tenancies);
  return layout;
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

interface Placed {
  at: number;
  end: number;
  first: number;
  last: number;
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
