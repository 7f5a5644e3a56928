// Nested dissection (George, 1973): a separator is eliminated after the two parts that it keeps apart, so no fill
// joins them, and each part is ordered in the same way.
import { groupByLabel } from '../sparse/lists.ts';
import { breadthFirst, subgraph, type Graph } from './graph.ts';
import { orderByMinimumDegree } from './minimum-degree.ts';
import { repeatableRandom } from './random.ts';
import { bisectionCost, Refiner, SEPARATOR } from './refinement.ts';
import { findSeparator } from './separator.ts';

/** Pieces of up to this many vertices are ordered by minimum degree. */
const LEAF_SIZE = 160;

/** The vertices below `firstKept`, in an order of elimination that makes little fill. */
export function nestedDissection(graph: Graph, firstKept: number): Int32Array {
  const condensed = simplicialVertices(graph, firstKept);
  // Breadth-first numbering puts neighbours close together in memory.
  const candidates = breadthFirst(graph, 0).filter((v) => v < firstKept);
  const rest = candidates.filter((v) => !condensed[v]);
  const refiner = new Refiner(rest.length);
  const random = repeatableRandom();

  /** Reorders `vertices` in place. `part` has their numbers in `parent`. */
  const dissect = (parent: Graph, part: Int32Array, vertices: Int32Array): void => {
    if (part.length <= LEAF_SIZE) return orderByMinimumDegree(graph, vertices, condensed);
    const piece = subgraph(parent, part);
    const bisection = findSeparator(piece, refiner, random);
    // A piece that cannot be separated is all but a clique, and one order is as good as another.
    if (bisectionCost(bisection) === Infinity) return;
    const { start, items } = groupByLabel(new Int32Array(bisection.sides), SEPARATOR + 1);
    vertices.set(items.map((v) => vertices[v]));
    dissect(piece, items.subarray(0, start[1]), vertices.subarray(0, start[1]));
    dissect(piece, items.subarray(start[1], start[2]), vertices.subarray(start[1], start[2]));
  };
  dissect(graph, rest, rest);

  const result = new Int32Array(firstKept);
  result.set(candidates.filter((v) => condensed[v]));
  result.set(rest, firstKept - rest.length);
  return result;
}

/**
 * Flags the vertices whose neighbours are all joined already, as are those of the unknowns inside one element.
 * Eliminating them first makes no fill: it is static condensation.
 */
function simplicialVertices({ size, start, items }: Graph, firstKept: number): Uint8Array {
  const flags = new Uint8Array(size);
  const neighbourOf = new Int32Array(size).fill(-1);
  for (let v = 0; v < firstKept; v++) {
    const degree = start[v + 1] - start[v];
    for (let p = start[v]; p < start[v + 1]; p++) neighbourOf[items[p]] = v;
    let clique = true;
    for (let p = start[v]; clique && p < start[v + 1]; p++) {
      const u = items[p];
      if (u >= firstKept) continue;
      let shared = 1;
      for (let q = start[u], end = start[u + 1]; q < end; q++) if (neighbourOf[items[q]] === v) shared++;
      clique = shared === degree;
    }
    flags[v] = Number(clique);
  }
  return flags;
}
