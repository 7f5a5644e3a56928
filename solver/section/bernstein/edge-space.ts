// The unknowns that are left after condensation. The gradient of a vertex's hat is a sum of edge functions whose curls cancel,
// and on edges of length h rounding leaves 10⁻¹⁶ / (kh)² of its energy in doubt. So on a spanning tree of the short edges,
// those gradients take the place of the rotational functions. The space is the same.
import { gap, type Pair } from '../../cad/solids/plane.ts';
import { INSIDE } from '../../fem/bernstein-basis.ts';
import { functionsOf } from '../../fem/families.ts';
import { renumberSpace, unknownsOf, type Space } from '../../fem/space.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { TRIANGLE_EDGES } from '../../math/simplex.ts';
import type { Triangle } from '../triangulate.ts';

/** `whole` has an unknown for every function that no wall holds. Edges below the length `short` join the tree. */
export function edgeSpace(whole: Space, triangles: Triangle[], points: Pair[], short: number): Space {
  const functions = functionsOf(whole, whole.order[0]);
  const firstOf = (own: number): number => functions.findIndex(({ entity }) => entity === own);
  const [rotational, firstVertex, held] = [[0, 1, 2].map(firstOf), firstOf(INSIDE + 1), whole.size];
  const shortEdges = triangles.flatMap(({ vertices }, element) =>
    TRIANGLE_EDGES.flatMap(([a, b], edge) => {
      const [unknowns, length] = [unknownsOf(whole, element), gap(points[vertices[a]], points[vertices[b]])];
      if (length >= short || unknowns[rotational[edge]] < 0) return [];
      const ends = [a, b].map((end) => unknowns[firstVertex + end]).map((unknown) => (unknown < 0 ? held : unknown));
      return { length, unknown: unknowns[rotational[edge]], ends };
    }),
  );
  // The shortest first, so that each edge that is left closes a small loop and has a small coefficient.
  const [trees, replaced] = [new DisjointSets(whole.size + 1), new Set<number>()];
  for (const { unknown, ends } of shortEdges.sort((a, b) => a.length - b.length)) {
    if (trees.find(ends[0]) === trees.find(ends[1])) continue;
    trees.merge(ends[0], ends[1]);
    replaced.add(unknown);
  }
  // A tree has one vertex more than it has edges. If it reaches a wall that holds the field, that is the one.
  const isRoot = (unknown: number): boolean => trees.find(unknown) === unknown && unknown !== trees.find(held);

  const numbers = new Int32Array(whole.size).fill(-1);
  let size = 0;
  whole.unknowns.forEach((unknown, at) => {
    const { entity } = functions[at % functions.length];
    if (unknown < 0 || numbers[unknown] >= 0 || entity === INSIDE) return;
    if (entity < INSIDE ? !replaced.has(unknown) : !isRoot(unknown)) numbers[unknown] = size++;
  });
  return renumberSpace(whole, numbers);
}
