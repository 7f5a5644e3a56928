// How far a sweep got. Tables only grow, so a checkpoint holds as long as each of its files still starts as it did.
import { createHash } from 'node:crypto';
import { createReadStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf, LEDGER, type ResultFolder } from './folder.ts';
import type { Summary, Totals } from './summary.ts';

export interface Checkpoint {
  fingerprint: string;
  threads: number;
  blas: string;
  totals: Totals;
  files: Record<string, { bytes: number; hash: string }>;
  /** The names of the ports, if there is a network. */
  ports?: string[];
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

/** Equal for two runs only if their rows may stand in one table. The mesh counts by its content, wherever it lies. */
export async function fingerprintOf(
  solvedCase: object,
  meshPath: string,
  { version, method, order, unknowns }: Pick<Summary, 'version' | 'method' | 'order' | 'unknowns'>,
): Promise<string> {
  const hash = createHash('sha256');
  hash.update(JSON.stringify([version, { ...solvedCase, geometry: undefined }, method, order, unknowns]));
  for await (const chunk of createReadStream(meshPath, { highWaterMark: 2 ** 20 })) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

/** That of the latest run in a folder, which is read without being locked. Undefined if the ledger is gone. */
export function recordedFingerprint(folder: string): string | undefined {
  try {
    return (JSON.parse(readFileSync(join(folder, LEDGER), 'utf8')) as { state: Checkpoint[] }).state[0].fingerprint;
  } catch {
    return undefined;
  }
}
