// Edits of the solids that keep their operands and their keys right. Each changes the case that it is given.
import type { CaseDraft } from '../../../solver/case/schema.ts';
import type { LayerEntry, ProfileEntry, SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import type { Vector } from '../../../solver/math/vector.ts';
import { entryAt, setEntry, type Path } from '../case.ts';
import { bearsPort, namesFace, renumberKeys, replaceKeys } from './keys.ts';
import {
  freeSolidName,
  isSheet,
  operandsOf,
  resultOf,
  resultsOf,
  sectionOf,
  solidNamed,
  solidsOf,
  stepsOf,
  userOf,
  type BooleanDraft,
  type Operation,
} from './list.ts';

const RESULT_NAMES = { union: 'union', subtract: 'subtraction', intersect: 'intersection' };

/** Its name is made free, and it is metal. Gives that name. */
export function addSolid(draft: CaseDraft, given: SolidDraft): string {
  const solid = { ...given, name: freeSolidName(draft, given.name) };
  draft.geometry.solids = [...solidsOf(draft), solid];
  makeMetalIfBare(draft, solid);
  return solid.name;
}

export function renameSolid(draft: CaseDraft, solid: SolidDraft, name: string): void {
  const old = solid.name;
  replaceKeys(draft, old, (rest) => [name + rest]);
  for (const other of solidsOf(draft))
    if ('of' in other && Array.isArray(other.of)) other.of = other.of.map((each) => (each === old ? name : each));
  solid.name = name;
}

/** Copies it with its operands and keys, and moves the copy aside. Gives the copy's name. */
export function duplicateSolid(draft: CaseDraft, solid: SolidDraft, by: Vector): string {
  const names = new Map<string, string>();
  for (const step of stepsOf(draft, solid)) {
    const copy = { ...structuredClone(step), name: freeSolidName(draft, step.name.replace(/(?<=\D)\d+$/, '')) };
    names.set(step.name, copy.name);
    if ('of' in copy) copy.of = copy.of.map((name) => names.get(name) ?? name);
    replaceKeys(draft, step.name, (rest) => [step.name + rest, copy.name + rest]);
    draft.geometry.solids?.push(copy);
    if (step !== solid) continue;
    copy.transforms = [...(copy.transforms ?? []), { type: 'move', by: [...by] }];
    makeMetalIfBare(draft, copy);
  }
  return names.get(solid.name)!;
}

/** The operands of a Boolean come back. A Boolean that is left with one operand gives way to it. */
export function deleteSolid(draft: CaseDraft, solid: SolidDraft): void {
  const [user, operands, section] = [userOf(draft, solid), operandsOf(draft, solid), sectionOf(draft, solid)];
  const heir = operands.find((operand) => sectionOf(draft, operand) === section);
  if (heir && !user) handOver(draft, solid, heir);
  if (user) changeKind(draft, user, () => remove(draft, solid));
  else remove(draft, solid);
  for (const operand of operands) makeMetalIfBare(draft, operand);
  if (!user) return;
  const wasSubject = user.type === 'subtract' && user.of[0] === solid.name;
  user.of = user.of.filter((name) => name !== solid.name);
  const [last, ...others] = operandsOf(draft, user);
  if (wasSubject || !last) deleteSolid(draft, user);
  else if (others.length === 0) giveWay(draft, user, last);
}

/** Swaps a body or sheet with the next one up or down the list. */
export function moveSolid(draft: CaseDraft, solid: SolidDraft, by: 1 | -1): void {
  const results = resultsOf(draft);
  const from = results.indexOf(resultOf(draft, solid));
  if (!results[from + by]) return;
  [results[from], results[from + by]] = [results[from + by], results[from]];
  draft.geometry.solids = [...new Set(results.flatMap((result) => stepsOf(draft, result)))];
}

/** The result stands where its last operand does, and takes over from the first. Gives its name. */
export function combineSolids(draft: CaseDraft, type: Operation, names: string[]): string {
  const result = { name: freeSolidName(draft, RESULT_NAMES[type]), type, of: names };
  const solids = solidsOf(draft);
  draft.geometry.solids = solids.toSpliced(solids.findLastIndex(({ name }) => names.includes(name)) + 1, 0, result);
  const operands = operandsOf(draft, result);
  const first = operands.find((operand) => isSheet(draft, operand) === isSheet(draft, result));
  if (first) handOver(draft, first, result);
  for (const operand of operands) useUp(draft, operand);
  return result.name;
}

/** New operands must be bodies or sheets. Those that come later in the list move in front of the Boolean. */
export function setOperands(draft: CaseDraft, solid: BooleanDraft, names: string[]): void {
  const before = operandsOf(draft, solid);
  const added = names.flatMap((name) => solidNamed(draft, name) ?? []).filter((each) => !before.includes(each));
  const steps = new Set(added.flatMap((operand) => stepsOf(draft, operand)));
  changeKind(draft, solid, () => {
    const others = solidsOf(draft).filter((other) => !steps.has(other));
    draft.geometry.solids = others.toSpliced(others.indexOf(solid), 0, ...steps);
    solid.of = names;
  });
  for (const operand of added) useUp(draft, operand);
  for (const operand of before) if (!names.includes(operand.name)) makeMetalIfBare(draft, operand);
}

/** For a change that may turn a body into a sheet or back, where its old assignment would name nothing. */
export function changeKind(draft: CaseDraft, solid: SolidDraft, change: () => void): void {
  const result = resultOf(draft, solid);
  const before = sectionOf(draft, result);
  change();
  if (sectionOf(draft, result) === before) return;
  setEntry(draft, [before, result.name], undefined);
  makeMetalIfBare(draft, result);
}

/** The last layer takes the coating with it. */
export function removeLayers(
  draft: CaseDraft,
  solid: SolidDraft,
  goes: (layer: LayerEntry, i: number) => boolean,
): void {
  const { coating } = solid;
  if (!coating || !Array.isArray(coating.layers)) return;
  const { layers } = coating;
  const kept = layers.filter((layer, i) => !goes(layer, i));
  renumberKeys(draft, solid.name, 'coat', (old) => kept.indexOf(layers[old - 1]) + 1 || undefined);
  solid.coating = kept.length > 0 ? { ...coating, layers: kept } : undefined;
}

/** Sides are numbered by the entries that draw them, so their keys must follow. `path` leads from the solid. */
export function spliceProfile(
  draft: CaseDraft,
  solid: SolidDraft,
  path: Path,
  [start, count, ...added]: [start: number, count: number, ...added: ProfileEntry],
): void {
  const old = (entryAt(solid, path) ?? []) as ProfileEntry;
  const next = old.toSpliced(start, count, ...added);
  // A starting point draws no side.
  const [before, after] = [old, next].map(([first]) => Number(!Array.isArray(first)));
  renumberKeys(draft, solid.name, 'side', (side) => {
    const index = side - before;
    if (index >= start && index < start + count) return undefined;
    return (index < start ? index : index + added.length - count) + after || undefined;
  });
  setEntry(solid, path, next);
}

function remove(draft: CaseDraft, solid: SolidDraft): void {
  draft.geometry.solids = solidsOf(draft).filter((other) => other !== solid);
  if (!solidNamed(draft, solid.name)) replaceKeys(draft, solid.name, () => []);
}

function giveWay(draft: CaseDraft, solid: BooleanDraft, heir: SolidDraft): void {
  const user = userOf(draft, solid);
  if (sectionOf(draft, heir) === sectionOf(draft, solid)) handOver(draft, solid, heir);
  if (solid.transforms?.length) heir.transforms = [...(heir.transforms ?? []), ...solid.transforms];
  if (user) user.of = user.of.map((name) => (name === solid.name ? heir.name : name));
  draft.geometry.solids = solidsOf(draft).flatMap((each) => (each === heir ? [] : each === solid ? heir : each));
  replaceKeys(draft, solid.name, () => []);
  if (!user) makeMetalIfBare(draft, heir);
}

/** Passes on what belongs to a body or sheet as a whole: its assignment, its element size and its coating. */
function handOver(draft: CaseDraft, from: SolidDraft, to: SolidDraft): void {
  replaceKeys(draft, from.name, (rest) => [(/^(\.coat\d.*)?$/.test(rest) ? to.name : from.name) + rest]);
  if (from.coating) to.coating = from.coating;
}

function useUp(draft: CaseDraft, operand: SolidDraft): void {
  replaceKeys(draft, operand.name, (rest) => (namesFace(rest) ? [operand.name + rest] : []));
  delete operand.coating;
}

function makeMetalIfBare(draft: CaseDraft, solid: SolidDraft): void {
  const path = [sectionOf(draft, solid), solid.name];
  const isPort = isSheet(draft, solid) && bearsPort(draft, solid.name);
  if (entryAt(draft, path) === undefined && !isPort) setEntry(draft, path, 'pec');
}
