// Work that is no result, but that a run should not have to repeat: hidden files in the result folder.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf, type ResultFolder } from './folder.ts';
import { replaceFileSync } from './replace.ts';
import { seal, unseal } from './sealed.ts';

export class Stash {
  readonly path: string;
  private readonly folder: ResultFolder;
  private readonly family: string;
  private readonly prefix: string;

  /** Clears away what a run with another identity left for the same purpose. */
  constructor(folder: ResultFolder, purpose: string, identity: unknown, restart = false) {
    this.path = folder.path;
    this.folder = folder;
    this.family = `.boresight-${purpose}-`;
    this.prefix = `${this.family}${hashOf(Buffer.from(JSON.stringify(identity))).slice(0, 16)}-`;
    this.remove((name) => restart || !name.startsWith(this.prefix));
  }

  /** Undefined if it is missing or damaged. */
  get(key: string): unknown {
    const content = this.folder.read(this.prefix + key);
    try {
      const kept = content && unseal(content);
      // A file without a checksum holds the data bare.
      return kept && 'data' in kept ? kept.data : kept;
    } catch {
      return undefined;
    }
  }

  put(key: string, data: unknown): void {
    this.folder.attempt(() => replaceFileSync(join(this.path, this.prefix + key), seal({ data })));
  }

  clear(): void {
    this.remove(() => true);
  }

  private remove(isStale: (name: string) => boolean): void {
    this.folder.attempt(() => {
      const names = readdirSync(this.path).filter((name) => name.startsWith(this.family) && isStale(name));
      for (const name of names) rmSync(join(this.path, name), { force: true });
    });
  }
}
