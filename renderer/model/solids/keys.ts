// The keys by which a case speaks of its solids, such as "post", "post[2].top" and "core.coat1".
import { listPorts, PORT_SECTIONS } from '../../../solver/case/port-list.ts';
import type { CaseDraft } from '../../../solver/case/schema.ts';
import { entryAt, isBranch, setEntry, type Path } from '../case.ts';
import { replaceNamedKeys } from '../named.ts';

export const LOCAL_SIZES: Path = ['geometry', 'meshing', 'sizes'];
const KEYED: Path[] = [['regions'], ['boundaries'], LOCAL_SIZES];

/** The name of the solid that a key starts with. */
export function ownerOf(key: string): string {
  return key.split(/[.[]/)[0];
}

export function isKeyUsed(draft: CaseDraft, key: string): boolean {
  return KEYED.some((path) => entryAt(draft, [...path, key]) !== undefined);
}

/** Replaces each key of a solid by any number of keys with the same value. `rest` is what follows the solid's name. */
export function replaceKeys(draft: CaseDraft, name: string, replace: (rest: string) => string[]): void {
  for (const path of KEYED) {
    const entries = entryAt(draft, path);
    if (!isBranch(entries)) continue;
    const replaced = Object.entries(entries).flatMap(([key, value]) =>
      (ownerOf(key) === name ? replace(key.slice(name.length)) : [key]).map((next) => [next, structuredClone(value)]),
    );
    setEntry(draft, path, Object.fromEntries(replaced));
  }
  replaceSurfaces(draft, name, replace);
  // A copy is no part of the coil or the conductor that it was made from.
  replaceNamedKeys(draft, (key) => (ownerOf(key) === name ? replace(key.slice(name.length)).at(0) : key));
}

/** The copy of a port goes to the end of the list, so that the others keep their numbers. */
function replaceSurfaces(draft: CaseDraft, name: string, replace: (rest: string) => string[]): void {
  for (const section of PORT_SECTIONS) {
    const ports = listPorts(draft).filter((port) => port.section === section);
    if (!ports.some(({ key }) => ownerOf(key) === name)) continue;
    const replaced = ports.map(({ key, entry }) =>
      ownerOf(key) === name
        ? replace(key.slice(name.length)).map((surface) => ({ ...structuredClone(entry), surface }))
        : [entry],
    );
    const entries = [...replaced.flatMap((all) => all.slice(0, 1)), ...replaced.flatMap((all) => all.slice(1))];
    setEntry(draft, [section], entries.length > 0 ? entries : undefined);
  }
}

/** Whether a port or an element is on a sheet, or on a copy of it. */
export function bearsPort(draft: CaseDraft, name: string): boolean {
  return listPorts(draft).some(({ key }) => ownerOf(key) === name && !key.includes('.'));
}

/** A face keeps its key through a Boolean, where a body, a copy and a coat lose theirs. */
export function namesFace(rest: string): boolean {
  return /\.(?!coat\d|body\d)/.test(rest);
}

/** Keeps keys such as "wing.side3" on their part when its number changes. One with no new number goes. */
export function renumberKeys(
  draft: CaseDraft,
  name: string,
  stem: 'side' | 'coat',
  renumber: (old: number) => number | undefined,
): void {
  replaceKeys(draft, name, (rest) => {
    const [, before, old, after] = new RegExp(`^(.*\\.${stem})(\\d+)(.*)$`).exec(rest) ?? [];
    if (old === undefined) return [name + rest];
    const number = renumber(Number(old));
    return number === undefined ? [] : [name + before + number + after];
  });
}
