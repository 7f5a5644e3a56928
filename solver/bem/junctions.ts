// Magnetic currents across an edge where three or more triangles meet. They lie on no one side of the electric currents.
import { basisFunctions } from '../fem/basis.ts';
import { TRIANGLE_EDGES } from '../math/simplex.ts';
import type { Surface } from './surface.ts';

/** Their unknowns. */
export function junctionCurrents({ patches: { count, vertices }, order, magnetic }: Surface): Set<number> {
  const nodes = vertices.reduce((most, vertex) => Math.max(most, vertex), 0) + 1;
  const keyOf = (triangle: number, edge: number): number => {
    const [a, b] = TRIANGLE_EDGES[edge].map((corner) => vertices[3 * triangle + corner]);
    return nodes * Math.min(a, b) + Math.max(a, b);
  };
  const uses = new Map<number, number>();
  for (let use = 0; use < 3 * count; use++) {
    const key = keyOf(Math.floor(use / 3), use % 3);
    uses.set(key, (uses.get(key) ?? 0) + 1);
  }
  const crossing = new Set<number>();
  for (let triangle = 0; triangle < count; triangle++) {
    for (let term = magnetic.start[triangle]; term < magnetic.start[triangle + 1]; term++) {
      const { entity } = basisFunctions(2, order[triangle])[magnetic.local[term]];
      if (entity < 3 && (uses.get(keyOf(triangle, entity)) ?? 0) > 2) crossing.add(magnetic.unknown[term]);
    }
  }
  return crossing;
}
