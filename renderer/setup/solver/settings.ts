// Reads and writes keys of `solver`, with what the check has found wrong with them.
import { entryAt, setEntry, useCase } from '../../model/case.ts';
import { useVerdict } from '../../model/verdict.ts';

/** `path` lies below `solver`. */
export function faultAt(path: readonly string[]): string | undefined {
  return useVerdict().faultAt(['solver', ...path]);
}

/** Undefined removes the key, and with it a group that has no other, so that earlier runs do not go stale. */
export function setKey(name: string, path: readonly string[], entry: unknown): void {
  useCase().edit(`Change ${name}`, (draft) => {
    setEntry(draft, ['solver', ...path], entry);
    const group = ['solver', ...path.slice(0, -1)];
    if (path.length > 1 && Object.keys(entryAt(draft, group) ?? {}).length === 0) setEntry(draft, group, undefined);
  });
}
