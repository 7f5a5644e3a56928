// Temporary files of one host: uploads, drafts to check, previews. They go when it ends.
import { createHash } from 'node:crypto';
import { appendFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { InputError } from '../../solver/errors.ts';
import { safeFileName } from '../projects/names.ts';

const ALONE = 'A browser sends a dropped file without those beside it. If it needs them, use File, Open.';

export class Scratch {
  private made?: string;
  private count = 0;

  /** Made again if the system has tidied it away. */
  private folder(...names: string[]): string {
    const path = join((this.made ??= mkdtempSync(join(tmpdir(), 'boresight-host-'))), ...names);
    mkdirSync(path, { recursive: true, mode: 0o700 });
    return path;
  }

  holds(path: string): boolean {
    return this.made !== undefined && path.startsWith(this.made);
  }

  /** Synchronous, so that pieces stay in the order of their arrival. */
  append(id: string, name: string, bytes: Uint8Array): string {
    const path = join(this.folder(createHash('sha256').update(id).digest('hex').slice(0, 16)), safeFileName(name));
    appendFileSync(path, bytes);
    return path;
  }

  /** If `path` is an upload, an error names the file as the user knows it, and not our copy. */
  async reading<Result>(path: string, read: () => Promise<Result>): Promise<Result> {
    try {
      return await read();
    } catch (error) {
      if (!this.holds(path) || !(error instanceof InputError)) throw error;
      const message = error.message.replaceAll(dirname(path) + sep, '');
      throw new InputError(/\.(?:jsonc?|boresight)$/i.test(path) ? `${message} ${ALONE}` : message);
    }
  }

  async withFile<Result>(extension: string, use: (path: string) => Promise<Result>): Promise<Result> {
    const path = join(this.folder(), `${++this.count}.${extension}`);
    try {
      return await use(path);
    } finally {
      await rm(path, { force: true });
    }
  }

  remove(): void {
    if (this.made) rmSync(this.made, { recursive: true, force: true });
  }
}
