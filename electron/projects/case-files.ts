// The files that a case names. In a project they must lie inside its folder, so that it is whole wherever it goes.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { CaseDraft } from '../../solver/case/schema.ts';
import { DATA_KEYS } from '../../solver/case/study-kinds.ts';
import { InputError } from '../../solver/errors.ts';

type Key = (string | number)[];

const MESH: Key = ['geometry', 'mesh'];

/** A file that is missing, or outside the project. */
export class StrayFile extends InputError {
  readonly key: Key;

  constructor(message: string, key: Key) {
    super(message);
    this.key = key;
  }
}

export interface Reference {
  key: Key;
  written: string;
}

/** A draft may be wrong in any way, so this assumes nothing of its shape. */
export function referencesOf(draft: CaseDraft): Reference[] {
  const valueAt = (key: Key): unknown =>
    key.reduce<unknown>((node, name) => (isHolder(node) ? node[name] : undefined), draft);
  const [materials, solids] = [valueAt(['materials']), valueAt(['geometry', 'solids'])];
  const tables = Object.keys(isHolder(materials) ? materials : {}).map((name) => ['materials', name, 'table']);
  const imports = (Array.isArray(solids) ? solids : []).map((_, index) => ['geometry', 'solids', index, 'file']);
  return [MESH, ...imports, ...tables, ...DATA_KEYS.map((key) => ['study', key])].flatMap((key) => {
    const written = valueAt(key);
    return typeof written === 'string' && written ? [{ key, written }] : [];
  });
}

function isHolder(value: unknown): value is Record<string | number, unknown> {
  return typeof value === 'object' && value !== null;
}

export function replaceReference(draft: CaseDraft, key: Key, value: unknown): void {
  const holder = key.slice(0, -1).reduce((node, name) => node[name] as typeof node, draft as Record<string, unknown>);
  holder[key[key.length - 1]] = value;
}

/** A case from Windows may use backslashes. */
export function findFile(folder: string, written: string): string | undefined {
  const candidates = [written, written.replaceAll('\\', '/')].map((path) => resolve(folder, path));
  return candidates.find((path) => existsSync(path) && statSync(path).isFile());
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The real path of a file of the project. `folder` is a real path too. */
export function locate(folder: string, written: string, key = MESH): string {
  const outside = new StrayFile(`"${written}" lies outside the project's folder. Import it into the project.`, key);
  // Even to look for a file on a network share would call its server.
  if (!isInside(folder, resolve(folder, written))) throw outside;
  const found = findFile(folder, written);
  if (!found) throw new StrayFile(`"${written}" is missing from the project's folder. Import it again.`, key);
  if (!isInside(folder, realpathSync(found))) throw outside;
  return realpathSync(found);
}

/** The case as it must be written in another folder, or else with absolute paths. */
export function relocate(draft: CaseDraft, folder: string, destination?: string): CaseDraft {
  const moved = structuredClone(draft);
  for (const { key, written } of referencesOf(draft)) {
    const path = locate(folder, written, key);
    replaceReference(moved, key, destination ? relative(destination, path).replaceAll(sep, '/') : path);
  }
  return moved;
}
