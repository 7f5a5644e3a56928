// The solids of a `periodic` study as a unit cell. They are built once as drawn, to learn their box and their ends.
import type { Assembly, AssemblyFace, Work } from '../../cad/assembly.ts';
import { buildAssembly, type Setting } from '../../cad/build.ts';
import { ON_SIDE, type UnitCell } from '../../cad/kernel/cell.ts';
import { pointsByFace, sharesOf } from '../../cad/meshing/periodic.ts';
import type { Case } from '../../case/read.ts';
import type { PeriodicEntry } from '../../case/schemas/periodic.ts';
import { InputError } from '../../errors.ts';
import { cellArea, latticePoint, longerPeriod, rectangularLattice } from '../../math/lattice.ts';
import { minus, plus, times } from '../../math/vector.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import { describePlace } from '../../mesh/place.ts';
import { assignSolids, typeOf } from '../solids/assignments.ts';
import { readLattice } from './settings.ts';

/** The air at each end, in periods. With this, a port needs about 25 orders. */
const AIR_GAP = 0.25;

export async function buildCell(given: Case & Setting, work: Work): Promise<Assembly> {
  const drawn = await buildAssembly(given, work);
  const cell = cellAround(given, drawn);
  return buildAssembly({ ...given, cell: { ...cell, air: airFor(given, drawn, cell) } }, work);
}

/** It has the same middle as the solids. */
function cellAround(given: Case, drawn: Assembly): UnitCell {
  const { min, max } = boundingBox(drawn.skin);
  const [size, at] = [minus(max, min), given.place.at('study', 'lattice')];
  const stated = readLattice(given);
  if (!stated && Math.min(size[0], size[1]) <= ON_SIDE * Math.max(...size))
    throw at.error('the solids have no width in x or in y, so their box is no cell. Give the lattice.');
  const lattice = stated ?? rectangularLattice(size);
  const cell = { lattice, corner: minus(times(plus(min, max), 0.5), latticePoint(lattice, [0.5, 0.5])) };
  const points = [...pointsByFace(drawn).values()].flat();
  const place = points.find((point) => sharesOf(cell, point).some((share) => Math.abs(share - 0.5) > 0.5 + ON_SIDE));
  if (!place) return cell;
  const cause = `the solids reach out of the cell at ${describePlace(place, given)}.`;
  throw new InputError({
    ...at.finding(`${cause} Cut them to the parallelogram of the lattice's vectors, or make those longer.`),
    place,
  });
}

function airFor(given: Case, drawn: Assembly, { lattice }: UnitCell): UnitCell['air'] {
  const { addAir } = given.file.study as PeriodicEntry;
  const { min, max } = boundingBox(drawn.skin);
  const { materials, faces } = assignSolids(given, drawn);
  const points = pointsByFace(drawn);
  const [area, period] = [cellArea(lattice), longerPeriod(lattice)];
  const kindOf = ({ tag, volumes }: AssemblyFace): string => {
    const [boundary, material] = [typeOf(faces.get(tag) ?? 'open'), materials.get(volumes[0]) ?? ''];
    if (boundary === 'absorbing' || given.file.materials[material]?.matchedLayer) return 'absorbing';
    return boundary === 'open' ? `of ${material}` : boundary === 'sheet' ? 'mixed' : 'opaque';
  };
  const [bottom, top] = [min[2], max[2]].map((level) => {
    const flat = drawn.faces.filter(({ tag }) =>
      points.get(tag)?.every(([, , z]) => Math.abs(z - level) < ON_SIDE * period),
    );
    const kinds = new Set(flat.map(kindOf));
    return kinds.size === 1 && flat.reduce((sum, face) => sum + face.area, 0) > area * (1 - ON_SIDE)
      ? [...kinds][0]
      : 'mixed';
  });
  const isComplete = addAir === 'auto' ? [bottom, top].includes('of air') || top === 'absorbing' : !addAir;
  const gapAt = (kind: string): number => {
    const isEnd = kind === 'opaque' || kind === 'absorbing' || (isComplete && kind.startsWith('of '));
    return isEnd || addAir === false ? 0 : AIR_GAP * period;
  };
  // A wave must come from somewhere, even if it then meets nothing but a wall.
  const levels: [number, number] = [min[2] - gapAt(bottom), max[2] + gapAt(top === 'opaque' ? 'mixed' : top)];
  const filled = drawn.volumes.reduce((sum, { volume }) => sum + volume, 0);
  return filled < area * (levels[1] - levels[0]) * (1 - ON_SIDE) ? levels : undefined;
}
