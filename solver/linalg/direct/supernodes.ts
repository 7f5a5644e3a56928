// Relaxed supernodes (Ashcraft and Grimes, 1989): a vertex joins its parent's front when the zeros that this stores
// cost less than passing a contribution block between two fronts.
import { groupByLabel, type Lists } from '../sparse/lists.ts';
import { postorder, type EliminationTree } from './elimination-tree.ts';

/** What a front costs beyond its arithmetic, and what one entry of a contribution block does, in multiply-adds. */
const FRONT_COST = 20_000;
const ENTRY_COST = 10;
/** What storing one more entry of the factor costs, in multiply-adds. */
const STORAGE_COST = 40;

export interface Supernodes {
  /** The vertices of each supernode. The supernodes are in postorder. */
  vertices: Lists;
  parents: Int32Array;
}

export function relaxedSupernodes(tree: EliminationTree, weights: Int32Array): Supernodes {
  const { parents } = tree;
  const absorbed = absorbChildren(tree, weights);
  const labels = new Int32Array(parents.length);
  const tops = parents.map((_, v) => v).filter((v) => !absorbed[v]);
  tops.forEach((v, label) => (labels[v] = label));
  for (let v = parents.length - 1; v >= 0; v--) if (absorbed[v]) labels[v] = labels[parents[v]];

  const order = postorder(tops.map((v) => (parents[v] < 0 ? -1 : labels[parents[v]])));
  const rank = new Int32Array(order.length);
  order.forEach((label, k) => (rank[label] = k));
  const supernodeOf = labels.map((label) => rank[label]);
  return {
    vertices: groupByLabel(supernodeOf, order.length),
    parents: order.map((label) => (parents[tops[label]] < 0 ? -1 : supernodeOf[parents[tops[label]]])),
  };
}

/** Flags the vertices that join their parent. Of several children, those that bring the fewest zeros ask first. */
function absorbChildren({ parents, borders }: EliminationTree, weights: Int32Array): Uint8Array {
  const children = groupByLabel(parents, parents.length);
  const pivots = weights.slice();
  const absorbed = new Uint8Array(parents.length);
  for (let v = 0; v < parents.length; v++) {
    const candidates = children.items.subarray(children.start[v], children.start[v + 1]);
    if (candidates.length > 1) candidates.sort((a, b) => borders[b] - borders[a]);
    for (const child of candidates) {
      const [border, widened] = [borders[child], pivots[v] + borders[v]];
      const zeros = pivots[child] * (widened - border);
      const added = zeros * (STORAGE_COST + (pivots[child] + widened + border) / 2);
      if (added > FRONT_COST + (ENTRY_COST * border * border) / 2) continue;
      absorbed[child] = 1;
      pivots[v] += pivots[child];
    }
  }
  return absorbed;
}
