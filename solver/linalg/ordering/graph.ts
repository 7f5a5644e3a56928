// Undirected graphs with weighted vertices.
import type { Lists } from '../sparse/lists.ts';

/** List v holds the neighbours of vertex v, and never v itself. */
export interface Graph extends Lists {
  size: number;
  /** How many unknowns each vertex stands for. */
  weights: Int32Array;
}

export function totalWeight({ weights }: Graph): number {
  let total = 0;
  for (let v = 0; v < weights.length; v++) total += weights[v];
  return total;
}

/** The graph on `vertices`, numbered in that order. */
export function subgraph(graph: Graph, vertices: Int32Array): Graph {
  const size = vertices.length;
  const local = new Int32Array(graph.size).fill(-1);
  let capacity = 0;
  for (let k = 0; k < size; k++) {
    local[vertices[k]] = k;
    capacity += graph.start[vertices[k] + 1] - graph.start[vertices[k]];
  }
  const start = new Int32Array(size + 1);
  const items = new Int32Array(capacity);
  const weights = new Int32Array(size);
  const neighbours = graph.items;
  for (let k = 0, count = 0; k < size; k++) {
    const v = vertices[k];
    for (let p = graph.start[v], end = graph.start[v + 1]; p < end; p++) {
      const u = local[neighbours[p]];
      if (u >= 0) items[count++] = u;
    }
    start[k + 1] = count;
    weights[k] = graph.weights[v];
  }
  return { size, start, items, weights };
}

/** Every vertex, breadth first from `seed`. When one component is exhausted the search goes on in another. */
export function breadthFirst({ size, start, items }: Graph, seed: number): Int32Array {
  const queue = new Int32Array(size);
  const seen = new Uint8Array(size);
  for (let head = 0, tail = 0, next = seed; head < size; head++) {
    if (head === tail) {
      while (seen[next]) next = (next + 1) % size;
      seen[(queue[tail++] = next)] = 1;
    }
    for (let p = start[queue[head]], end = start[queue[head] + 1]; p < end; p++) {
      if (!seen[items[p]]) seen[(queue[tail++] = items[p])] = 1;
    }
  }
  return queue;
}
