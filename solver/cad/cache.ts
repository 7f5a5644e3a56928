// Files that Gmsh took long to make, kept under a hash of all that they were made from. An entry is a folder that
// appears whole, by a rename, and never changes, so processes share the cache without a lock.
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { SolveError } from '../errors.ts';
import { hashOf } from '../results/folder.ts';
import { replaceFile } from '../results/replace.ts';
import { version } from '../version.ts';
import { gmshProgram, missingGmsh, runGmsh } from './gmsh.ts';

/** Raise it when the same key would now give other files. */
const REVISION = 1;
const MANIFEST = 'hashes.json';
const MOST_BYTES = 1e9;
/** An entry that was used more recently may still be read by another process, and is never pruned. */
const GRACE_MILLISECONDS = 3600_000;
/** Nothing else in the folder is touched: it may be one of the user's. */
const OURS = /^(?:[0-9a-f]{40}|unfinished-entry-\w{6})$/;

export interface CacheEntry {
  /** Holds the files under their names. */
  folder: string;
  files: Record<string, Buffer>;
}

/** All that an entry is made from, apart from the versions of Gmsh and of Boresight. */
export type CacheKey = readonly (string | Uint8Array)[];

/** Its name is not that of an entry. */
const LENDERS_GMSH = 'gmsh-version';
let shared: { folder: string; role: 'lender' | 'borrower' } | undefined;

/**
 * Lends entries to other machines, which then need no Gmsh for them. During `work`, every entry that is used is kept in
 * `folder` too. A borrower takes its lender's Gmsh for its own, and so keeps what it makes only there.
 */
export async function sharingCache<Result>(
  folder: string,
  role: 'lender' | 'borrower',
  work: () => Promise<Result>,
): Promise<Result> {
  shared = { folder, role };
  return work().finally(() => (shared = undefined));
}

async function lend(
  name: string,
  files: Record<string, Uint8Array>,
  { folder, role }: NonNullable<typeof shared>,
): Promise<CacheEntry> {
  try {
    const entry = await store(folder, name, files, Infinity);
    if (role === 'lender') await replaceFile(join(folder, LENDERS_GMSH), await gmshVersion());
    return entry;
  } catch (error) {
    throw new SolveError(
      `Nothing can be written to ${folder} (${(error as NodeJS.ErrnoException).code}). Free some space.`,
    );
  }
}

/** The entry of this key. `make` gives its files, by names of ours, if it is missing or damaged. */
export async function cached(key: CacheKey, make: () => Promise<Record<string, Uint8Array>>): Promise<CacheEntry> {
  const found = await findCached(key);
  if (found) return found;
  const [name, files] = [await nameOf(key), await make()];
  if (shared?.role === 'borrower') return lend(name, files, shared);
  const entry = await store(cacheFolder(), name, files)
    .catch(() => store(privateFolder(), name, files))
    .catch(({ code }: NodeJS.ErrnoException) => {
      const cause = `Nothing can be written to ${cacheFolder()} or ${tmpdir()} (${code}).`;
      throw new SolveError(`${cause} Free some space, or set BORESIGHT_CACHE to another folder.`);
    });
  return shared ? lend(name, files, shared) : entry;
}

export async function findCached(key: CacheKey): Promise<CacheEntry | undefined> {
  const name = await nameOf(key);
  const lent = shared && (await load(join(shared.folder, name)));
  if (lent) return lent;
  const own =
    (await load(join(cacheFolder(), name))) ?? (fallback === undefined ? undefined : await load(join(fallback, name)));
  return own && shared?.role === 'lender' ? lend(name, own.files, shared) : own;
}

export function cacheFolder(): string {
  const { BORESIGHT_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (BORESIGHT_CACHE) return resolve(BORESIGHT_CACHE);
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'boresight');
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'boresight', 'cache');
  return resolve(XDG_CACHE_HOME || join(homedir(), '.cache'), 'boresight');
}

const gmshVersions = new Map<string, string>();

