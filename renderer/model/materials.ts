// Edits of the materials that keep the regions and the coatings right.
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { LayerEntry } from '../../solver/case/schemas/geometry.ts';
import { entryAt, freeName, isBranch, setEntry, withKeyRenamed, type Material } from './case.ts';
import type { Assignments } from './set-aside.ts';
import { removeLayers } from './solids/edits.ts';
import { solidsOf } from './solids/list.ts';

export const BUILT_IN_MATERIALS = { pec: 'Perfect conductor', air: 'Air' };

/** The keys that only heat and vibration use. */
export const BULK_KEYS = ['density', 'thermalConductivity', 'specificHeat', 'youngModulus', 'poissonRatio'] as const;

export function withoutBulk(material: Material | undefined): Material {
  return { ...material, ...Object.fromEntries(BULK_KEYS.map((key) => [key, undefined])) };
}

/** What a region may be filled with: the case's own materials, and then those that are built in. */
export function materialTitles({ materials }: CaseDraft): [name: string, title: string][] {
  const own = Object.keys(materials ?? {}).map((name): [string, string] => [name, name]);
  return [...own, ...Object.entries(BUILT_IN_MATERIALS)];
}

function takenNames({ materials = {} }: CaseDraft): string[] {
  return [...Object.keys(materials), ...Object.keys(BUILT_IN_MATERIALS), '__proto__'];
}

/** Why a material cannot take this name, if it cannot. */
export function materialNameFault(draft: CaseDraft, name: string): string | undefined {
  if (name === '') return 'A material needs a name.';
  return takenNames(draft).includes(name) ? `The name "${name}" is taken.` : undefined;
}

/** Gives the name that it got. */
export function addMaterial(draft: CaseDraft, stem: string, material: Material): string {
  const name = freeName(stem, takenNames(draft));
  draft.materials = { ...draft.materials, [name]: material };
  return name;
}

function regionsOf({ regions = {} }: Assignments, material: string): string[] {
  return Object.keys(regions).filter((key) => regions[key] === material);
}

/** The layers of a coating, or of a coated boundary. */
export function layersOf(holder: unknown): LayerEntry[] {
  const layers = entryAt(holder, ['layers']);
  return Array.isArray(layers) ? (layers.filter(isBranch) as LayerEntry[]) : [];
}

/** Each coated solid and boundary by its key, with its layers. */
export function coatingsOf(draft: CaseDraft): [key: string, layers: LayerEntry[]][] {
  const holders = [
    ...solidsOf(draft).map(({ name, coating }) => [name, coating] as const),
    ...Object.entries(draft.boundaries ?? {}),
  ];
  return holders.map(([key, holder]) => [key, layersOf(holder)]);
}

/** What is made of a material, in words. */
export function usersOf(draft: CaseDraft, name: string): string[] {
  const coated = coatingsOf(draft).filter(([, layers]) => layers.some(({ material }) => material === name));
  return [...regionsOf(draft, name), ...coated.map(([key]) => `the coating of ${key}`)];
}

/** Those in force, and those that wait for another type of study. */
function allAssignments(draft: CaseDraft): Assignments[] {
  return [draft, draft.setAside ?? {}];
}

export function renameMaterial(draft: CaseDraft, from: string, to: string): void {
  for (const own of allAssignments(draft)) for (const key of regionsOf(own, from)) setEntry(own, ['regions', key], to);
  const waiting = Object.values(draft.setAside?.boundaries ?? {}).flatMap(layersOf);
  for (const layer of [...coatingsOf(draft).flatMap(([, layers]) => layers), ...waiting])
    if (layer.material === from) layer.material = to;
  draft.materials = withKeyRenamed(draft.materials ?? {}, from, to);
}

/** Its regions become unassigned, and its layers go. */
export function deleteMaterial(draft: CaseDraft, name: string): void {
  for (const solid of solidsOf(draft)) removeLayers(draft, solid, (layer) => layer?.material === name);
  for (const own of allAssignments(draft)) {
    for (const key of regionsOf(own, name)) delete own.regions?.[key];
    for (const [key, boundary] of Object.entries(own.boundaries ?? {})) {
      const layers = layersOf(boundary).filter(({ material }) => material !== name);
      if (layers.length === layersOf(boundary).length) continue;
      setEntry(own, ['boundaries', key], layers.length > 0 ? { type: 'coated', layers } : 'pec');
    }
  }
  delete draft.materials?.[name];
}
