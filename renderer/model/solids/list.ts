// The list of solids in a case, read as the trees that its Booleans make. A case that was written by hand may be wrong.
import type { CaseDraft } from '../../../solver/case/schema.ts';
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import { freeName, isBranch, type Path } from '../case.ts';

export type BooleanDraft = Extract<SolidDraft, { of: string[] }>;
export type Operation = BooleanDraft['type'];

export function hasSolids(draft: CaseDraft): boolean {
  return Array.isArray(draft.geometry?.solids);
}

export function solidsOf(draft: CaseDraft): SolidDraft[] {
  return hasSolids(draft) ? draft.geometry.solids!.filter(isBranch) : [];
}

export function solidNamed(draft: CaseDraft, name: string | undefined): SolidDraft | undefined {
  return solidsOf(draft).find((solid) => solid.name === name);
}

export function pathOfSolid(draft: CaseDraft, solid: SolidDraft): Path {
  return ['geometry', 'solids', draft.geometry.solids?.indexOf(solid) ?? -1];
}

/** Only earlier solids count, so that a Boolean which names itself makes no circle. */
export function operandsOf(draft: CaseDraft, solid: SolidDraft): SolidDraft[] {
  const earlier = solidsOf(draft).slice(0, solidsOf(draft).indexOf(solid));
  const names = 'of' in solid && Array.isArray(solid.of) ? [...new Set(solid.of)] : [];
  return names.flatMap((name) => earlier.find((other) => other.name === name) ?? []);
}

/** The Boolean that uses a solid up. */
export function userOf(draft: CaseDraft, solid: SolidDraft): BooleanDraft | undefined {
  return solidsOf(draft).find(
    (other): other is BooleanDraft => 'of' in other && operandsOf(draft, other).includes(solid),
  );
}

/** The bodies and sheets, from the lowest priority up. */
export function resultsOf(draft: CaseDraft): SolidDraft[] {
  const used = new Set(solidsOf(draft).flatMap((solid) => ('of' in solid ? operandsOf(draft, solid) : [])));
  return solidsOf(draft).filter((solid) => !used.has(solid));
}

/** The body or sheet that a solid ends up in. */
export function resultOf(draft: CaseDraft, solid: SolidDraft): SolidDraft {
  const user = userOf(draft, solid);
  return user ? resultOf(draft, user) : solid;
}

/** All that a solid is made of, and then itself. */
export function stepsOf(draft: CaseDraft, solid: SolidDraft): SolidDraft[] {
  const steps = new Set(operandsOf(draft, solid).flatMap((operand) => stepsOf(draft, operand)));
  return [...solidsOf(draft).filter((step) => steps.has(step)), solid];
}

export function isSheet(draft: CaseDraft, solid: SolidDraft): boolean {
  if (solid.type === 'import') return solid.open === true;
  if (!('of' in solid)) return ['rectangle', 'disc', 'polygon'].includes(solid.type);
  const sheets = operandsOf(draft, solid).map((operand) => isSheet(draft, operand));
  if (solid.type === 'subtract') return sheets[0] === true;
  return solid.type === 'union' ? !sheets.includes(false) : sheets.includes(true);
}

/** Where a body has its material, or a sheet its boundary. */
export function sectionOf(draft: CaseDraft, solid: SolidDraft): 'regions' | 'boundaries' {
  return isSheet(draft, solid) ? 'boundaries' : 'regions';
}

export function freeSolidName(draft: CaseDraft, stem: string): string {
  const names = solidsOf(draft).map(({ name }) => name);
  return freeName(stem, names, '');
}

/** Why a solid cannot take this name, if it cannot. */
export function solidNameFault(draft: CaseDraft, name: string): string | undefined {
  if (name === '') return 'A solid needs a name.';
  if (/[.[\]*\p{Cc}]/u.test(name)) return 'Leave out . [ ] and *, which mark faces and copies.';
  const isTaken = solidsOf(draft).some((solid) => String(solid.name).normalize() === name.normalize());
  return isTaken || name in Object.prototype ? `The name "${name}" is taken.` : undefined;
}
