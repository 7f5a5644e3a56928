// A tier as a volume to decompose, and the solver of that as a stage of the sweep.
import { columnFrom, copyRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { Operator } from '../../linalg/operator.ts';
import { lowerBound } from '../../linalg/sparse/lists.ts';
import type { Volume } from '../../multilevel/schwarz/volume.ts';
import type { Discretisation } from '../discretisation.ts';
import { portLinks } from '../entries.ts';
import { countTerminals } from '../ports/gate.ts';

export function volumeOf(part: Discretisation): Volume {
  const { model, space, interiorCount, gates } = part;
  const terminals = Array.from({ length: countTerminals(gates) }, (_, i) => interiorCount + i);
  return { mesh: model.mesh, topology: model.topology, space, terminals, links: portLinks(part) };
}

/** For each port beside cells, the elements with a face on it. */
export function portElements({ gates, domain }: Discretisation): Int32Array[] {
  return gates.flatMap(({ sides }) =>
    sides ? Int32Array.from(sides, (side) => lowerBound(domain.cells, domain.medium[side])) : [],
  );
}

/** `solver` acts on the tier's space. A trace that is held to another surface's is left to the collar. */
export function volumeStage(
  { space, surface, interiorCount, gates, outer }: Discretisation,
  solver: Operator,
): Operator {
  const own = outer ? interiorCount + countTerminals(gates) : space.size;
  const memory = [new Scratch(), new Scratch()];
  return {
    size: interiorCount + surface.size,
    async apply(b, x, pool) {
      const [sides, result] = memory.map((scratch) => scratch.matrix(space.size, b.columns));
      await copyRows([b, 0], [sides, 0], own, pool);
      for (let column = 0; column < b.columns; column++) columnFrom(sides, column, own).fill(0);
      await solver.apply(sides, result, pool);
      await copyRows([result, 0], [x, 0], own, pool);
      for (let column = 0; column < b.columns; column++) columnFrom(x, column, own).fill(0);
    },
  };
}
