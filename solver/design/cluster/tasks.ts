// The state of each task, and why one has failed: from the queue while that remembers it, and otherwise from its log.
import { existsSync, readFileSync } from 'node:fs';
import { TASK_STATES, type TaskCounts, type TaskState } from '../../results/cluster.ts';
import type { JobFolder } from './job-folder.ts';
import type { ItemOutcome, JobArray } from './records.ts';
import { NOT_INSTALLED, SET_UP_FAILED } from './script.ts';
import { readQueue, type QueueEntry } from './slurm.ts';

export interface Task {
  array: JobArray;
  index: number;
  state: TaskState;
  /** Whether Slurm has yet to end it, even if its items are all there. */
  isLive: boolean;
  entry?: QueueEntry;
  /** Its items that have no outcome, and that no later task was given. */
  owed: string[];
}

export interface Diagnosis {
  cause: 'memory' | 'time' | 'cancelled' | 'set-up' | 'unshared' | 'other';
  /** It follows "the task". */
  text: string;
}

const ENDED =
  /^(?:BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|SPECIAL_EXIT|TIMEOUT)/;
const WAITING = /^(?:PENDING|CONFIGURING|REQUEUE|RESV_DEL_HOLD)/;
const NO_MEMORY =
  /oom[-_ ]kill|exceeded (?:job |step )?memory limit|out of memory|memory ran out|allocation failed|could not allocate/i;
const LONGEST_QUOTE = 300;

/** The tasks of these arrays, which are oldest first. */
export async function surveyTasks(folder: JobFolder, arrays: JobArray[]): Promise<Task[]> {
  const names = arrays.map(({ name }) => name);
  // The queue comes first: what a task that has ended left behind is then certain to be seen.
  const queue = await readQueue(names, arrays.at(-1)?.submission.user ?? 0);
  const outcomes = folder.outcomes();
  const entries = new Map(queue.map((entry) => [`${entry.name} ${entry.index}`, entry]));
  const lastArray = new Map(arrays.flatMap((array) => array.tasks.flat().map(({ id }) => [id, array])));
  return arrays.flatMap((array) =>
    array.tasks.map((items, index): Task => {
      const unbegun = entries.get(`${array.name} ${undefined}`);
      const entry =
        entries.get(`${array.name} ${index}`) ??
        (unbegun && !existsSync(folder.logOf(array, index)) ? unbegun : undefined);
      const own = items.map(({ id }) => id).filter((id) => lastArray.get(id) === array);
      const isDone = own.length === items.length && own.every((id) => wasSolved(outcomes.get(id)));
      const isLive = entry !== undefined && !ENDED.test(entry.state);
      const ofQueue = isLive ? (WAITING.test(entry.state) ? 'waiting' : 'running') : undefined;
      const state = isDone ? 'done' : (ofQueue ?? (entry?.state.startsWith('CANCELLED') ? 'cancelled' : 'failed'));
      return { array, index, state, isLive, entry, owed: own.filter((id) => !outcomes.has(id)) };
    }),
  );
}

/** A solve that has failed has had its turn too. */
function wasSolved(outcome?: ItemOutcome): boolean {
  return outcome !== undefined && outcome.failure?.kind !== 'lost' && outcome.failure?.kind !== 'refused';
}

export function countTasks(tasks: Task[]): TaskCounts {
  const counts = TASK_STATES.map((state) => [state, tasks.filter((task) => task.state === state).length]);
  const reason = tasks.find(({ state, entry }) => state === 'waiting' && entry?.reason !== 'None')?.entry?.reason;
  return { ...(Object.fromEntries(counts) as Record<TaskState, number>), ...(reason && { reason }) };
}

export function nameOfTask({ array, index, entry }: Task): string {
  return `${array.job ?? entry?.job ?? array.name}_${index}`;
}

/** Of a task that has ended. */
export function diagnose(folder: JobFolder, { array, index, entry }: Task): Diagnosis {
  const [state, log] = [entry?.state, readLog(folder.logOf(array, index))];
  if (state === 'OUT_OF_MEMORY' || NO_MEMORY.test(log ?? '')) return { cause: 'memory', text: 'ran out of memory' };
  if (state === 'TIMEOUT' || log?.includes('DUE TO TIME LIMIT')) return { cause: 'time', text: 'ran out of time' };
  if (state ? state.startsWith('CANCELLED') : /CANCELLED AT \S+ \*\*\*/.test(log ?? ''))
    return { cause: 'cancelled', text: 'was cancelled' };
  if (state === 'FAILED' && log === undefined) return { cause: 'unshared', text: 'could not write to the folder' };
  if (state && !['FAILED', 'COMPLETED'].includes(state)) return { cause: 'other', text: `ended as ${state}` };
  if (log === undefined)
    return { cause: 'other', text: 'left no log: it never began, or its node does not see the folder' };
  const lines = log.split('\n').filter((line) => line.trim() !== '');
  const quote = (line?: string): string => (line ? `, after "${line.trim().slice(0, LONGEST_QUOTE)}"` : '');
  if (lines.includes(NOT_INSTALLED)) return { cause: 'unshared', text: 'did not find Boresight or its Node' };
  if (lines.includes(SET_UP_FAILED))
    return { cause: 'set-up', text: `failed in its set-up lines${quote(lines[lines.indexOf(SET_UP_FAILED) - 1])}` };
  const error = lines.find((line) => /error/i.test(line));
  return { cause: 'other', text: error ? `died${quote(error)}` : 'was killed' };
}

function readLog(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}
