// Cuts a graph into parts of equal weight by recursive bisection. The multilevel separator says where a cut is short, and
// the cut then moves away from it, in parallel, until each side has its share.
import { subgraph, totalWeight, type Graph } from '../linalg/ordering/graph.ts';
import { repeatableRandom } from '../linalg/ordering/random.ts';
import { Refiner, SEPARATOR } from '../linalg/ordering/refinement.ts';
import { findSeparator } from '../linalg/ordering/separator.ts';
import { indicesWhere } from './growing.ts';

/** Averaging the distances so often evens out a jagged cut, whose overlap would be thick. */
const SMOOTHING_SWEEPS = 40;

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
function acrossSeparator(graph: Graph, sides: Uint8Array): Int32Array {
  const { size, start, items } = graph;
  let [heights, next] = [signedDistances(graph, sides), new Float32Array(size)];
  for (let sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++, [heights, next] = [next, heights]) {
    for (let v = 0; v < size; v++) {
      let sum = heights[v];
      for (let p = start[v]; p < start[v + 1]; p++) sum += heights[items[p]];
      next[v] = sum / (1 + start[v + 1] - start[v]);
    }
  }
  return new Int32Array(size).map((_, v) => v).sort((a, b) => heights[a] - heights[b] || a - b);
}

/** From the separator, and negative on side 0. A component that it does not touch comes after all those before it. */
function signedDistances({ size, start, items }: Graph, sides: Uint8Array): Float32Array<ArrayBuffer> {
  const separator = indicesWhere(size, (v) => sides[v] === SEPARATOR);
  const [queue, distances] = [new Int32Array(size), new Float32Array(size)];
  const seen = sides.map((side) => Number(side === SEPARATOR));
  queue.set(separator);
  for (let head = 0, tail = separator.length, unseen = 0; head < size; head++) {
    if (head === tail) {
      while (seen[unseen]) unseen++;
      seen[(queue[tail++] = unseen)] = 1;
      distances[unseen] = 1 + (head > 0 ? distances[queue[head - 1]] : 0);
    }
    for (let p = start[queue[head]]; p < start[queue[head] + 1]; p++) {
      if (seen[items[p]]) continue;
      seen[(queue[tail++] = items[p])] = 1;
      distances[items[p]] = distances[queue[head]] + 1;
    }
  }
  return distances.map((distance, v) => (sides[v] === 0 ? -distance : distance));
}
