// Edits of the ports and lumped elements. Each changes the case that it is given.
import {
  listPorts,
  type ListedPort,
  type PortAddress,
  type PortDraft,
  type PortKind,
} from '../../solver/case/port-list.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { Scene, SceneGroup } from '../../solver/results/scene.ts';
import { entryAt, setEntry } from './case.ts';
import { assign, groupNamed } from './groups.ts';
import type { Item } from './selection.ts';
import { hasSolids } from './solids/list.ts';

const FIRST_ENTRIES = { lumped: { type: 'lumped' }, wave: { type: 'wave' }, element: { resistance: 50 } };

export function portItem({ section, index }: PortAddress): Item {
  return { kind: 'port', section, index };
}

export function portAt(draft: CaseDraft, { section, index }: PortAddress): ListedPort | undefined {
  return listPorts(draft).find((port) => port.section === section && port.index === index);
}

/** Those that lie wholly within a group of surfaces. */
export function portsWithin(draft: CaseDraft, scene: Scene | undefined, group: SceneGroup | undefined): ListedPort[] {
  if (group?.dimension !== 2) return [];
  return listPorts(draft).filter(({ key }) => isWithin(groupNamed(scene, 2, key), group));
}

function isWithin(inner: SceneGroup | undefined, outer: SceneGroup): boolean {
  return inner !== undefined && inner.parts.every((part) => outer.parts.includes(part));
}

function setEntries(draft: CaseDraft, section: PortAddress['section'], entries: object[]): void {
  setEntry(draft, [section], entries.length > 0 ? entries : undefined);
}

function entriesOf(draft: CaseDraft, section: PortAddress['section']): PortDraft[] {
  return listPorts(draft).flatMap((port) => (port.section === section ? port.entry : []));
}

export function removePorts(draft: CaseDraft, addresses: PortAddress[]): void {
  for (const { section, index } of addresses.toSorted((a, b) => b.index - a.index))
    rearrange(draft, section, [...entriesOf(draft, section).keys()].toSpliced(index, 1));
}

export function movePort(draft: CaseDraft, { section, index }: PortAddress, by: 1 | -1): void {
  const order = [...entriesOf(draft, section).keys()];
  if (index + by in order) rearrange(draft, section, order.with(index, index + by).with(index + by, index));
}

/** Keeps the entries in `order`. The weights of an array follow their ports, if there is one for each. */
function rearrange(draft: CaseDraft, section: PortAddress['section'], order: number[]): void {
  const entries = entriesOf(draft, section);
  const inOrder = <Entry>(list: Entry[]): Entry[] => order.map((index) => list[index]);
  setEntries(draft, section, inOrder(entries));
  for (const key of section === 'ports' ? ['amplitudes', 'phases'] : []) {
    const weights = entryAt(draft, ['study', 'array', key]);
    if (Array.isArray(weights) && weights.length === entries.length)
      setEntry(draft, ['study', 'array', key], order.length > 0 ? inOrder(weights) : undefined);
  }
}

/** Takes off the boundaries that would short a port there. "*" may stay, since it yields to a port. */
export function clearBoundaries(draft: CaseDraft, scene: Scene, group: SceneGroup): void {
  if (!hasSolids(draft)) assign(draft, scene, group, 'open');
  const covered = Object.keys(draft.boundaries ?? {}).filter((key) => isWithin(groupNamed(scene, 2, key), group));
  // A narrower key counts first, so the skin of a body may stay even where this face is all that is left of it.
  const isWider = (key: string): boolean => hasSolids(draft) && group.key.startsWith(`${key}.`);
  for (const key of covered) if (!isWider(key)) delete draft.boundaries?.[key];
}

/** The copies in an array, or else the group itself. */
function copiesOf({ groups }: Scene, group: SceneGroup): SceneGroup[] {
  const [, name, face] = /^([^.]*)(.*)$/s.exec(group.key)!;
  const isCopy = ({ dimension, key }: SceneGroup): boolean =>
    dimension === 2 &&
    key.startsWith(name) &&
    key.endsWith(face) &&
    /^(\[\d+])+$/.test(key.slice(name.length, key.length - face.length));
  const copies = groups.filter(isCopy).sort((a, b) => a.key.localeCompare(b.key, 'en', { numeric: true }));
  const deepest = Math.max(...copies.map(({ key }) => key.split('[').length));
  return copies.length > 0 ? copies.filter(({ key }) => key.split('[').length === deepest) : [group];
}

/** The entry as one of another kind, with the keys that both take. */
export function asKind(entry: PortDraft, kind: PortKind): PortDraft {
  const { surface, name, direction } = entry;
  const load = kind !== 'element' && 'load' in entry ? entry.load : undefined;
  const way = kind === 'wave' && direction === 'radial' ? undefined : direction;
  return { ...FIRST_ENTRIES[kind], name, surface, direction: way, ...(load !== undefined && { load }) };
}

/** Makes a surface a port or an element, or each copy in an array one. A port that is there keeps its number. */
export function addPorts(draft: CaseDraft, scene: Scene, group: SceneGroup, kind: PortKind): PortAddress {
  const section = kind === 'element' ? 'elements' : 'ports';
  const surfaces = hasSolids(draft) ? copiesOf(scene, group) : [group];
  const isOn = (surface: SceneGroup, { key }: ListedPort): boolean => groupNamed(scene, 2, key) === surface;
  const stays = (port: ListedPort): boolean => port.section === section && surfaces.some((each) => isOn(each, port));
  const displaced = portsWithin(draft, scene, group).filter((port) => !stays(port));
  removePorts(draft, displaced);
  clearBoundaries(draft, scene, group);
  const [first] = surfaces.map((surface) => {
    const [entries, old] = [entriesOf(draft, section), listPorts(draft).find((port) => isOn(surface, port))];
    const index = old?.index ?? entries.length;
    if (old?.kind !== kind) entries[index] = asKind(old?.entry ?? { surface: surface.key }, kind);
    setEntries(draft, section, entries);
    return index;
  });
  return { section, index: first };
}
