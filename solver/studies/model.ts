// Gives every element of a mesh the material or boundary condition that the case names for it.
import type { Case } from '../case/read.ts';
import { nodesPerElement, type Dimension } from '../math/simplex.ts';
import { METAL, UNNAMED, type Boundary, type Material, type Model } from '../maxwell/model.ts';
import { elementsOf, type Mesh } from '../mesh/mesh.ts';
import { centroid, describePlace } from '../mesh/place.ts';
import type { Topology } from '../mesh/topology.ts';
import { assignElements, describeGroups } from './groups.ts';
import { readBoundary, readMaterials } from './materials.ts';

/** What a case says of its groups, checked as far as it can be without the mesh. */
export interface Physics {
  materials: Material[];
  boundaries: Boundary[];
  /** For each key of the case, an index into `materials`, or `METAL`. */
  regionKeys: Map<string, number>;
  /** For each key of the case, an index into `boundaries`. Equal conditions share one. */
  boundaryKeys: Map<string, number>;
}

const NO_MATERIAL = -2;

export function readPhysics(given: Case, frequencies: readonly number[]): Physics {
  const materials = readMaterials(given, frequencies);
  const regionKeys = Object.entries(given.file.regions).map(
    ([key, name]) => [key, name === 'pec' ? METAL : materials.findIndex((material) => material.name === name)] as const,
  );
  const boundaries: Boundary[] = [];
  const boundaryKeys = Object.entries(given.file.boundaries).map(([key, entry]) => {
    const boundary = readBoundary(entry, given.scope, given.place.at('boundaries', key));
    const known = boundaries.findIndex((other) => JSON.stringify(other) === JSON.stringify(boundary));
    return [key, known < 0 ? boundaries.push(boundary) - 1 : known] as const;
  });
  return { materials, boundaries, regionKeys: new Map(regionKeys), boundaryKeys: new Map(boundaryKeys) };
}

/** The mesh is in metres. */
export function buildModel(given: Case, physics: Physics, mesh: Mesh, topology: Topology): Model {
  const { materials, boundaries, regionKeys, boundaryKeys } = physics;
  const [regionsPlace, boundariesPlace] = [given.place.at('regions'), given.place.at('boundaries')];
  const cellMaterial = assignElements(mesh, 3, regionKeys, NO_MATERIAL, regionsPlace);
  const triangleBoundary = assignElements(mesh, 2, boundaryKeys, UNNAMED, boundariesPlace);

  const empty = describeElements(given, mesh, 3, (cell) => cellMaterial[cell] === NO_MATERIAL);
  if (empty) {
    throw regionsPlace.error(
      `there is no material for the volume ${empty.what}. Add such as ${empty.key}: "air" here.`,
    );
  }
  const isFree = (triangle: number): boolean => topology.faceCells[2 * topology.triangleFace[triangle]] < 0;
  const loose = describeElements(
    given,
    mesh,
    2,
    (triangle) => triangleBoundary[triangle] === UNNAMED && isFree(triangle),
  );
  if (loose) {
    const cause = `the surface ${loose.what} touches no volume and has no boundary condition.`;
    throw boundariesPlace.error(`${cause} Add such as ${loose.key}: "pec" here, or mesh the volume with gmsh -3.`);
  }
  if (mesh.tetrahedra.count === 0 && boundaries.every(({ type }) => type === 'open')) {
    throw boundariesPlace.error('every surface is open and there is no volume, so nothing scatters. Make one "pec".');
  }
  return { mesh, topology, materials, cellMaterial, boundaries, triangleBoundary, unit: given.unit };
}

/** Names the elements that fail a test by their groups or their place, and gives a key that would cover them. */
function describeElements(
  { unit }: Case,
  mesh: Mesh,
  dimension: Dimension,
  fails: (element: number) => boolean,
): { what: string; key: string } | undefined {
  const { parts, nodes } = elementsOf(mesh, dimension);
  const failing = new Set(parts.filter((_, element) => fails(element)));
  if (failing.size === 0) return undefined;
  const groups = mesh.groups.filter(
    (group) => group.dimension === dimension && group.parts.some((part) => failing.has(part)),
  );
  if (groups.length > 0)
    return { what: describeGroups(groups), key: JSON.stringify(groups[0].name || `${groups[0].tag}`) };
  const start = parts.findIndex((_, element) => fails(element)) * nodesPerElement(dimension, mesh.order);
  const point = centroid(mesh.coordinates, nodes.subarray(start, start + dimension + 1));
  return { what: `in no physical group at ${describePlace(point, { unit })}`, key: '"*"' };
}
