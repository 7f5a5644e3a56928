// The surfaces and volumes that a study names, and their faces and cells.
import type { Place } from '../../case/document.ts';
import { InputError } from '../../errors.ts';
import type { Dimension } from '../../math/simplex.ts';
import type { Model } from '../../maxwell/model.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { entitiesByKey, groupsNamed } from '../../mesh/keys.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { resolveKeys } from './groups.ts';

/** The key of a surface or a volume, and where the case gives it. */
export interface Named {
  key: string;
  place: Place;
}

/** The one key at a place, or each of a list. */
export function keysAt(place: Place): Named[] {
  const { value } = place;
  if (Array.isArray(value)) return value.flatMap((_, i) => keysAt(place.at(i)));
  return typeof value === 'string' || typeof value === 'number' ? [{ key: `${value}`, place }] : [];
}

/** Every "surface" or every "region" anywhere in the study, whether or not the rest is sound. "*" is left out. */
export function namedInStudy(top: Place, kind: 'surface' | 'region'): Named[] {
  const within = (place: Place): Named[] => {
    const { value } = place;
    if (Array.isArray(value)) return value.flatMap((_, i) => within(place.at(i)));
    if (typeof value !== 'object' || value === null) return [];
    return Object.keys(value).flatMap((key) => (key === kind ? keysAt : within)(place.at(key)));
  };
  return within(top.at('study')).filter(({ key }) => key !== '*');
}

export function partsNamed(mesh: Mesh, dimension: Dimension, { key, place }: Named): Set<number> {
  const { keyOfPart, faults } = resolveKeys(mesh, dimension, new Map([[key, true]]), () => place);
  if (faults.length > 0) throw new InputError(faults);
  return new Set(keyOfPart.keys());
}

/** Ascending. "*" names all. */
export function cellsNamed({ mesh }: Pick<Model, 'mesh'>, names: Named[]): Int32Array {
  const { count, parts } = mesh.tetrahedra;
  const chosen = new Set(names.flatMap((named) => [...partsNamed(mesh, 3, named)]));
  const isAll = names.some(({ key }) => key === '*');
  return indicesWhere(count, (cell) => isAll || chosen.has(parts[cell]));
}

/** Faces of the topology, ascending. A key that is a volume's, and no surface's, names its skin. "*" names none. */
export function facesNamed(model: Pick<Model, 'mesh' | 'topology'>, names: Named[]): Int32Array {
  const { mesh, topology } = model;
  const has = (dimension: Dimension, key: string): boolean =>
    groupsNamed(mesh, dimension, key).length > 0 || entitiesByKey(mesh, dimension).has(key);
  const isChosen = new Uint8Array(topology.faceCount);
  for (const named of names) {
    if (!has(2, named.key) && has(3, named.key)) {
      for (const face of skinOf(model, cellsNamed(model, [named]))) isChosen[face] = 1;
      continue;
    }
    const parts = partsNamed(mesh, 2, named);
    mesh.triangles.parts.forEach(
      (part, triangle) => parts.has(part) && (isChosen[topology.triangleFace[triangle]] = 1),
    );
  }
  return indicesWhere(isChosen.length, (face) => isChosen[face] > 0);
}

/** The faces with one of these cells on one side only. */
export function skinOf({ topology: { faceCount, cellFaces } }: Pick<Model, 'topology'>, cells: Int32Array): Int32Array {
  const sides = new Uint8Array(faceCount);
  for (const cell of cells) for (let i = 0; i < 4; i++) sides[cellFaces[4 * cell + i]]++;
  return indicesWhere(faceCount, (face) => sides[face] === 1);
}

/** One of the faces of some cells, if most of their skin is on the outside of the mesh and has no boundary. */
export function exposedFace(model: Model, cells: Int32Array): number | undefined {
  const [{ faceCells, faceTriangle }, skin] = [model.topology, skinOf(model, cells)];
  const bare = skin.filter((face) => faceCells[2 * face + 1] < 0 && !(model.triangleBoundary[faceTriangle[face]] >= 0));
  return 2 * bare.length > skin.length ? bare[0] : undefined;
}
