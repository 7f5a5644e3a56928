// The piecewise linear potentials whose gradients lie in a space: ∇λ is the sum of the Whitney functions that end at its
// vertex, less those that start there. A vertex on an opaque surface has a potential on each side, and one on metal none.
import { groupByLabel, type Lists } from '../linalg/sparse/lists.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { TETRAHEDRON_EDGES } from '../math/simplex.ts';
import { sharedInt32 } from '../parallel/shared.ts';
import type { Space } from './space.ts';

export interface Potentials {
  count: number;
  /** For each unknown, the potential at its start and that at its end, or −1. */
  ends: Int32Array;
  /** For each potential, its places in `ends`. */
  edges: Lists;
}

/** For each vertex of a tetrahedron its three edges, as 2 · edge + end. An element's first functions are Whitney's. */
const AT_VERTEX = Int32Array.from(
  [0, 1, 2, 3].flatMap((vertex) => TETRAHEDRON_EDGES.flat().flatMap((own, place) => (own === vertex ? place : []))),
);

/** The place in `ends` of one of the three edges at a vertex, or −1 unless its unknown is below `free`. */
function endAt({ start, unknowns }: Space, element: number, vertex: number, k: number, free: number): number {
  const place = AT_VERTEX[3 * vertex + k];
  const unknown = unknowns[start[element] + (place >> 1)];
  return unknown < 0 || unknown >= free ? -1 : 2 * unknown + (place & 1);
}

/** Those whose gradients need only the first `free` unknowns. */
export function findPotentials(space: Space, free: number): Potentials {
  // Member 0 stands for all that is held fixed.
  const sets = new DisjointSets(2 * free + 1);
  const ends = sharedInt32(2 * space.size).fill(-1);
  for (let element = 0; element < space.cells.length; element++) {
    for (let vertex = 0; vertex < 4; vertex++) {
      const first = endAt(space, element, vertex, 0, free);
      for (let k = 0; k < 3; k++) {
        const end = endAt(space, element, vertex, k, free);
        if (end >= 0) ends[end] = 0;
        sets.merge(first + 1, end + 1);
      }
    }
  }
  let count = 0;
  for (let end = 0; end < 2 * free; end++) {
    if (ends[end] < 0) continue;
    const lowest = sets.find(end + 1) - 1;
    ends[end] = lowest < 0 ? -1 : lowest < end ? ends[lowest] : count++;
  }
  const { start, items } = groupByLabel(ends, count);
  return { count, ends, edges: { start: sharedInt32(start), items } };
}

/** The potential at a vertex of an element, or −1. */
export function potentialAt({ ends }: Potentials, space: Space, element: number, vertex: number): number {
  const end = endAt(space, element, vertex, 0, space.size);
  return end < 0 ? -1 : ends[end];
}