/** Such as "4.8.4". Throws `missingGmsh()`. */
async function gmshVersion(): Promise<string> {
  const known = gmshVersions.get(gmshProgram());
  if (known) return known;
  const script = 'Printf("version=%g.%g.%g", GMSH_MAJOR_VERSION, GMSH_MINOR_VERSION, GMSH_PATCH_VERSION);';
  // Ctrl-C at a terminal ends Gmsh too, which must not be taken for its absence.
  const first = await runGmsh({ script });
  const { lines } = first.crashed ? await runGmsh({ script }) : first;
  const found = /version=([\d.]+)/.exec(lines.join('\n'))?.[1];
  if (!found) throw missingGmsh();
  gmshVersions.set(gmshProgram(), found);
  return found;
}

async function nameOf(key: CacheKey): Promise<string> {
  const hash = createHash('sha256');
  const lenders =
    shared?.role === 'borrower' && (await readFile(join(shared.folder, LENDERS_GMSH), 'utf8').catch(() => ''));
  for (const part of [`${REVISION} ${version} ${lenders || (await gmshVersion())}`, ...key])
    hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest('hex').slice(0, 40);
}

async function load(folder: string): Promise<CacheEntry | undefined> {
  try {
    const hashes = JSON.parse(await readFile(join(folder, MANIFEST), 'utf8')) as Record<string, string>;
    const files: CacheEntry['files'] = {};
    for (const [name, hash] of Object.entries(hashes)) {
      files[name] = await readFile(join(folder, name));
      if (hashOf(files[name]) !== hash) return undefined;
    }
    await utimes(folder, new Date(), new Date()).catch(() => undefined);
    return Object.keys(files).length > 0 ? { folder, files } : undefined;
  } catch {
    return undefined;
  }
}

async function store(
  root: string,
  name: string,
  given: Record<string, Uint8Array>,
  mostBytes = MOST_BYTES,
): Promise<CacheEntry> {
  const contents = Object.entries(given).map(([file, bytes]) => [file, Buffer.from(bytes)] as const);
  await mkdir(root, { recursive: true });
  const [folder, draft] = [join(root, name), await mkdtemp(join(root, 'unfinished-entry-'))];
  try {
    for (const [file, bytes] of contents) await writeFile(join(draft, file), bytes);
    const hashes = Object.fromEntries(contents.map(([file, bytes]) => [file, hashOf(bytes)]));
    await writeFile(join(draft, MANIFEST), JSON.stringify(hashes));
    for (let attempt = 0; ; attempt++) {
      try {
        await rename(draft, folder);
        break;
      } catch (error) {
        // Another process was quicker, or else a damaged entry is in the way.
        const theirs = await load(folder);
        if (theirs) return theirs;
        if (attempt === 2) throw error;
        await rm(folder, { recursive: true, force: true });
      }
    }
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  if (mostBytes < Infinity) await pruneCache(root, mostBytes).catch(() => undefined);
  return { folder, files: Object.fromEntries(contents) };
}

/** Removes the entries that were used longest ago, until the rest fit. */
export async function pruneCache(root: string, mostBytes = MOST_BYTES): Promise<void> {
  const names = (await readdir(root)).filter((name) => OURS.test(name));
  const measured = await Promise.allSettled(names.map((name) => measure(join(root, name))));
  const entries = measured.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
  let total = 0;
  for (const { folder, usedAt, bytes } of entries.sort((a, b) => b.usedAt - a.usedAt)) {
    total += bytes;
    if (total > mostBytes && Date.now() - usedAt > GRACE_MILLISECONDS)
      await rm(folder, { recursive: true, force: true });
  }
}

async function measure(folder: string): Promise<{ folder: string; usedAt: number; bytes: number }> {
  const files = await Promise.all((await readdir(folder)).map((name) => stat(join(folder, name))));
  return { folder, usedAt: (await stat(folder)).mtimeMs, bytes: files.reduce((sum, { size }) => sum + size, 0) };
}

let fallback: string | undefined;

/** Stands in for a cache that cannot be written, until the process ends. */
function privateFolder(): string {
  if (fallback === undefined) {
    const folder = (fallback = mkdtempSync(join(tmpdir(), 'boresight-cache-')));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  return fallback;
}
