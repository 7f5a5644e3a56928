// What the keys of "regions" and "boundaries" name: a physical group by its name or number, or else an entity.
import { groupByKeys } from '../math/group.ts';
import { memoize } from '../math/memoize.ts';
import type { Dimension } from '../math/simplex.ts';
import type { SceneGroup } from '../results/scene.ts';
import { elementsOf, type Group, type Mesh } from './mesh.ts';

export const KIND_NAMES = { 2: 'surface', 3: 'volume' };

export function groupsNamed(mesh: Mesh, dimension: Dimension, key: string): Group[] {
  return groupFinder(mesh, dimension)(key);
}

/** A name comes before a number, and several groups may share one. */
export function groupFinder(mesh: Mesh, dimension: Dimension): (key: string) => Group[] {
  const groups = mesh.groups.filter((group) => group.dimension === dimension);
  const byName = groupByKeys(groups, ({ name }) => (name === undefined ? [] : [name.normalize()]));
  const byNumber = groupByKeys(groups, ({ tag }) => [`${tag}`]);
  return (key) => byName.get(key.normalize()) ?? byNumber.get(key) ?? [];
}

/** By keys such as "volume 3". One whose key is the name of a physical group has none. */
export function entitiesByKey(mesh: Mesh, dimension: Dimension): Map<string, Group> {
  const own = (group: Group): boolean => group.dimension === dimension;
  const entities = new Map(
    mesh.entities.filter(own).map((entity) => [entity.name ?? `${KIND_NAMES[dimension]} ${entity.tag}`, entity]),
  );
  for (const { name = '' } of mesh.groups.filter(own)) entities.delete(name);
  return entities;
}

/** The physical groups that have elements, and then the entities that no physical group stands for. */
export function listGroups(mesh: Mesh, dimension: Dimension): SceneGroup[] {
  const sizes: number[] = [];
  for (const part of elementsOf(mesh, dimension).parts) sizes[part] = (sizes[part] ?? 0) + 1;
  const describe = (parts: number[]): Pick<SceneGroup, 'dimension' | 'parts' | 'elements'> => ({
    dimension,
    parts,
    elements: parts.reduce((sum, part) => sum + sizes[part], 0),
  });
  const entities = entitiesByKey(mesh, dimension);
  const entityWithParts = new Map([...entities].map(([key, { parts }]) => [parts.join(), key]));
  const named = groupFinder(mesh, dimension);
  const meanings = memoize((key: string) => new Set(key === '' || key === '*' ? [] : named(key)));

  const physical = mesh.groups
    .filter((group) => group.dimension === dimension && group.parts.length > 0)
    .flatMap((group): SceneGroup[] => {
      const [name, number] = [group.name ?? '', `${group.tag}`];
      const keys = [...new Set([name, name.normalize(), number])].filter((key) => meanings(key).has(group));
      const entity = entityWithParts.get(group.parts.join());
      const key = keys.find((each) => meanings(each).size === 1) ?? entity ?? keys.at(0);
      if (key === undefined) return [];
      if (entity) entities.delete(entity);
      const label = name || `${dimension === 3 ? 'Volume' : 'Surface'} group ${number}`;
      // The entity's key comes first, because it overrides the others.
      return [{ key, aliases: entity ? [entity, ...keys] : keys, label, physical: true, ...describe(group.parts) }];
    });
  const elementary = [...entities].map(([key, { parts, name }]) => {
    const label = key[0].toUpperCase() + key.slice(1);
    return { key, aliases: [key], label, physical: false, ...describe(parts), ...(name && { bare: true }) };
  });
  return [...physical, ...elementary];
}
