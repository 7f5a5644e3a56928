// The care that a project's files need: no way out of the folder, writes that last, and failures in plain words.
import { lstatSync, readdirSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../solver/errors.ts';

const FULL = 'the disk is full. Free some space, or choose another disk';
const FORBIDDEN = 'you have no permission for this. Check the permissions, or choose another place';
const CAUSES: Record<string, string | undefined> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: 'the file is larger than this disk allows. Choose another disk',
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EROFS: 'this disk is read-only. Choose another place',
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'a file stands where a folder is needed. Check the path',
  EISDIR: 'this is a folder. Name a file',
  EEXIST: 'this exists already. Choose another name',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
};

/** A failure of the file system becomes an InputError. Any other error stays as it is. */
export function wordFailure(failure: unknown, place?: string): Error {
  if (!(failure instanceof Error)) return new Error(String(failure));
  const { code = '', syscall, path } = failure as NodeJS.ErrnoException;
  if (!syscall) return failure;
  const cause = CAUSES[code] ?? `the system reports ${code}. Check the disk, or choose another place`;
  return new InputError(`${place ?? path ?? 'The file cannot be used'}: ${cause}.`);
}

/** Blames `place` for a failure of the file system, in place of some temporary file. */
export async function atPlace<Result>(place: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    throw wordFailure(error, place);
  }
}

/** Joins plain names to a folder, and refuses a link or a device at any step. The path need not exist. */
export function within(folder: string, ...names: string[]): string {
  return names.reduce((parent, name) => {
    if (/^\.{0,2}$|[\\/]/.test(name)) throw new InputError(`${parent}: "${name}" cannot be a name here. Rename it.`);
    const path = join(parent, name);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats || stats.isFile() || stats.isDirectory()) return path;
    throw new InputError(`${path}: this is a link, which may lead out of the project. Put a copy in its place.`);
  }, folder);
}

/** The plain files under a folder, as relative paths with "/". Links are not followed. */
export function filesUnder(folder: string, isWanted: (name: string) => boolean, prefix = ''): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const name = prefix + entry.name;
    if (!isWanted(name)) return [];
    return entry.isDirectory() ? filesUnder(folder, isWanted, `${name}/`) : entry.isFile() ? [name] : [];
  });
}

/** Replaces whatever has this name, without following a link, and waits until the disk has the text. */
export async function writeDurably(path: string, text: string): Promise<void> {
  await rm(path, { force: true });
  const file = await open(path, 'wx');
  try {
    await file.writeFile(text);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Makes a folder's new names last. Not every system can. */
export async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}
