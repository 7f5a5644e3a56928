// The surfaces and bodies that a study names, under its keys "surface" and "region".
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { Scene, SceneGroup } from '../../solver/results/scene.ts';
import { entryAt, isBranch, setEntry, type Path } from './case.ts';
import { groupNamed } from './groups.ts';

export type NamedKind = 'surface' | 'region';

export interface NamedKeys {
  path: Path;
  kind: NamedKind;
  keys: string[];
}

/** One key, or a list of them, as a list. */
export function keysIn(entry: unknown): string[] {
  return [entry].flat().flatMap((key) => (typeof key === 'string' || typeof key === 'number' ? `${key}` : []));
}

/** The reverse, in the shortest form. */
export function entryOfKeys(keys: string[]): string | string[] | undefined {
  return keys.length > 1 ? keys : keys.at(0);
}

export function namedKeys(draft: CaseDraft): NamedKeys[] {
  const within = (entry: unknown, path: Path): NamedKeys[] =>
    Object.entries(isBranch(entry) ? entry : {}).flatMap(([key, below]) =>
      key === 'surface' || key === 'region'
        ? { path: [...path, key], kind: key, keys: keysIn(below) }
        : within(below, [...path, Array.isArray(entry) ? Number(key) : key]),
    );
  return within(draft.study, ['study']);
}

/** A body stands for its skin. */
export function groupForKey(scene: Scene | undefined, kind: NamedKind, key: string): SceneGroup | undefined {
  return (kind === 'surface' ? groupNamed(scene, 2, key) : undefined) ?? groupNamed(scene, 3, key);
}

/** Undefined takes a key away, and with the last one goes whatever named it, unless that is the study. */
export function replaceNamedKeys(draft: CaseDraft, replace: (key: string) => string | undefined): void {
  for (const { path, keys } of namedKeys(draft).toReversed()) {
    const next = keys.flatMap((key) => replace(key) ?? []);
    if (next.length === keys.length && next.every((key, i) => key === keys[i])) continue;
    const [holder, list] = [path.slice(0, -1), entryAt(draft, path.slice(0, -2))];
    if (next.length > 0) setEntry(draft, path, entryOfKeys(next));
    else if (Array.isArray(list)) list.splice(Number(holder.at(-1)), 1);
    else setEntry(draft, holder.length > 1 ? holder : path, undefined);
  }
}
