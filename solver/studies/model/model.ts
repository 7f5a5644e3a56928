// Gives every element of a mesh the material or boundary condition that the case names for it.
import type { Case } from '../../case/read.ts';
import { gather } from '../../errors.ts';
import { isAbsorbing, withAbsorbers } from '../../maxwell/absorbers.ts';
import { METAL, UNNAMED, type Boundary, type Material, type Model } from '../../maxwell/model.ts';
import type { Elements, Mesh } from '../../mesh/mesh.ts';
import type { MirrorPlane } from '../../mesh/mirror-plane.ts';
import type { Topology } from '../../mesh/topology.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { readBoundary } from './boundaries.ts';
import { nameParts } from './coverage.ts';
import { readMaterials } from './materials.ts';
import { readPlanes, refuseSkewMaterials, withPlanes } from './planes.ts';
import { readPorts, withPorts, type PortDefinition } from './ports.ts';

/** What a case says of its groups, checked as far as it can be without the mesh. */
export interface Physics {
  materials: Material[];
  boundaries: Boundary[];
  ports: PortDefinition[];
  planes: MirrorPlane[];
  /** For each key of the case, an index into `materials`, or `METAL`. */
  regionKeys: Map<string, number>;
  /** For each key of the case, an index into `boundaries`. Equal conditions share one. */
  boundaryKeys: Map<string, number>;
}

export function readPhysics(given: Case, frequencies: readonly number[]): Physics {
  const entries = Object.entries(given.file.boundaries);
  const [materials, ports, planes, conditions] = gather<[Material[], PortDefinition[], MirrorPlane[], Boundary[]]>([
    () => readMaterials(given, frequencies),
    () => readPorts(given),
    () => readPlanes(given),
    () =>
      gather(
        entries.map(
          ([key, entry]) =>
            () =>
              readBoundary(entry, given, given.place.at('boundaries', key), frequencies),
        ),
      ),
  ]);
  refuseSkewMaterials(given.place, planes, materials, frequencies);
  const numbers = new Map(materials.map(({ name }, i) => [name, i]));
  const regionKeys = Object.entries(given.file.regions).map(
    ([key, name]) => [key, numbers.get(name) ?? METAL] as const,
  );
  const boundaries: Boundary[] = [];
  const essence = (boundary: Boundary): string =>
    JSON.stringify([
      boundary.type,
      isAbsorbing(boundary),
      'ohms' in boundary && [frequencies[0], frequencies.at(-1)].map((f) => boundary.ohms(f || 1)),
    ]);
  const known = new Map<string, number>();
  const boundaryKeys = conditions.map((boundary, i) => {
    const key = essence(boundary);
    const number = known.get(key) ?? boundaries.push(boundary) - 1;
    known.set(key, number);
    return [entries[i][0], number] as const;
  });
  return { materials, boundaries, ports, planes, regionKeys: new Map(regionKeys), boundaryKeys: new Map(boundaryKeys) };
}

/** The mesh is in metres. */
export function buildModel({ place, unit }: Case, physics: Physics, mesh: Mesh, topology: Topology): Model {
  const { materials, boundaries, regionKeys, boundaryKeys } = physics;
  const subject = { mesh, topology, unit, place };
  const volumeNames = nameParts(subject, 3, regionKeys);
  const surfaceNames = nameParts(subject, 2, boundaryKeys);
  if (mesh.tetrahedra.count === 0 && boundaries.every(({ type }) => type === 'open')) {
    const cause = 'every surface is open and there is no volume, so nothing scatters.';
    throw place.at('boundaries').error(`${cause} Make one "pec".`, { message: `${cause} Make one metal.` });
  }
  const cellMaterial = assignElements(mesh.tetrahedra, volumeNames, regionKeys);
  const triangleBoundary = assignElements(mesh.triangles, surfaceNames, boundaryKeys);
  const model = { mesh, topology, materials, cellMaterial, boundaries, triangleBoundary, unit };
  const cut = withPlanes(
    withPorts(model, physics.ports, (part) => surfaceNames.get(part)),
    physics.planes,
    place,
  );
  return withAbsorbers(cut);
}

/** The value of each element's key, else that of "*". Only a triangle can be left with neither. */
function assignElements(
  { count, parts }: Elements,
  names: Map<number, string>,
  values: Map<string, number>,
): Int32Array {
  const ofPart: number[] = [];
  const assigned = sharedInt32(count);
  for (let element = 0; element < count; element++)
    assigned[element] = ofPart[parts[element]] ??= values.get(names.get(parts[element]) ?? '*') ?? UNNAMED;
  return assigned;
}
