// Edits of the materials that keep the regions right.
import type { CaseDraft } from '../../solver/case/schema.ts';
import { freeName, withKeyRenamed, type Material } from './case.ts';

export const BUILT_IN_MATERIALS = { pec: 'Perfect conductor', air: 'Air' };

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

export function regionsOf({ regions = {} }: CaseDraft, material: string): string[] {
  return Object.keys(regions).filter((key) => regions[key] === material);
}

export function renameMaterial(draft: CaseDraft, from: string, to: string): void {
  for (const key of regionsOf(draft, from)) draft.regions = { ...draft.regions, [key]: to };
  draft.materials = withKeyRenamed(draft.materials ?? {}, from, to);
}

export function deleteMaterial(draft: CaseDraft, name: string): void {
  for (const key of regionsOf(draft, name)) delete draft.regions?.[key];
  delete draft.materials?.[name];
}
