// The elimination tree of a graph, and the length of each column of its factor, in time close to that of reading it.
// After Liu (1990) for the tree and Gilbert, Ng and Peyton (1994) for the counts, here with weighted vertices.
import type { Graph } from '../ordering/graph.ts';

export interface EliminationTree {
  /** The first later vertex in each vertex's column, or −1 when there is none or it is not eliminated. */
  parents: Int32Array;
  /** The weight of all later vertices in each vertex's column, eliminated or not. */
  borders: Int32Array;
}

/** The tree for eliminating the first `count` vertices of the graph, in order. */
export function eliminationTree(graph: Graph, count: number): EliminationTree {
  const parents = findParents(graph, count);
  return { parents, borders: columnWeights(graph, parents) };
}

/** The nodes of a forest, each subtree in one piece with its root last. Parents must follow their children. */
export function postorder(parents: Int32Array): Int32Array {
  const sizes = new Int32Array(parents.length).fill(1);
  for (let v = 0; v < parents.length; v++) if (parents[v] >= 0) sizes[parents[v]] += sizes[v];
  const order = new Int32Array(parents.length);
  const free = new Int32Array(parents.length);
  for (let v = parents.length - 1, end = parents.length; v >= 0; v--) {
    const first = parents[v] < 0 ? (end -= sizes[v]) : (free[parents[v]] -= sizes[v]);
    order[(free[v] = first + sizes[v] - 1)] = v;
  }
  return order;
}

function findParents({ start, items }: Graph, count: number): Int32Array {
  const parents = new Int32Array(count).fill(-1);
  const ancestors = new Int32Array(count).fill(-1);
  for (let v = 0; v < count; v++) {
    for (let p = start[v], end = start[v + 1]; p < end; p++) {
      for (let u = items[p]; u >= 0 && u < v;) {
        const next = ancestors[u];
        ancestors[u] = v;
        if (next < 0) parents[u] = v;
        u = next;
      }
    }
  }
  return parents;
}

/**
 * Row i of the factor is a union of paths up the tree. Put w(i) on the foot of each path, and −w(i) where it meets
 * the path before it and on i itself: then the sum over the subtree of v is the weight of the rows in column v.
 */
function columnWeights({ size, start, items, weights }: Graph, parents: Int32Array): Int32Array {
  const count = parents.length;
  const sums = new Int32Array(count);
  const lastFoot = new Int32Array(size).fill(-1);
  const links = parents.map((_, v) => v);
  for (const v of postorder(parents)) {
    if (lastFoot[v] >= 0) sums[v] -= weights[v];
    for (let p = start[v], end = start[v + 1]; p < end; p++) {
      const row = items[p];
      if (row < v) continue;
      sums[v] += weights[row];
      const meeting = lowestOpenAncestor(links, lastFoot[row]);
      if (meeting >= 0) sums[meeting] -= weights[row];
      lastFoot[row] = v;
    }
    links[v] = parents[v];
    if (parents[v] >= 0) sums[parents[v]] += sums[v];
  }
  return sums;
}

/** Follows and shortens the links of finished vertices. Gives −1 when the whole tree of v is finished. */
function lowestOpenAncestor(links: Int32Array, v: number): number {
  let root = v;
  while (root >= 0 && links[root] !== root) root = links[root];
  while (v !== root) {
    const next = links[v];
    links[v] = root;
    v = next;
  }
  return root;
}
