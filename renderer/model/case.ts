// The case of the open project, read and written key by key.
import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { CaseDraft, Sweep } from '../../solver/case/schema.ts';
import { usePlainScene } from './plain-scene.ts';
import { useProject } from './project.ts';
import { exchangeAssignments } from './set-aside.ts';

export type Path = readonly (string | number)[];
export type Material = NonNullable<CaseDraft['materials']>[string];
export type Boundary = NonNullable<CaseDraft['boundaries']>[string];

/** What `v-bind` needs to tie a control to a key. */
export interface Binding<Entry> {
  modelValue: Entry | undefined;
  'onUpdate:modelValue': (entry: Entry | undefined) => void;
}

type Branch = Record<string | number, unknown>;

export function isBranch(entry: unknown): entry is Branch {
  return typeof entry === 'object' && entry !== null;
}

export function entryAt(root: unknown, path: Path): unknown {
  return path.reduce((entry, key) => (isBranch(entry) && Object.hasOwn(entry, key) ? entry[key] : undefined), root);
}

/** Makes the objects on the way. Undefined removes the key. */
export function setEntry(root: object, [key, ...rest]: Path, entry: unknown): void {
  const branch = root as Branch;
  if (rest.length > 0) {
    const below = entryAt(branch, [key]);
    if (isBranch(below)) setEntry(below, rest, entry);
    else if (entry !== undefined) setEntry((branch[key] = {}), rest, entry);
  } else if (entry === undefined) delete branch[key];
  else branch[key] = entry;
}

/** The study, if it is of this type. */
export function studyOfType<Type extends CaseDraft['study']['type']>(
  draft: CaseDraft | undefined,
  type: Type,
): Extract<CaseDraft['study'], { type: Type }> | undefined {
  return draft?.study?.type === type ? (draft.study as Extract<CaseDraft['study'], { type: Type }>) : undefined;
}

/** The frequencies that the study sweeps, if it is of such a type. */
export function frequenciesOf(draft: CaseDraft | undefined): Sweep | undefined {
  return entryAt(draft, ['study', 'frequencies']) as Sweep | undefined;
}

/** The entry keeps its place, which decides its colour and its row. */
export function withKeyRenamed<Entry>(entries: Record<string, Entry>, from: string, to: string): Record<string, Entry> {
  return Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key === from ? to : key, entry]));
}

/** `stem`, or else `stem` with the lowest free number. */
export function freeName(stem: string, taken: readonly string[], joint = ' '): string {
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem}${joint}${number}`;
  return name;
}

export const useCase = defineStore('case', () => {
  const [project, loaded] = [useProject(), usePlainScene()];
  /** Any key may be missing: a case is kept even while it is wrong. */
  const draft = computed(() => project.content?.case ?? ({} as CaseDraft));
  const edit = (label: string, change: (draft: CaseDraft) => void): void =>
    project.edit(label, ({ case: next }) => {
      const before = draft.value.study;
      change(next);
      if (loaded.plain?.flat) exchangeAssignments(next, before, loaded.plain);
    });
  const set = (label: string, path: Path, entry: unknown): void => edit(label, (next) => setEntry(next, path, entry));

  function bind<Entry>(name: string, path: Path): Binding<Entry> {
    return {
      modelValue: entryAt(draft.value, path) as Entry | undefined,
      'onUpdate:modelValue': (entry) => set(`Change ${name}`, path, entry),
    };
  }

  const title = computed(() => draft.value.name || (project.folder?.split(/[\\/]/).at(-1) ?? ''));
  return { draft, title, edit, set, bind };
});
