// Cuts a graph into parts of equal weight by recursive bisection. The multilevel separator says where a cut is short, and
// the cut then moves away from it, layer by layer, until each side has its share.
import { subgraph, totalWeight, type Graph } from '../linalg/ordering/graph.ts';
import { repeatableRandom } from '../linalg/ordering/random.ts';
import { Refiner, SEPARATOR } from '../linalg/ordering/refinement.ts';
import { findSeparator } from '../linalg/ordering/separator.ts';
import { indicesWhere } from './growing.ts';

/** The part of each vertex. No part is empty, so there are no more of them than vertices. */
export function partitionGraph(graph: Graph, parts: number): Int32Array {
  const labels = new Int32Array(graph.size);
  const [refiner, random] = [new Refiner(graph.size), repeatableRandom()];
  const split = (piece: Graph, vertices: Int32Array, first: number, count: number): void => {
    const { sides } = findSeparator(piece, refiner, random);
    const order = acrossSeparator(piece, sides);
    const lower = count >> 1;
    let cut = 0;
    for (let rest = (totalWeight(piece) * lower) / count; rest > 0; cut++) rest -= piece.weights[order[cut]];
    cut = Math.min(Math.max(cut, lower), piece.size - (count - lower));
    const descend = (half: Int32Array, label: number, share: number): void => {
      const own = half.sort().map((v) => vertices[v]);
      if (share > 1) split(subgraph(piece, half), own, label, share);
      else for (const v of own) labels[v] = label;
    };
    descend(order.subarray(0, cut), first, lower);
    descend(order.subarray(cut), first + lower, count - lower);
  };
  const count = Math.min(parts, graph.size);
  const all = labels.map((_, v) => v);
  if (count > 1) split(graph, all, 0, count);
  return labels;
}

/** All vertices: from the far end of side 0, through the separator, to the far end of side 1. */
function acrossSeparator({ size, start, items }: Graph, sides: Uint8Array): Int32Array {
  const separator = indicesWhere(size, (v) => sides[v] === SEPARATOR);
  const queue = new Int32Array(size);
  const seen = sides.map((side) => Number(side === SEPARATOR));
  queue.set(separator);
  for (let head = 0, tail = separator.length, next = 0; head < size; head++) {
    if (head === tail) {
      while (seen[next]) next++;
      seen[(queue[tail++] = next)] = 1;
    }
    for (let p = start[queue[head]]; p < start[queue[head] + 1]; p++)
      if (!seen[items[p]]) seen[(queue[tail++] = items[p])] = 1;
  }
  const order = new Int32Array(size);
  let below = sides.reduce((count, side) => count + Number(side === 0), 0);
  let above = below;
  for (const v of queue) order[sides[v] === 0 ? --below : above++] = v;
  return order;
}
