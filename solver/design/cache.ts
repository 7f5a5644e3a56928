// Whether a point's folder holds its results, and the taking over of one that another run has solved.
import { createHash } from 'node:crypto';
import {
  constants,
  copyFileSync,
  createReadStream,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { join } from 'node:path';
import { filesNamed, type Case } from '../case/read.ts';
import { InputError } from '../errors.ts';
import { recordedCheckpoint } from '../results/checkpoint.ts';
import { hashOf } from '../results/folder.ts';
import { readSummary, readTable } from '../results/read.ts';
import type { Summary } from '../results/summary.ts';

/** The summary of a point whose files are all there, with its tables as they were written. */
export function finishedIn(folder: string): Summary | undefined {
  try {
    const summary = readSummary(folder);
    if (summary.status !== 'finished' || !summary.files.every((name) => existsSync(join(folder, name))))
      return undefined;
    const recorded = recordedCheckpoint(folder)?.files ?? {};
    // A folder that was copied without its ledger is trusted, if it can be read.
    const isIntact = (name: string): boolean =>
      Object.hasOwn(recorded, name)
        ? hashOf(readFileSync(join(folder, name))) === recorded[name].hash
        : Boolean(readTable(folder, name));
    return summary.files.filter((name) => name.endsWith('.csv')).every(isIntact) ? summary : undefined;
  } catch (error) {
    if (error instanceof InputError || (error as NodeJS.ErrnoException).syscall) return undefined;
    throw error;
  }
}

/** Whole or not at all. If it fails, as when the other run is being deleted, the point is solved instead. */
export function copyPoint(from: string, to: string): void {
  const partial = `${to}.partial`;
  try {
    rmSync(partial, { recursive: true, force: true });
    mkdirSync(partial);
    for (const entry of readdirSync(from, { withFileTypes: true }))
      if (entry.isFile()) copyFileSync(join(from, entry.name), join(partial, entry.name), constants.COPYFILE_FICLONE);
    renameSync(partial, to);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    rmSync(partial, { recursive: true, force: true });
  }
}

/** Of the files that the case at `path` names. */
export async function hashOfFiles(path: string, given: Case): Promise<string> {
  const hash = createHash('sha256');
  for (const file of filesNamed(given, path))
    for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}
