// Finds the parts of a mesh that the keys of "regions" and "boundaries" stand for.
import type { Place } from '../../case/document.ts';
import { didYouMean, listOf, quoteAll } from '../../case/suggest.ts';
import type { Finding } from '../../errors.ts';
import type { Dimension } from '../../math/simplex.ts';
import { entitiesByKey, groupFinder, groupsNamed } from '../../mesh/keys.ts';
import { elementsOf, type Group, type Mesh } from '../../mesh/mesh.ts';

const WORDS = {
  2: { group: 'surface', elements: 'surface elements', section: 'boundaries', value: 'boundary conditions' },
  3: { group: 'volume', elements: 'volume elements', section: 'regions', value: 'materials' },
};

/** Which key holds for each part that any names: its entity's before its groups'. Keys with equal values may overlap. */
export function resolveKeys(
  mesh: Mesh,
  dimension: Dimension,
  values: ReadonlyMap<string, unknown>,
  placeOf: (key: string) => Place,
): { keyOfPart: Map<number, string>; faults: Finding[] } {
  const [entities, named] = [entitiesByKey(mesh, dimension), groupFinder(mesh, dimension)];
  const keys = [...values.keys()].filter((key) => key !== '*');
  const keyOfPart = new Map<number, string>();
  const faults: Finding[] = [];
  for (const key of [...keys.filter((each) => entities.has(each)), ...keys.filter((each) => !entities.has(each))]) {
    const entity = entities.get(key);
    const parts = entity?.parts ?? named(key).flatMap((group) => group.parts);
    if (parts.length === 0) faults.push(describeMiss(mesh, dimension, key, placeOf(key)));
    const rivals = new Set<string>();
    for (const part of parts) {
      const other = keyOfPart.get(part);
      if (other === undefined) keyOfPart.set(part, key);
      else if (values.get(other) !== values.get(key) && (entity || !entities.has(other))) rivals.add(other);
    }
    for (const other of rivals) {
      const cause = `the groups "${other}" and "${key}" share elements, but have different ${WORDS[dimension].value}.`;
      const advice = `${cause} Name only the smaller group and cover the rest with "*", or part them in Gmsh.`;
      faults.push(placeOf(key).finding(advice, { message: `${cause} Clear one of them, or part them in Gmsh.` }));
    }
  }
  return { keyOfPart, faults };
}

/** Such as `"coating" (1), 7`. */
export function describeGroups(groups: readonly Group[]): string {
  return listOf(groups.map(({ name, tag }) => (name ? `${JSON.stringify(name)} (${tag})` : `${tag}`)));
}

/** Of a key that names no elements. */
function describeMiss(mesh: Mesh, dimension: Dimension, key: string, place: Place): Finding {
  const { group, elements } = WORDS[dimension];
  if (groupsNamed(mesh, dimension, key).length === 0) {
    return place.finding(`the mesh has no ${group} group "${key}". ${cure(mesh, dimension, key)}`, {
      message: `the mesh has no ${group} "${key}". Remove what is assigned to it, or import a mesh that has it.`,
    });
  }
  const cause = `the mesh has no ${elements} in "${key}".`;
  if (elementsOf(mesh, dimension).count > 0 && mesh.groups.every(({ parts }) => parts.length === 0)) {
    return place.finding(
      `${cause} Gmsh drops the groups when it saves all elements in format 2: save in format 4, or without -save_all.`,
    );
  }
  return place.finding(`${cause} Mesh it with gmsh -${dimension}, or remove this key.`, {
    message: `${cause} Mesh it with gmsh -${dimension}, or remove what is assigned to it.`,
  });
}

function cure(mesh: Mesh, dimension: Dimension, key: string): string {
  const { group, elements } = WORDS[dimension];
  const entities = [...entitiesByKey(mesh, dimension).keys()];
  if (/^(volume|surface) *\d+$/i.test(key) && entities.length > 0) return `Its ${group}s are ${quoteAll(entities)}.`;
  const groups = mesh.groups.filter((each) => each.dimension === dimension);
  const otherDimension = dimension === 2 ? 3 : 2;
  const other = WORDS[otherDimension];
  const hint = groupsNamed(mesh, otherDimension, key).some(({ name }) => name === key)
    ? `That is a ${other.group} group, which belongs under "${other.section}". `
    : didYouMean(
        key,
        groups.flatMap(({ name }) => name ?? []),
      );
  if (groups.length > 0) return `${hint}Its ${group} groups are ${describeGroups(groups)}.`;
  if (elementsOf(mesh, dimension).count === 0)
    return `${hint}It has no ${elements} at all: add a physical ${group} in Gmsh, or remove this key.`;
  return `${hint}It has no physical ${group} groups: write "*" for all its ${elements}.`;
}
