// Finds the parts of a mesh that the keys of "regions" and "boundaries" stand for.
import type { Place } from '../case/document.ts';
import { didYouMean, listOf } from '../case/suggest.ts';
import type { Dimension } from '../math/simplex.ts';
import { elementsOf, type Group, type Mesh } from '../mesh/mesh.ts';
import { sharedInt32 } from '../parallel/shared.ts';

const WORDS = {
  2: { group: 'surface', elements: 'surface elements', section: 'boundaries', value: 'boundary conditions' },
  3: { group: 'volume', elements: 'volume elements', section: 'regions', value: 'materials' },
};

/** A value for each element: that of its group's key in `values`, else that of "*", else `unnamed`. */
export function assignElements(
  mesh: Mesh,
  dimension: Dimension,
  values: ReadonlyMap<string, number>,
  unnamed: number,
  place: Place,
): Int32Array {
  const keyOfPart = new Map<number, string>();
  for (const [key, value] of values) {
    for (const part of key === '*' ? [] : partsNamed(mesh, dimension, key, place.at(key))) {
      const other = keyOfPart.get(part);
      if (other !== undefined && values.get(other) !== value) {
        const cause = `the groups "${other}" and "${key}" share elements, but have different ${WORDS[dimension].value}.`;
        throw place
          .at(key)
          .error(`${cause} Name only the smaller group and cover the rest with "*", or part them in Gmsh.`);
      }
      keyOfPart.set(part, key);
    }
  }
  const { parts } = elementsOf(mesh, dimension);
  return sharedInt32(parts.map((part) => values.get(keyOfPart.get(part) ?? '*') ?? unnamed));
}

/** Such as `"coating" (1), 7`. */
export function describeGroups(groups: readonly Group[]): string {
  return listOf(groups.map(({ name, tag }) => (name ? `${JSON.stringify(name)} (${tag})` : `${tag}`)));
}

/** A name comes before a number, and several groups may share one. */
function groupsNamed(mesh: Mesh, dimension: number, key: string): Group[] {
  const groups = mesh.groups.filter((group) => group.dimension === dimension);
  const byName = groups.filter(({ name }) => name?.normalize() === key.normalize());
  return byName.length > 0 ? byName : groups.filter(({ tag }) => `${tag}` === key);
}

function partsNamed(mesh: Mesh, dimension: Dimension, key: string, place: Place): number[] {
  const groups = groupsNamed(mesh, dimension, key);
  const words = WORDS[dimension];
  if (groups.length === 0)
    throw place.error(`the mesh has no ${words.group} group "${key}". ${cure(mesh, dimension, key)}`);
  const parts = groups.flatMap((group) => group.parts);
  if (parts.length === 0) {
    const ungrouped = elementsOf(mesh, dimension).count > 0 && mesh.groups.every((group) => group.parts.length === 0);
    const remedy = ungrouped
      ? 'Gmsh drops the groups when it saves all elements in format 2: save in format 4, or without -save_all.'
      : `Mesh it with gmsh -${dimension}, or remove this key.`;
    throw place.error(`the mesh has no ${words.elements} in "${key}". ${remedy}`);
  }
  return parts;
}

function cure(mesh: Mesh, dimension: Dimension, key: string): string {
  const groups = mesh.groups.filter((group) => group.dimension === dimension);
  const otherDimension = dimension === 2 ? 3 : 2;
  const other = WORDS[otherDimension];
  const hint = groupsNamed(mesh, otherDimension, key).some(({ name }) => name === key)
    ? `That is a ${other.group} group, which belongs under "${other.section}". `
    : didYouMean(
        key,
        groups.flatMap(({ name }) => name ?? []),
      );
  const { group, elements } = WORDS[dimension];
  if (groups.length > 0) return `${hint}Its ${group} groups are ${describeGroups(groups)}.`;
  if (elementsOf(mesh, dimension).count === 0)
    return `${hint}It has no ${elements} at all: add a physical ${group} in Gmsh, or remove this key.`;
  return `${hint}It has no physical ${group} groups: write "*" for all its ${elements}.`;
}
