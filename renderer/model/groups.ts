// What a case assigns to the groups of its mesh, and how to change that without two keys contradicting each other.
import { bodyAssignment, groupsOfPart, surfaceAssignment, UNASSIGNED_COLOUR } from '../../solver/case/assignments.ts';
import type { ListedPort } from '../../solver/case/port-list.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { Scene, SceneGroup } from '../../solver/results/scene.ts';
import { setEntry, type Boundary } from './case.ts';
import type { Item } from './selection.ts';
import { hasSolids } from './solids/list.ts';

export const SECTIONS = { 2: 'boundaries', 3: 'regions' } as const;

const KINDS: Record<number, { kind: string; elements: string }> = {
  1: { kind: 'curve', elements: 'Lines' },
  2: { kind: 'surface', elements: 'Triangles' },
  3: { kind: 'volume', elements: 'Tetrahedra' },
};

/** What the groups of a dimension are called, and their elements. */
export function wordsFor(scene: Scene | undefined, dimension: 2 | 3): { kind: string; elements: string } {
  return KINDS[scene?.isFlatSection ? dimension - 1 : dimension];
}

/** A material's name for a volume, and a boundary for a surface. */
export type Assigned = string | Extract<Boundary, object>;

export function itemOf({ dimension, key }: SceneGroup): Item {
  return { kind: 'group', dimension, key };
}

/** A name comes before another group's number, as it does in the solver. */
export function groupNamed(scene: Scene | undefined, dimension: 2 | 3, key: string): SceneGroup | undefined {
  const groups = scene?.groups.filter((group) => group.dimension === dimension) ?? [];
  return groups.find((group) => group.key === key) ?? groups.find(({ aliases }) => aliases.includes(key));
}

export function groupOf(scene: Scene | undefined, item: Item | undefined): SceneGroup | undefined {
  return item?.kind === 'group' ? groupNamed(scene, item.dimension, item.key) : undefined;
}

/** The body of a solid, or else its sheet. An operand has neither. */
export function groupOfSolid(scene: Scene | undefined, name: string): SceneGroup | undefined {
  return groupNamed(scene, 3, name) ?? groupNamed(scene, 2, name);
}

/** The volumes that a surface bounds. A click in the 3D view may well mean one of those. */
export function bodiesBehind(scene: Scene, { dimension, parts }: SceneGroup): SceneGroup[] {
  const faces = scene.surfaces.filter(({ part }) => dimension === 2 && part !== undefined && parts.includes(part));
  return [
    ...new Set(faces.flatMap(({ bodies }) => bodies.flatMap((body) => groupsOfPart(scene, 3, body).slice(0, 1)))),
  ];
}

interface GroupState {
  /** A material's name, or the kind of a boundary. Absent if any part lacks one, or if the parts differ. */
  value?: string;
  /** The key that gives the value. Absent for a default. */
  key?: string;
  colour: string;
  unassigned: boolean;
  port?: ListedPort;
}

export function stateOf(draft: CaseDraft, scene: Scene, { dimension, parts }: SceneGroup): GroupState {
  const found =
    dimension === 3
      ? parts.map((part) => bodyAssignment(draft, scene, part))
      : scene.surfaces
          .filter(({ part }) => part !== undefined && parts.includes(part))
          .map((surface) => surfaceAssignment(draft, scene, surface));
  // The skin of a guide is still metal when its end is a port.
  const all = found.every(({ port }) => port) ? found : found.filter(({ port }) => !port);
  if (all.some(({ value }) => value === undefined)) return { colour: UNASSIGNED_COLOUR, unassigned: true };
  const [first = { colour: 'transparent' }] = all;
  const alike = all.every(({ value }) => value === first.value);
  return alike ? { ...first, unassigned: false } : { colour: first.colour, unassigned: false };
}

/**
 * Gives a group a value, or with undefined takes it away. Every other part keeps what it had: a key that covers more
 * than the group is replaced by keys for the rest.
 */
export function assign(draft: CaseDraft, scene: Scene, group: SceneGroup, value: Assigned | undefined): void {
  const { dimension } = group;
  // Among the keys of solids the narrowest counts, so none contradicts another.
  if (hasSolids(draft)) return setEntry(draft, [SECTIONS[dimension], group.key], value);
  const entries = new Map<string, Assigned>(Object.entries(draft[SECTIONS[dimension]] ?? {}));
  const partsNamed = (key: string): number[] => groupNamed(scene, dimension, key)?.parts ?? [];

  const replaceByRest = (key: string, parts: number[]): void => {
    const old = entries.get(key);
    if (old === undefined || !parts.some((part) => group.parts.includes(part))) return;
    entries.delete(key);
    const rest = new Set(parts.filter((part) => !group.parts.includes(part)));
    for (const cover of groupsCovering(scene, dimension, rest)) entries.set(cover.key, old);
  };

  // "*" yields to any key, so it stands in the way only of clearing.
  if (value === undefined && !group.bare) {
    const named = new Set([...entries.keys()].flatMap(partsNamed));
    const all = scene.groups.flatMap((other) => (other.dimension === dimension && !other.bare ? other.parts : []));
    const unnamed = all.filter((part) => !named.has(part) || group.parts.includes(part));
    replaceByRest('*', unnamed);
  }
  for (const key of [...entries.keys()]) replaceByRest(key, partsNamed(key));
  if (value !== undefined) entries.set(group.key, value);
  Object.assign(draft, { [SECTIONS[dimension]]: Object.fromEntries(entries) });
}

/** Groups that together hold just these parts: physical ones first, and the largest of each kind first. */
function groupsCovering({ groups }: Scene, dimension: 2 | 3, parts: Set<number>): SceneGroup[] {
  const left = new Set(parts);
  return groups
    .filter((group) => group.dimension === dimension && group.parts.length > 0)
    .sort((a, b) => Number(b.physical) - Number(a.physical) || b.parts.length - a.parts.length)
    .filter((group) => group.parts.every((part) => left.has(part)) && group.parts.every((part) => left.delete(part)));
}
