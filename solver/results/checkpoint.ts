// How far a sweep got. Tables only grow, so a checkpoint holds as long as each of its files still starts as it did.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import * as z from 'zod';
import { ACCURACY_DEFAULTS } from '../case/schemas/accuracy.ts';
import { ITERATION_DEFAULTS } from '../case/schemas/iteration.ts';
import { solvedPartOf } from '../case/study-kinds.ts';
import { hashOf, readLedger, type ResultFolder } from './folder.ts';
import { totalsSchema } from './read.ts';
import type { Results } from './results.ts';
import type { Summary, Totals } from './summary.ts';

export interface Checkpoint {
  fingerprint: string;
  threads: number;
  blas: string;
  totals: Totals;
  files: Record<string, { bytes: number; hash: string }>;
  /** The names of the ports, if there is a network. */
  ports?: string[];
  warnings?: Results['warnings'];
  refined?: Results['refined'];
  /** What the fingerprint was taken with, if the solve refined beyond it. */
  planned?: Pick<Summary, 'method' | 'order' | 'unknowns'>;
}

const facts = z.object({ method: z.string(), order: z.number(), unknowns: z.number() });

const checkpointSchema: z.ZodType<Checkpoint> = z.looseObject({
  fingerprint: z.string(),
  threads: z.number(),
  blas: z.string(),
  totals: totalsSchema,
  files: z.record(z.string(), z.object({ bytes: z.int().min(0), hash: z.string() })),
  ports: z.array(z.string()).optional(),
  warnings: z.record(z.string(), z.string()).optional(),
  refined: facts.optional(),
  planned: facts.optional(),
});

/** Another version may have kept something else in the ledger. Those that pass stay as they are, in the order of their keys. */
function checkpointsIn(state: unknown): Checkpoint[] {
  const listed: unknown[] = Array.isArray(state) ? state : [];
  return listed.filter((entry): entry is Checkpoint => checkpointSchema.safeParse(entry).success);
}

/** The checkpoints of an earlier run, latest first. It may have died while writing the files of the latest. */
export function earlierCheckpoints(folder: ResultFolder): Checkpoint[] {
  return checkpointsIn(folder.earlierState);
}

export function isIntact({ files }: Checkpoint, folder: ResultFolder): boolean {
  const ours = new Set(folder.ours());
  return Object.entries(files).every(([name, { bytes, hash }]) => {
    const content = ours.has(name) && folder.read(name);
    return content && hashOf(content.subarray(0, bytes)) === hash;
  });
}

/** Equal for two runs only if their rows may stand in one table. The mesh counts by its content, wherever it lies. */
export async function fingerprintOf(
  solvedCase: { solver?: object; study?: object },
  mesh: string | Buffer,
  { version, method, order, unknowns }: Pick<Summary, 'version' | 'method' | 'order' | 'unknowns'>,
): Promise<string> {
  const hash = createHash('sha256');
  // Folders from before these keys existed must still match.
  const isDefault = ([key, value]: [string, unknown]): boolean =>
    (({ ...ACCURACY_DEFAULTS, ...ITERATION_DEFAULTS }) as Record<string, unknown>)[key] === value;
  // A sweep that ran out of steps goes on when it is allowed more.
  const counts = (entry: [string, unknown]): boolean => entry[0] !== 'maxIterations' && !isDefault(entry);
  const solver = Object.fromEntries(Object.entries(solvedCase.solver ?? {}).filter(counts));
  const study = solvedCase.study && solvedPartOf(solvedCase.study);
  const counted = { ...solvedCase, geometry: undefined, solver, study };
  hash.update(JSON.stringify([version, counted, method, order, unknowns]));
  const chunks = typeof mesh === 'string' ? createReadStream(mesh, { highWaterMark: 2 ** 20 }) : [mesh];
  for await (const chunk of chunks) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

/** That of the latest run in a folder, which is read without being locked. Undefined if the ledger is gone. */
export function recordedCheckpoint(folder: string): Checkpoint | undefined {
  return checkpointsIn(readLedger(folder).state).at(0);
}
