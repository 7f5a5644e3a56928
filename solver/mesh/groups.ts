// Parts from groups: the elements that belong to the same entity and the same set of groups form one part.
// Here a part's memberships are one list of tags, in which an entity's is negative.
import type { Dimension } from '../math/simplex.ts';
import { sharedInt32 } from '../parallel/shared.ts';
import { elementsOf, withElements, type Group, type Mesh } from './mesh.ts';

/** Replaces the parts of one dimension, given the tags of each present part. Groups not yet known are added. */
export function regroup(mesh: Mesh, dimension: Dimension, tagsOf: (part: number) => number[]): Mesh {
  const elements = elementsOf(mesh, dimension);
  const present = new Set<number>();
  elements.parts.forEach((part, at, all) => (at > 0 && part === all[at - 1]) || present.add(part));
  const keys = new Map([...present].map((part) => [part, [...new Set(tagsOf(part))].sort((a, b) => a - b).join()]));
  const numbers = new Map([...new Set(keys.values())].sort().map((key, part) => [key, part]));
  const newParts = new Map([...keys].map(([part, key]) => [part, numbers.get(key) as number]));
  const parts = sharedInt32(elements.count);
  for (let at = 0; at < parts.length; at++) parts[at] = newParts.get(elements.parts[at]) as number;

  const known = mesh.groups.filter((group) => group.dimension === dimension);
  const byTag = new Map<number, Group>(known.map((group) => [group.tag, { ...group, parts: [] }]));
  for (const [key, part] of numbers) {
    for (const tag of key ? key.split(',').map(Number) : []) {
      const group = byTag.get(tag) ?? { dimension, tag: Math.abs(tag), parts: [] };
      group.parts.push(part);
      byTag.set(tag, group);
    }
  }
  const renew = (old: Group[], areEntities: boolean): Group[] =>
    old
      .filter((group) => group.dimension !== dimension)
      .concat([...byTag].flatMap(([tag, group]) => (tag < 0 === areEntities ? [group] : [])))
      .sort((a, b) => b.dimension - a.dimension || a.tag - b.tag);
  return {
    ...withElements(mesh, dimension, { ...elements, parts }),
    groups: renew(mesh.groups, false),
    entities: renew(mesh.entities, true),
  };
}

/** The tags of each part that has any. */
export function tagsByPart(mesh: Mesh, dimension: Dimension): Map<number, number[]> {
  const tags = new Map<number, number[]>();
  const all = [...mesh.groups, ...mesh.entities.map((entity) => ({ ...entity, tag: -entity.tag }))];
  for (const group of all.filter((candidate) => candidate.dimension === dimension)) {
    for (const part of group.parts) if (!tags.get(part)?.push(group.tag)) tags.set(part, [group.tag]);
  }
  return tags;
}
