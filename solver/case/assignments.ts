// What a case makes of each part of a mesh, for display. This file runs in the browser too.
import type { Scene, SceneGroup, SceneSurface } from '../results/scene.ts';
import { listPorts, PORT_KINDS, type ListedPort } from './port-list.ts';
import type { CaseDraft } from './schema.ts';

export interface Assignment {
  /** A material's name, or the kind of a boundary. Absent if the case must still say. */
  value?: string;
  /** The key of the case that gives it, which may be "*". Absent for a default. */
  key?: string;
  colour: string;
  /** The port or the lumped element that takes the place of any boundary. */
  port?: ListedPort;
}

export const UNASSIGNED_COLOUR = '#e5399b';
const FIXED_COLOURS = new Map([
  ['pec', '#b4b9c1'],
  ['air', '#cfe4f5'],
  ['open', '#cfe4f5'],
]);
const BOUNDARY_COLOURS = new Map([
  ...FIXED_COLOURS,
  ['pmc', '#7c6bc4'],
  ['absorbing', '#3f8f8a'],
  ['impedance', '#a8763e'],
  ['conductor', '#c8875a'],
  ['coated', '#5b7f6b'],
  ['sheet', '#4d5560'],
]);
const MATERIAL_COLOURS = ['#4c8fbd', '#5fa86f', '#d9a441', '#c96f53', '#49a9a6', '#9a9c45', '#8d7bb8', '#a3826c'];

export function materialColour({ materials = {} }: CaseDraft, name: string): string {
  const index = Object.keys(materials).indexOf(name);
  return index >= 0
    ? MATERIAL_COLOURS[index % MATERIAL_COLOURS.length]
    : (FIXED_COLOURS.get(name) ?? UNASSIGNED_COLOUR);
}

/** The groups that hold a part: physical ones first, and the smallest of each kind first. */
export function groupsOfPart({ groups }: Pick<Scene, 'groups'>, dimension: 2 | 3, part: number): SceneGroup[] {
  return groups
    .filter((group) => group.dimension === dimension && group.parts.includes(part))
    .sort((a, b) => Number(b.physical) - Number(a.physical) || a.elements - b.elements);
}

export function keyOfPart(
  entries: object,
  scene: Pick<Scene, 'groups'>,
  dimension: 2 | 3,
  part: number,
): string | undefined {
  // An entity's entry overrides its groups'.
  const groups = groupsOfPart(scene, dimension, part).sort((a, b) => Number(a.physical) - Number(b.physical));
  const keys = [...groups.flatMap(({ aliases }) => aliases), ...(groups.some(({ bare }) => bare) ? [] : ['*'])];
  return keys.find((key) => Object.hasOwn(entries, key));
}

export function bodyAssignment(draft: CaseDraft, scene: Scene, part: number): Assignment {
  const { regions = {} } = draft;
  const key = keyOfPart(regions, scene, 3, part);
  const coat = groupsOfPart(scene, 3, part).find(({ material }) => material !== undefined)?.material;
  if (coat !== undefined && (key === undefined || key === '*'))
    return { value: coat, colour: materialColour(draft, coat) };
  if (key === undefined) return { colour: UNASSIGNED_COLOUR };
  return { value: regions[key], key, colour: materialColour(draft, regions[key]) };
}

function portOn(draft: CaseDraft, scene: Scene, part?: number, keys?: string[]): ListedPort | undefined {
  const ports = listPorts(draft);
  if (ports.length === 0 || part === undefined) return undefined;
  const names = keys ?? groupsOfPart(scene, 2, part).flatMap(({ aliases }) => aliases);
  return ports.find(({ key }) => names.includes(key));
}

/** In a cavity of solids "*" is its walls, its metal and its sheets, and not the faces between its fillings. */
function isBetweenFillings(draft: CaseDraft, scene: Scene, bodies: number[], keys: string[] | undefined): boolean {
  if (draft.study?.type !== 'modes' || !keys || bodies.length !== 2) return false;
  const isOfBody = (key: string): boolean =>
    key.includes('.') || scene.groups.some((group) => group.dimension === 3 && group.key === key);
  return keys.every(isOfBody) && bodies.every((body) => bodyAssignment(draft, scene, body).value !== 'pec');
}

/** A face that is open, or plain interface, has the colour of its first body. */
export function surfaceAssignment(
  draft: CaseDraft,
  scene: Scene,
  { part, bodies, enclosesVoid, lids = [], keys, coating, isLine }: SceneSurface,
): Assignment {
  const port = portOn(draft, scene, part, keys);
  if (port) return { value: PORT_KINDS[port.kind].title, key: port.key, colour: PORT_KINDS[port.kind].colour, port };
  const { boundaries = {} } = draft;
  const key =
    keys?.find((each) => Object.hasOwn(boundaries, each)) ??
    (part === undefined || isBetweenFillings(draft, scene, bodies, keys)
      ? undefined
      : keyOfPart(boundaries, scene, 2, part));
  if (coating !== undefined && (key === undefined || key === '*' || boundaries[key] === 'pec'))
    return { value: 'coated', colour: materialColour(draft, coating) };
  const behind = bodies.map((body) => bodyAssignment(draft, scene, body));
  const typeOf = (named?: string): string | undefined => {
    const entry = named === undefined ? undefined : boundaries[named];
    return typeof entry === 'object' ? entry.type : entry;
  };
  const isShut = !lids.some((lid) => ['open', 'sheet'].includes(typeOf(keyOfPart(boundaries, scene, 2, lid)) ?? ''));
  const metal = (enclosesVoid && isShut) || behind.some(({ value }) => value === 'pec');
  const value = typeOf(key) ?? (metal ? 'pec' : bodies.length > 0 || isLine ? 'open' : undefined);
  const own = value === 'open' && bodies.length > 0 && !isLine ? behind[0].colour : BOUNDARY_COLOURS.get(value ?? '');
  return { value, key, colour: own ?? UNASSIGNED_COLOUR };
}
