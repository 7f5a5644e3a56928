// A small vertex separator by the multilevel method: coarsen the graph, separate the coarsest one, and refine the
// separator on each level on the way back. After Karypis and Kumar, SIAM J. Sci. Comput. 20, 1998.
import { coarsen, finestLevel, type Level } from './coarsening.ts';
import { breadthFirst, totalWeight, type Graph } from './graph.ts';
import type { Random } from './random.ts';
import { bisectionCost, SEPARATOR, type Bisection, type Refiner } from './refinement.ts';

const COARSEST_SIZE = 100;
/** How many separators are grown on the coarsest graph. */
const SEEDS = 2;
/** Above this size, the levels that are `RETRY_RATIO` times smaller are cheap enough to be tried several times. */
const RETRY_SIZE = 2000;
const RETRY_RATIO = 40;
const RETRIES = 5;
/** Coarsening stops when a level keeps more than this share of the vertices. */
const STALLED = 0.9;

export function findSeparator(graph: Graph, refiner: Refiner, random: Random): Bisection {
  const heaviest = (1.5 * totalWeight(graph)) / COARSEST_SIZE;
  const separate = (level: Level, retrySize: number): Bisection => {
    if (level.size <= retrySize) return bestOf(RETRIES, () => separate(level, 0));
    const next = level.size > COARSEST_SIZE ? coarsen(level, heaviest, random) : undefined;
    if (next && next.coarse.size < STALLED * level.size) {
      return refiner.refine(level, project(separate(next.coarse, retrySize), next.coarseOf));
    }
    return bestOf(SEEDS, () => refiner.refine(level, growHalf(level, random(level.size))));
  };
  return separate(finestLevel(graph), graph.size > RETRY_SIZE ? graph.size / RETRY_RATIO : 0);
}

function bestOf(attempts: number, attempt: () => Bisection): Bisection {
  return Array.from({ length: attempts }, attempt).reduce((a, b) => (bisectionCost(b) < bisectionCost(a) ? b : a));
}

function project(coarse: Bisection, coarseOf: Int32Array): Uint8Array {
  const sides = new Uint8Array(coarseOf.length);
  for (let v = 0; v < sides.length; v++) sides[v] = coarse.sides[coarseOf[v]];
  return sides;
}

/** Grows part 0 outward from `seed` until it balances part 1. Its neighbours are the separator. */
function growHalf(graph: Graph, seed: number): Uint8Array {
  const { start, items, weights } = graph;
  const sides = new Uint8Array(graph.size).fill(1);
  let lead = totalWeight(graph);
  for (const v of breadthFirst(graph, seed)) {
    if (lead <= 0) break;
    lead -= sides[v] === 1 ? 2 * weights[v] : weights[v];
    sides[v] = 0;
    for (let p = start[v]; p < start[v + 1]; p++) {
      if (sides[items[p]] !== 1) continue;
      sides[items[p]] = SEPARATOR;
      lead -= weights[items[p]];
    }
  }
  return sides;
}
