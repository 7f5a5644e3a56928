// The named steps of a graded material, under its key "where". Each may use those before it.
import { COORDINATES } from '../../solver/case/coordinates.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import { freeName, setEntry, withKeyRenamed } from './case.ts';
import { mapExpressions, mapNames, spellingFault, usesOf } from './parameters.ts';

export function stepsOf(draft: CaseDraft, material: string): string[] {
  return Object.keys(draft.materials?.[material]?.where ?? {});
}

/** A case of this material alone, since a step means nothing to any other. */
function alone({ materials = {} }: CaseDraft, material: string): CaseDraft {
  return { materials: { [material]: materials[material] } } as CaseDraft;
}

export function usesOfStep(draft: CaseDraft, material: string, step: string): number {
  return usesOf(alone(draft, material), step);
}

/** Why a step cannot take this name, if it cannot. */
export function stepNameFault(draft: CaseDraft, material: string, name: string): string | undefined {
  const misspelt = spellingFault(name);
  if (misspelt) return misspelt;
  if (COORDINATES.includes(name)) return `"${name}" is a coordinate. Pick another name.`;
  if (Object.hasOwn(draft.parameters ?? {}, name)) return `There is a parameter "${name}" already.`;
  return stepsOf(draft, material).includes(name) ? `The name "${name}" is taken.` : undefined;
}

export function addStep(draft: CaseDraft, material: string): void {
  const taken = [...stepsOf(draft, material), ...Object.keys(draft.parameters ?? {})];
  setEntry(draft, ['materials', material, 'where', freeName('t', taken, '')], 1);
}

export function renameStep(draft: CaseDraft, material: string, from: string, to: string): void {
  const { materials = {} } = mapExpressions(alone(draft, material), (text) =>
    mapNames(text, (name) => (name === from ? to : name)),
  );
  const { where = {} } = materials[material];
  setEntry(draft, ['materials', material], { ...materials[material], where: withKeyRenamed(where, from, to) });
}

/** Keeps these steps, in this order. */
export function arrangeSteps(draft: CaseDraft, material: string, names: string[]): void {
  const { where = {} } = draft.materials?.[material] ?? {};
  const kept = Object.fromEntries(names.map((name) => [name, where[name]]));
  setEntry(draft, ['materials', material, 'where'], names.length > 0 ? kept : undefined);
}
