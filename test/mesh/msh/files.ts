// Reads the contents of a MSH file.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { readMsh } from '../../../solver/mesh/msh/read.ts';

/** Returns a function that reads the given contents as a file. */
export function fileReader() {
  const folder = mkdtempSync(join(tmpdir(), 'msh-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (contents: string | Uint8Array, name = 'model.msh') => {
    // ext4 writes a file out to the disk at once if it replaces the contents of another.
    rmSync(join(folder, name), { force: true });
    writeFileSync(join(folder, name), contents);
    return readMsh(join(folder, name));
  };
}
