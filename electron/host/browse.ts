// What the renderer's own file chooser shows.
import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { FolderListing } from '../api.ts';
import { PROJECT_FILE } from '../projects/format.ts';

type Entry = FolderListing['entries'][number];

const byName = new Intl.Collator(undefined, { numeric: true });

/** Folders come first. Hidden files and broken links are left out. */
export async function listFolder(typed: string): Promise<FolderListing> {
  const path = resolve(typed.replace(/^~(?=$|[\\/])/, homedir));
  const names = (await readdir(path)).filter((name) => !name.startsWith('.'));
  const entries = (await Promise.all(names.map((name) => entryOf(path, name)))).flat();
  entries.sort((a, b) => Number(a.kind === 'file') - Number(b.kind === 'file') || byName.compare(a.name, b.name));
  return { path, parent: dirname(path) === path ? undefined : dirname(path), entries };
}

async function entryOf(folder: string, name: string): Promise<Entry[]> {
  const stats = await stat(join(folder, name)).catch(() => undefined);
  if (!stats?.isFile() && !stats?.isDirectory()) return [];
  const kind = stats.isFile() ? 'file' : existsSync(join(folder, name, PROJECT_FILE)) ? 'project' : 'folder';
  return [{ name, kind, bytes: stats.isFile() ? stats.size : 0, modifiedAt: stats.mtime.toISOString() }];
}
