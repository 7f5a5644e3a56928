// Slurm's commands. Each is started without a shell, and each value is one argument. None needs accounting.
import { execFile } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { Cancelled, InputError, SolveError } from '../../errors.ts';
import { MEBIBYTE, minutesOf } from './settings.ts';

const COMMANDS = ['sbatch', 'squeue', 'scancel', 'scontrol', 'sinfo'] as const;
/** These would hide jobs from us, make sbatch wait, or send the job or its messages elsewhere. */
const MISLEADING = /^(?:SQUEUE_|SCANCEL_|SINFO_|SBATCH_(?:WAIT|ERROR|CLUSTERS)$)/;
const PATIENCE_MILLISECONDS = 180_000;

/** A command of Slurm's has failed. */
export class SlurmError extends SolveError {}

/** The limits of the partition. What Slurm does not tell is absent. */
export interface Site {
  mostTasks: number;
  mostMinutes?: number;
  /** The one with the most memory. Where memory is not handed out, `bytes` is absent. */
  node?: { cores: number; bytes?: number };
}

export interface QueueEntry {
  name: string;
  job: string;
  /** Absent on the one line that stands for all the tasks that were cancelled before they began. */
  index?: number;
  state: string;
  reason: string;
}

/** The folder of sbatch, if every command is on the PATH. Nothing is run, so no controller can hold this up. */
export function findSlurm(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const found = COMMANDS.map((command) => folders.map((folder) => join(folder, command)).find(isProgram));
  return found.every(Boolean) ? dirname(resolve(found[0] as string)) : undefined;
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function requireSlurm(): void {
  if (findSlurm() !== undefined) return;
  throw new InputError(
    `Slurm is not found: ${COMMANDS.join(', ')} must be on the PATH. Run this on a login node of the cluster, or load Slurm's module first.`,
  );
}

export async function readSite(partition = process.env.SBATCH_PARTITION): Promise<Site> {
  const [config, nodes] = await Promise.all([
    run('scontrol', ['show', 'config']),
    run('sinfo', ['--noheader', '--all', '--exact', '--format=%P|%c|%m|%l']),
  ]);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/].map((key) => key.exec(config)?.[1]);
  const mostTasks = Math.min(Number(limits[0] ?? 1001), Number(limits[1] ?? Infinity));
  if (mostTasks === 0)
    throw new InputError('This cluster allows no job arrays. Ask its administrator to raise MaxArraySize.');
  const kinds = rowsOf(nodes)
    .filter(([name]) => (partition ? partition.split(',').includes(name.replace(/\*$/, '')) : name.endsWith('*')))
    .map(([, cores, mebibytes, time]) => ({ cores: parseInt(cores), mebibytes: parseInt(mebibytes), time }))
    .filter(({ cores, mebibytes }) => cores > 0 && mebibytes > 0)
    .sort((a, b) => b.mebibytes - a.mebibytes);
  if (kinds.length === 0) return { mostTasks };
  const [[{ cores, mebibytes }], times] = [kinds, kinds.flatMap(({ time }) => minutesOf(time) ?? [])];
  return {
    mostTasks,
    ...(times.length > 0 && { mostMinutes: Math.min(...times) }),
    // A node whose memory is not configured has 1 MiB.
    node: { cores, ...(mebibytes > 1 && { bytes: mebibytes * MEBIBYTE }) },
  };
}

/** Gives the number of the job. */
export async function submit(words: string[]): Promise<string> {
  const answer = await run('sbatch', ['--parsable', ...words]);
  // A site's own filter may print lines of its own.
  const job = /^(\d+)(?:;.*)?$/m.exec(answer)?.[1];
  if (job === undefined) throw new SlurmError(`sbatch gave no job number, but "${answer.trim()}".`);
  return job;
}

/** By name, since Slurm uses numbers again. It lists a task for some minutes after its end. */
export async function readQueue(names: string[], user: number): Promise<QueueEntry[]> {
  if (names.length === 0) return [];
  const filter = [`--user=${user}`, `--name=${names.join(',')}`, '--states=all', '--all'];
  const listing = await run('squeue', ['--noheader', '--array', ...filter, '--format=%j|%F|%K|%T|%r']);
  return rowsOf(listing).flatMap(([name, job, indices = '', state, reason]) =>
    indicesOf(indices).map((index) => ({ name, job, index, state, reason })),
  );
}

/** Such as "3", "2-5,7%4" or "N/A". */
function indicesOf(list: string): QueueEntry['index'][] {
  if (!/\d/.test(list)) return [undefined];
  return [...list.split('%')[0].matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) => Number(first) + i),
  );
}

export async function cancel(name: string, user: number): Promise<void> {
  await run('scancel', [`--user=${user}`, `--name=${name}`]);
}

function rowsOf(listing: string): string[][] {
  return listing
    .split('\n')
    .filter((line) => line.includes('|'))
    .map((line) => line.trim().split('|'));
}

function run(command: (typeof COMMANDS)[number], words: string[]): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !MISLEADING.test(key)));
  return new Promise((done, fail) => {
    execFile(command, words, { env, timeout: PATIENCE_MILLISECONDS, maxBuffer: 2 ** 29 }, (error, stdout, stderr) => {
      if (!error) return done(stdout);
      // Ctrl-C at a terminal reaches the command too.
      if (error.signal === 'SIGINT') return fail(new Cancelled('Interrupted.'));
      const said = stderr
        .replaceAll(`${command}: error: `, '')
        .trim()
        .split(/\s*\n\s*/)
        .join('; ');
      const silence = error.killed ? 'it did not answer' : `it ended with ${error.signal ?? error.code}`;
      fail(new SlurmError(`${command} failed: ${(said || silence).replace(/\.$/, '')}.`));
    });
  });
}
