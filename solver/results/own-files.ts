// The user's own files in a result folder: a case and what it names may lie there, and are never written over.
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { ResultFolder } from './folder.ts';

/** Gives up those of our files that are now inputs. */
export function disownInputs(folder: ResultFolder, paths: string[]): void {
  for (const name of folder.ours()) if (paths.some((path) => isFile(folder, name, path))) folder.disown(name);
}

/** case.json, unless that would overwrite the case file at `path` or another file of the user's. */
export function nameForCase(
  folder: ResultFolder,
  path: string,
  text: Buffer,
  onNotice: (text: string) => void,
): string {
  const input = folder.ours().find((name) => isFile(folder, name, path));
  for (let attempt = 0; ; attempt++) {
    const name = ['case.json', 'case.solved.json'][attempt] ?? `case.solved-${attempt}.json`;
    if ((name === input || folder.theirs().includes(name)) && !folder.read(name)?.equals(text)) continue;
    if (input && name !== input) folder.disown(input);
    if (attempt > 0) onNotice(`${join(folder.path, 'case.json')} is yours, so the case as solved goes to ${name}.`);
    return name;
  }
}

function isFile(folder: ResultFolder, name: string, path: string): boolean {
  return realpathSync(join(folder.path, name)) === realpathSync(path);
}
