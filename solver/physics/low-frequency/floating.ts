// A basis of the potentials in which a floating conductor has a voltage of its own. Only displacement current fixes that
// voltage, and in a sum of hat functions it would drown in the rounding of σ, which for copper at 1 Hz is 10¹⁸ times ωε.
// So one vertex of each conductor gives its hat up for the function that is 1 all over the conductor, whose gradient is
// exactly zero inside. Conductors are joined from the best to the worst, which also serves copper in poor ground.
import type { Gradients } from '../../fem/gradients.ts';
import { forEachWeight, realMap } from '../../linalg/sparse/real-map.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';

export interface FloatingGradients extends Gradients {
  /** For each potential, whether its gradient is zero in every conductor. */
  isInsulated: Uint8Array;
}

/** Each of `conductors` lists the unknowns of the field in which one material conducts, the best first. */
export function floatConductors(gradients: Gradients, conductors: Iterable<number>[]): FloatingGradients {
  const { map, vertexCount } = gradients;
  const rows = map.start.length - 1;
  // Member 0 is the ground, and vertex v is v + 1.
  const sets = new DisjointSets(vertexCount + 1);
  const conducts = new Uint8Array(rows);
  const leaders = conductors.map((unknowns) => {
    for (const row of unknowns) {
      if (row < 0 || conducts[row]) continue;
      conducts[row] = 1;
      const [first, second = -1] = map.items.subarray(map.start[row], map.start[row + 1]);
      if (first < vertexCount) sets.merge(first + 1, second + 1);
    }
    return new Int32Array(vertexCount).map((_, vertex) => sets.find(vertex + 1) - 1);
  });
  const floating = realMap(rows, map.columns, (row, add) =>
    forEachWeight(map, row, (potential, weight) => {
      add(potential, weight);
      for (let tier = 0, last = potential; potential < vertexCount && tier < leaders.length; tier++) {
        const leader = leaders[tier][potential];
        if (leader >= 0 && leader !== last) add((last = leader), weight);
      }
    }),
  );
  const isInsulated = new Uint8Array(map.columns).fill(1);
  conducts.forEach((does, row) => does && forEachWeight(floating, row, (potential) => (isInsulated[potential] = 0)));
  return { ...gradients, map: floating, isInsulated };
}
