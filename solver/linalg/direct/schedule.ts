// Who eliminates which front: first each worker takes whole subtrees, then all share each front above them.
import { frontFlops, frontShape, type FrontTree } from './front-tree.ts';

/** A pivot block of this size is factored on the pool whatever the thread count, so that its bits never change. */
export const POOL_PIVOTS = 640;
const SUBTREES_PER_THREAD = 4;
/** Less work than this is not worth sharing. */
const SMALLEST_SHARED_WORK = 3e8;
/** The time that goes into a front, and into each of its entries, beside the arithmetic. In flops. */
const FRONT_WORK = 5e5;
const ENTRY_WORK = 200;

export interface Schedule {
  /** The roots of the subtrees, the most work first. */
  subtrees: Int32Array;
  /** The other fronts, children before parents. */
  top: Int32Array;
  /** The subtree of front f is the fronts from `firstBelow[f]` to f. */
  firstBelow: Int32Array;
  /** The time that each front should take, in flops. */
  work: Float64Array;
}

export function scheduleFronts(tree: FrontTree, threads: number): Schedule {
  const { parents } = tree;
  const fronts = parents.map((_, front) => front);
  const work = Float64Array.from(fronts, (front) => {
    const shape = frontShape(tree, front);
    return frontFlops(shape).inTree + FRONT_WORK + ENTRY_WORK * (shape.pivots + shape.inner / 2) * shape.border;
  });
  const total = work.reduce((sum, part) => sum + part, 0);
  const limit = Math.max(total / (SUBTREES_PER_THREAD * threads), SMALLEST_SHARED_WORK);

  const workBelow = work.slice();
  const firstBelow = fronts.slice();
  const isTop = new Uint8Array(parents.length);
  parents.forEach((parent, front) => {
    if (workBelow[front] > limit || frontShape(tree, front).pivots >= POOL_PIVOTS) isTop[front] = 1;
    if (parent < 0) return;
    isTop[parent] |= isTop[front];
    workBelow[parent] += workBelow[front];
    firstBelow[parent] = Math.min(firstBelow[parent], firstBelow[front]);
  });
  const subtrees = fronts
    .filter((front) => !isTop[front] && (parents[front] < 0 || isTop[parents[front]]))
    .sort((a, b) => workBelow[b] - workBelow[a]);
  return { subtrees, top: fronts.filter((front) => isTop[front]), firstBelow, work };
}
