// How a substitution is shared out. The tree is cut into branches, each a whole subtree or one front above the subtrees.
// The cuts do not depend on the thread count, and so neither does the order of any sum.
import { sharedInt32 } from '../../parallel/shared.ts';
import { groupByLabel, type Lists } from '../sparse/lists.ts';
import { factorEntries } from './blocks.ts';
import { frontShape, type FrontTree } from './front-tree.ts';

const SUBTREES = 48;
/** Fewer entries than this are not worth sharing. */
const SMALLEST_SUBTREE = 1e5;
/** The time that a front takes beside its entries, in entries. */
const FRONT_ENTRIES = 3000;

/** Children come before their parents, and branches that can run together are side by side. */
export interface Branches {
  /** A branch has the fronts from its first to its root. */
  firsts: Int32Array;
  roots: Int32Array;
  /** −1 for none. */
  parents: Int32Array;
  children: Lists;
  /** Where the rows that each passes to its parent begin, among those of all. The last number is their count. */
  passedStart: Int32Array;
}

export function cutBranches(tree: FrontTree): Branches {
  const fronts = tree.parents.map((_, front) => front);
  const work = Float64Array.from(fronts, (front) => FRONT_ENTRIES + factorEntries(frontShape(tree, front), true));
  const limit = Math.max(work.reduce((sum, part) => sum + part, 0) / SUBTREES, SMALLEST_SUBTREE);
  const [firstBelow, heights] = [fronts.slice(), new Int32Array(fronts.length)];
  tree.parents.forEach((parent, front) => {
    if (parent < 0) return;
    work[parent] += work[front];
    firstBelow[parent] = Math.min(firstBelow[parent], firstBelow[front]);
  });
  tree.parents.forEach((parent, front) => {
    if (parent >= 0 && work[parent] > limit) heights[parent] = Math.max(heights[parent], heights[front] + 1);
  });
  const roots = fronts
    .filter((front) => tree.parents[front] < 0 || heights[tree.parents[front]] > 0)
    .sort((a, b) => heights[a] - heights[b] || work[b] - work[a]);
  const branchOf = new Int32Array(fronts.length);
  const passedStart = sharedInt32(roots.length + 1);
  roots.forEach((root, branch) => {
    branchOf[root] = branch;
    passedStart[branch + 1] = passedStart[branch] + tree.innerCounts[root];
  });
  const parents = roots.map((root) => (tree.parents[root] < 0 ? -1 : branchOf[tree.parents[root]]));
  const { start, items } = groupByLabel(parents, roots.length);
  return {
    firsts: sharedInt32(roots.map((root) => (heights[root] > 0 ? root : firstBelow[root]))),
    roots: sharedInt32(roots),
    parents: sharedInt32(parents),
    children: { start: sharedInt32(start), items },
    passedStart,
  };
}
