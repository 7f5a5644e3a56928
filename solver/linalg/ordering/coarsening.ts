// Coarsening by heavy-edge matching: each vertex is merged with the free neighbour that it is most strongly tied to.
import type { Graph } from './graph.ts';
import type { Random } from './random.ts';

export interface Level extends Graph {
  /** How many edges of the finest graph each entry of `items` stands for. */
  edgeWeights: Int32Array;
}

export interface Coarsening {
  coarse: Level;
  /** The coarse vertex of each fine one. */
  coarseOf: Int32Array;
}

/** Vertices are visited at random within windows of this length, which keeps the memory access local. */
const WINDOW = 256;

export function finestLevel({ size, start, items, weights }: Graph): Level {
  return { size, start, items, weights, edgeWeights: new Int32Array(start[size]).fill(1) };
}

/** No two vertices are merged into one that weighs more than `heaviest`. */
export function coarsen(fine: Level, heaviest: number, random: Random): Coarsening {
  return contract(fine, match(fine, heaviest, random));
}

function match({ size, start, items, weights, edgeWeights }: Level, heaviest: number, random: Random): Int32Array {
  const visits = new Int32Array(size);
  for (let v = 0; v < size; v++) {
    const other = v - random((v % WINDOW) + 1);
    visits[v] = visits[other];
    visits[other] = v;
  }
  const mate = new Int32Array(size).fill(-1);
  for (let k = 0; k < size; k++) {
    const v = visits[k];
    if (mate[v] >= 0) continue;
    const room = heaviest - weights[v];
    let best = v;
    let bestTie = 0;
    let bestWeight = 1;
    for (let p = start[v], end = start[v + 1]; p < end; p++) {
      const u = items[p];
      // Ties count per unit of weight, or the heavy vertices would swallow their surroundings.
      if (mate[u] < 0 && edgeWeights[p] * bestWeight > bestTie * weights[u] && weights[u] <= room) {
        best = u;
        bestTie = edgeWeights[p];
        bestWeight = weights[u];
      }
    }
    mate[v] = best;
    mate[best] = v;
  }
  return mate;
}

function contract(fine: Level, mate: Int32Array): Coarsening {
  const coarseOf = new Int32Array(fine.size);
  let size = 0;
  for (let v = 0; v < fine.size; v++) if (mate[v] >= v) coarseOf[v] = coarseOf[mate[v]] = size++;

  const { start: fineStart, items: fineItems, edgeWeights: fineEdgeWeights } = fine;
  const start = new Int32Array(size + 1);
  const weights = new Int32Array(size);
  const items = new Int32Array(fineStart[fine.size] + 1);
  const edgeWeights = new Int32Array(items.length);
  const ties = new Int32Array(size);
  for (let first = 0, count = 0; first < fine.size; first++) {
    if (mate[first] < first) continue;
    const c = coarseOf[first];
    ties[c] = 1;
    for (let v = first; v >= 0; v = mate[v] > v ? mate[v] : -1) {
      weights[c] += fine.weights[v];
      for (let p = fineStart[v], end = fineStart[v + 1]; p < end; p++) {
        const u = (items[count] = coarseOf[fineItems[p]]);
        // Keeps u only if it has no tie yet. A branch here could not be predicted.
        count += (ties[u] - 1) >>> 31;
        ties[u] += fineEdgeWeights[p];
      }
    }
    for (let p = start[c]; p < count; p++) {
      edgeWeights[p] = ties[items[p]];
      ties[items[p]] = 0;
    }
    ties[c] = 0;
    start[c + 1] = count;
  }
  return { coarse: { size, start, items, weights, edgeWeights }, coarseOf };
}
