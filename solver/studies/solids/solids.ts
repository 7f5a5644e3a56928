// The solids of a case as its study needs them: as they are drawn, as a unit cell, or in a ball of air.
import type { Assembly, Work } from '../../cad/assembly.ts';
import { buildAssembly, type Setting } from '../../cad/build.ts';
import type { AirBall } from '../../cad/kernel/air.ts';
import type { Case } from '../../case/read.ts';
import type { Value } from '../../case/schema.ts';
import { minus, norm, type Vector } from '../../math/vector.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import { namedInStudy } from '../model/named.ts';
import { readPlanes } from '../model/planes.ts';
import { buildCell } from '../periodic/cell-solids.ts';
import { keyAmong } from './assignments.ts';

/** Air that makes up this share of the outside was drawn as the surroundings, and not as a gap. */
const SURROUNDING = 0.25;
const AIR_RADII = { least: 1.2, most: 1000 };

export async function buildSolids(given: Case & Setting, work: Work): Promise<Assembly> {
  const { study } = given.file;
  if (study.type === 'periodic') return buildCell(given, work);
  const planes = readPlanes(given);
  const drawn = await buildAssembly(given, work, planes);
  if (!('airRadius' in study) || !(study.addAir === 'auto' ? !liesInAir(given, drawn) : study.addAir)) return drawn;
  const ball = ballAround(given, drawn, study.airRadius);
  const assembly = await buildAssembly({ ...given, ball }, work, planes);
  const radius = `${Number((ball.radius / given.unit.metres).toPrecision(3))} ${given.unit.name}`;
  const notice = {
    message: `A ball of air with a radius of ${radius} is added round the solids.`,
    path: ['study', 'addAir'],
  };
  return { ...assembly, notices: [...assembly.notices, notice] };
}

function liesInAir({ file: { regions }, place }: Case, { volumes, faces }: Assembly): boolean {
  const named = namedInStudy(place, 'region').map(({ key }) => key);
  const isAir = (keys: string[]): boolean =>
    regions[keyAmong([...keys, '*'], regions) ?? ''] === 'air' && !keys.some((key) => named.includes(key));
  const air = new Set(volumes.filter(({ keys }) => isAir(keys)).map(({ tag }) => tag));
  const outside = faces.filter((face) => face.volumes.length === 1 && !face.onPlane);
  const areaOf = (some: typeof faces): number => some.reduce((sum, { area }) => sum + area, 0);
  return areaOf(outside.filter((face) => air.has(face.volumes[0]))) > SURROUNDING * areaOf(outside);
}

/** Its centre lies in every plane, so that it holds the images too. */
function ballAround({ scope, place }: Case, { skin, planes = [] }: Assembly, multiple: Value): AirBall {
  const at = place.at('study', 'airRadius');
  const factor = scope.positive(multiple, 'number', at);
  if (factor < AIR_RADII.least || factor > AIR_RADII.most)
    throw at.error(`${factor} is out of range. Give a multiple from ${AIR_RADII.least} to ${AIR_RADII.most}.`);
  const { min, max } = boundingBox(skin);
  const [x, y, z] = min.map((low, axis) => planes.find((plane) => plane.axis === axis)?.at ?? (low + max[axis]) / 2);
  const centre: Vector = [x, y, z];
  const reach = minus(max, centre).map((high, axis) => Math.max(high, centre[axis] - min[axis]));
  return { centre, radius: factor * norm([reach[0], reach[1], reach[2]]) };
}
