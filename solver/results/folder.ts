// A folder shared with the user. A hidden ledger holds the hash of each file that we wrote, and only a file that still
// has its hash is ever replaced or removed. The ledger is written first and lists the old hash beside the new one, so
// that it is right wherever the process dies.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError, SolveError } from '../errors.ts';

const LEDGER = '.boresight-ledger.json';
const LOCK = '.boresight-lock';

interface Ledger {
  hashes: Record<string, string[]>;
  state?: unknown;
}

export function hashOf(content: Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

export class ResultFolder {
  readonly path: string;
  /** What the last `write` of an earlier run recorded. */
  readonly earlierState: unknown;
  /** The hash of each file that is ours. */
  private readonly owned = new Map<string, string>();

  /** Makes the folder and locks it until `close`. */
  constructor(path: string) {
    this.path = path;
    this.attempt(() => {
      mkdirSync(path, { recursive: true });
      this.lock();
    });
    const ledger = this.readLedger();
    this.earlierState = ledger.state;
    for (const name of this.names().filter((candidate) => Object.hasOwn(ledger.hashes, candidate))) {
      const content = this.read(name);
      const hash = content && hashOf(content);
      if (hash && ledger.hashes[name].includes(hash)) this.owned.set(name, hash);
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
    try {
      return readFileSync(join(this.path, name));
    } catch {
      return undefined;
    }
  }

  /** Throws if a file of the user's has a name that we need. */
  reserve(isNeeded: (name: string) => boolean): void {
    const name = this.theirs().find(isNeeded);
    if (name === undefined) return;
    throw new InputError(
      `${join(this.path, name)}: Boresight did not write this file, or it has been changed since, and the results ` +
        'would overwrite it. Move it away, or choose another folder with --out.',
    );
  }

  /** Records `state`, then replaces each file atomically, in order. */
  write(files: ReadonlyMap<string, Buffer>, state: unknown): void {
    const coming = new Map([...files].map(([name, content]) => [name, hashOf(content)]));
    const lowerCase = new Set([...files.keys()].map((name) => name.toLowerCase()));
    this.reserve((name) => lowerCase.has(name.toLowerCase()));
    const names = new Set([...this.owned.keys(), ...coming.keys()]);
    const hashes = [...names].map(
      (name) => [name, [this.owned, coming].flatMap((map) => map.get(name) ?? [])] as const,
    );
    this.attempt(() => {
      const ledger: Ledger = { hashes: Object.fromEntries(hashes), state };
      writeFileAtomic.sync(join(this.path, LEDGER), JSON.stringify(ledger));
      for (const [name, content] of files) {
        writeFileAtomic.sync(join(this.path, name), content);
        this.owned.set(name, coming.get(name) as string);
      }
    });
  }

  remove(name: string): void {
    if (this.owned.delete(name)) this.attempt(() => rmSync(join(this.path, name), { force: true }));
  }

  close(): void {
    rmSync(join(this.path, LOCK), { force: true });
  }

  private names(): string[] {
    return this.attempt(() => readdirSync(this.path));
  }

  private readLedger(): Ledger {
    try {
      const { hashes, state } = JSON.parse(String(this.read(LEDGER))) as Ledger;
      if (Object.values(hashes).every(Array.isArray)) return { hashes, state };
    } catch {
      // Without a ledger, every file is the user's.
    }
    return { hashes: {} };
  }

  /** A lock from another host counts as stale: a batch job that is queued again may well land elsewhere. */
  private lock(): void {
    const path = join(this.path, LOCK);
    const [pid, host] = String(this.read(LOCK)).split(' ');
    if (host === hostname() && Number(pid) !== process.pid && isRunning(Number(pid))) {
      throw new InputError(
        `${this.path}: process ${pid} is solving into this folder. Wait for it, or choose another folder with --out. ` +
          `If that process is not Boresight, delete ${path}.`,
      );
    }
    writeFileSync(path, `${process.pid} ${hostname()}`);
  }

  /** Words a failure of the file system. */
  private attempt<Result>(action: () => Result): Result {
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

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
