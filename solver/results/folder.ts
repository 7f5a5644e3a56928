// A folder shared with the user. A hidden ledger holds the hash of each file that we wrote, and only a file that still
// has its hash is ever replaced or removed. The ledger is written first and lists the old hash beside the new one, so
// that it is right wherever the process dies.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { readBytes } from '../case/text.ts';
import { InputError, SolveError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { refuseLaterResults } from './format.ts';
import { readJsonIfValid } from './json.ts';
import { lockFolder } from './lock.ts';
import { replaceFileSync } from './replace.ts';

export const LEDGER = '.boresight-ledger.json';

const ledgerSchema = z.object({
  hashes: z.record(z.string().regex(/^[^/\\]+$/), z.array(z.string())),
  state: z.unknown().optional(),
});

type Ledger = z.output<typeof ledgerSchema>;

/** Without a ledger, every file is the user's. */
export function readLedger(folder: string): Ledger {
  return readJsonIfValid(join(folder, LEDGER), ledgerSchema) ?? { hashes: {} };
}

export function readIfThere(path: string): Buffer | undefined {
  try {
    return readBytes(path, 'a result', LIMITS.storedBytes);
  } catch {
    return undefined;
  }
}

export function hashOf(content: Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

export class ResultFolder {
  readonly path: string;
  /** What the last `write` of an earlier run recorded. */
  readonly earlierState: unknown;
  /** Unlocks the folder. */
  readonly close: () => void;
  /** The files that are ours. The stamp shows a change during the run without reading the file again. */
  private readonly owned = new Map<string, { hash: string; stamp: string }>();

  /** Makes the folder and locks it until `close`. */
  constructor(path: string) {
    this.path = path;
    refuseLaterResults(path);
    this.close = this.attempt(() => {
      mkdirSync(path, { recursive: true });
      return lockFolder(path);
    });
    const ledger = readLedger(path);
    this.earlierState = ledger.state;
    for (const name of this.names().filter((candidate) => Object.hasOwn(ledger.hashes, candidate))) {
      const hash = this.hashOfFile(name);
      if (hash && ledger.hashes[name].includes(hash)) this.owned.set(name, { hash, stamp: this.stampOf(name) });
    }
  }

  ours(): string[] {
    return [...this.owned.keys()];
  }

  /** The files that the user made or changed. */
  theirs(): string[] {
    return this.names().filter((name) => !this.owned.has(name));
  }

  disown(name: string): void {
    this.owned.delete(name);
  }

  read(name: string): Buffer | undefined {
    return readIfThere(join(this.path, name));
  }

  /** Throws if a file of the user's has a name that we need. */
  reserve(isNeeded: (name: string) => boolean): void {
    for (const [name, { hash, stamp }] of this.owned) {
      if (isNeeded(name) && this.stampOf(name) !== stamp && this.hashOfFile(name) !== hash) this.disown(name);
    }
    // Where the file system ignores case, the user's Summary.json is our summary.json.
    const collides = (name: string): boolean =>
      isNeeded(name) ||
      (isNeeded(name.toLowerCase()) &&
        existsSync(join(this.path, name.toLowerCase())) &&
        !this.names().includes(name.toLowerCase()));
    const name = this.theirs().find(collides);
    if (name === undefined) return;
    throw new InputError(
      `${join(this.path, name)}: Boresight did not write this file, or it has been changed since, and the results ` +
        'would overwrite it. Move it away, or choose another folder with --out.',
    );
  }

  /** Records `state`, then replaces each file atomically, in order. */
  write(files: ReadonlyMap<string, Buffer>, state: unknown): void {
    this.reserve((name) => files.has(name));
    const coming = Object.fromEntries([...files].map(([name, content]) => [name, hashOf(content)]));
    const hashes = Object.fromEntries([...this.owned].map(([name, { hash }]) => [name, [hash]]));
    for (const name of files.keys()) (hashes[name] ??= []).push(coming[name]);
    this.attempt(() => {
      replaceFileSync(join(this.path, LEDGER), JSON.stringify({ hashes, state } satisfies Ledger));
      for (const [name, content] of files) {
        replaceFileSync(join(this.path, name), content);
        this.owned.set(name, { hash: coming[name], stamp: this.stampOf(name) });
      }
    });
  }

  remove(name: string): void {
    if (this.owned.delete(name)) this.attempt(() => rmSync(join(this.path, name), { force: true }));
  }

  private hashOfFile(name: string): string | undefined {
    const content = this.read(name);
    return content && hashOf(content);
  }

  private stampOf(name: string): string {
    const stats = statSync(join(this.path, name), { throwIfNoEntry: false });
    return `${stats?.size} ${stats?.mtimeMs}`;
  }

  private names(): string[] {
    return this.attempt(() => readdirSync(this.path));
  }

  /** Words a failure of the file system. */
  attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (!syscall) throw error;
      if (code === 'ENOSPC' || code === 'EDQUOT') {
        throw new SolveError(`${this.path}: the disk is full. Free some space; the same command then goes on.`);
      }
      const cause =
        code === 'EEXIST' || code === 'ENOTDIR' ? 'a file is in the way of this folder' : `cannot write here (${code})`;
      throw new InputError(`${this.path}: ${cause}. Choose another folder with --out.`);
    }
  }
}
