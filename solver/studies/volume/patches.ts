// Triangles inside the cells of a volume solution, and its quantities on them.
import type { Sites } from '../../fem/sampler.ts';
import type { Field } from '../../results/results.ts';
import { Reader } from './readings.ts';
import type { VolumeSolution } from './solution.ts';

export interface Patches {
  /** In metres. Each patch has points of its own, since a field may jump between cells. */
  points: Float64Array;
  triangles: Int32Array;
  /** In the order of the points. */
  patches: { cell: number; sites: Sites }[];
}

/** The named reading in one state, and then the displacement if there is one. */
export function readOnPatches(
  solution: VolumeSolution,
  { points, triangles, patches }: Patches,
  state: number,
  reading: string,
): Field {
  const readings = [reading, solution.displacement].flatMap((wanted) =>
    solution.readings.filter(({ name }) => name === wanted),
  );
  const reader = new Reader({ ...solution, readings }, points.length / 3, [state]);
  let next = 0;
  for (const { cell, sites } of patches) {
    reader.read(
      cell,
      sites,
      Array.from({ length: sites.count }, () => next++),
    );
  }
  return { name: reading, points, verticesPerCell: 3, cells: triangles, quantities: reader.quantities[0] };
}
