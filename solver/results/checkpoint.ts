// How far a sweep got. Tables only grow, so a checkpoint holds as long as each of its files still starts as it did.
import { hashOf, type ResultFolder } from './folder.ts';
import type { Totals } from './summary.ts';

export interface Checkpoint {
  fingerprint: string;
  threads: number;
  blas: string;
  totals: Totals;
  files: Record<string, { bytes: number; hash: string }>;
}

/** The checkpoints of an earlier run, latest first. It may have died while writing the files of the latest. */
export function earlierCheckpoints(folder: ResultFolder): Checkpoint[] {
  const listed = Array.isArray(folder.earlierState) ? (folder.earlierState as Partial<Checkpoint>[]) : [];
  // Another version may have kept something else here.
  return listed.filter((entry): entry is Checkpoint => Boolean(entry.totals && entry.files));
}

export function isIntact({ files }: Checkpoint, folder: ResultFolder): boolean {
  return Object.entries(files).every(([name, { bytes, hash }]) => {
    const content = folder.ours().includes(name) && folder.read(name);
    return content && hashOf(content.subarray(0, bytes)) === hash;
  });
}
