// Copies the user's files into files/. Runs depend on what is there, so nothing in it is ever changed or replaced.
import { createHash, randomUUID } from 'node:crypto';
import {
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../solver/errors.ts';
import { atPlace, within } from './disk.ts';
import { PARTIAL } from './format.ts';
import { safeFileName } from './names.ts';

const UNFINISHED = /^[\da-f-]{36}\.partial$/;

/** Long work with files. */
export interface Transfer {
  signal: AbortSignal;
  onStep: (stage: string, fraction: number) => void;
}

/** `name` is relative to the project. A file that is there already is used again. */
export async function importFile(
  project: string,
  source: string,
  transfer: Transfer,
): Promise<{ name: string; isNew: boolean }> {
  const stats = statSync(source);
  if (!stats.isFile()) throw new InputError(`${source}: this is not a file. Choose a mesh or a CAD file.`);
  mkdirSync(within(project, 'files'), { recursive: true });
  const partial = within(project, 'files', randomUUID() + PARTIAL);
  try {
    const pieces = readPieces(source, transfer, `Copying ${basename(source)}`, { done: 0, total: stats.size });
    await atPlace(`${source} was not imported`, () =>
      pipeline(pieces, createWriteStream(partial, { flags: 'wx', flush: true })),
    );
    for (let copy = 1; ; copy++) {
      const name = safeFileName(basename(source), copy);
      const path = within(project, 'files', name);
      const isNew = !existsSync(path);
      if (isNew) renameSync(partial, path);
      if (isNew || (await haveSameContent(path, partial))) return { name: `files/${name}`, isNew };
    }
  } finally {
    await rm(partial, { force: true });
  }
}

/** What a host that was killed during an import left. */
export function removeUnfinishedImports(project: string): void {
  const folder = within(project, 'files');
  const names = existsSync(folder) ? readdirSync(folder) : [];
  for (const name of names.filter((each) => UNFINISHED.test(each))) rmSync(join(folder, name), { force: true });
}

/** Reads a file as part of a transfer, whose bytes `count` adds up. */
export async function* readPieces(
  path: string,
  { signal, onStep }: Transfer,
  stage: string,
  count: { done: number; total: number },
): AsyncGenerator<Buffer> {
  const percent = (): number => Math.min(100, Math.floor((100 * count.done) / count.total));
  for await (const piece of createReadStream(path, { highWaterMark: 2 ** 20 }) as AsyncIterable<Buffer>) {
    signal.throwIfAborted();
    const before = percent();
    count.done += piece.length;
    if (percent() > before) onStep(stage, percent() / 100);
    yield piece;
  }
}

async function haveSameContent(a: string, b: string): Promise<boolean> {
  return statSync(a).isFile() && statSync(a).size === statSync(b).size && (await hashOf(a)) === (await hashOf(b));
}

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}
