// The stored files are only ever opened as copies.
import { cpSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const FORMAT_1 = fileURLToPath(new URL('format-1', import.meta.url));

/** A new folder with these of them, and with the cases, whose meshes the result folders name. */
export function copyStored(...names: string[]) {
  const top = mkdtempSync(join(process.env.BORESIGHT_TEST_SCRATCH ?? tmpdir(), 'stored-'));
  for (const name of ['cases', ...names]) cpSync(join(FORMAT_1, name), join(top, name), { recursive: true });
  return top;
}

/** Every file under a folder, with its bytes. */
export function filesIn(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name)).sort();
  return Object.fromEntries(paths.map((path) => [path.slice(folder.length + 1), readFileSync(path, 'latin1')]));
}
