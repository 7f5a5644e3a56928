// What the keys of "boundaries" name in the section of a flat mesh: a physical curve by its name or number, or else an entity.
import { groupByKeys } from '../math/group.ts';
import type { Vector } from '../math/vector.ts';
import type { SceneGroup } from '../results/scene.ts';
import type { LineElement } from './msh/curves.ts';

export interface LineGroups {
  /** The points of the elements of each part. Those of a part share their entity and groups. */
  parts: Vector[][][];
  /** They take boundaries, and so count as of dimension 2. */
  groups: SceneGroup[];
}

/** Some converters make up an entity for every element. */
const MOST_ENTITIES = 1000;

/** The same for an edge, whichever way it runs. */
export function endsKey(points: Vector[]): string {
  return [points[0], points[points.length - 1]].map(String).sort().join(' ');
}

export function groupLines(given: LineElement[]): LineGroups {
  const lines = merged(given);
  const hasEntities = new Set(lines.map(({ entity }) => entity)).size <= Math.max(MOST_ENTITIES, lines.length / 2);
  const byPart = new Map<string, LineElement[]>();
  for (const line of lines) {
    const id = [hasEntities && line.entity, ...line.groups.map(({ tag }) => tag)].join();
    if (!byPart.get(id)?.push(line)) byPart.set(id, [line]);
  }
  const parts = [...byPart.values()];
  const names = new Set(parts.flatMap(([{ groups }]) => groups.map(({ name }) => name?.normalize())));
  const groups = new Map<string, SceneGroup>();
  const join = (part: number, label: string, physical: boolean, aliases: string[]): void => {
    const [key] = aliases;
    if (key === undefined) return;
    const group = groups.get(key) ?? { dimension: 2, key, aliases: [], label, physical, parts: [], elements: 0 };
    group.aliases.push(...aliases);
    // The parts come in turn, so one that is there already is the last.
    if (group.parts.at(-1) !== part) {
      group.parts.push(part);
      group.elements += parts[part].length;
    }
    groups.set(key, group);
  };
  // A name comes before a number, and before the key of an entity.
  const unlessNamed = (key: string): string[] => (names.has(key) ? [] : [key]);
  parts.forEach(([{ groups: own }], part) => {
    for (const { tag, name } of own) {
      const named = name && name !== '*' ? [name.normalize(), name] : [];
      join(part, name || `Curve group ${tag}`, true, [...named, ...unlessNamed(`${tag}`)]);
    }
  });
  parts.forEach(([{ entity }], part) => {
    if (hasEntities && entity > 0) join(part, `Curve ${entity}`, false, unlessNamed(`curve ${entity}`));
  });
  for (const group of groups.values()) group.aliases = [...new Set(group.aliases)];
  return { parts: parts.map((own) => own.map(({ points }) => points)), groups: [...groups.values()] };
}

/** Format 2.2 lists an element once for each of its groups. */
function merged(lines: LineElement[]): LineElement[] {
  const alike = groupByKeys(lines, ({ entity, points }) => [`${entity} ${endsKey(points)}`]);
  return Array.from(alike.values(), (copies) => ({
    ...copies[copies.length - 1],
    groups: copies.flatMap(({ groups }) => groups),
  }));
}
