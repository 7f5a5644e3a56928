// Sends items to Slurm as one job array.
import { randomBytes } from 'node:crypto';
import { InputError } from '../../errors.ts';
import { counted, formatBytes, formatDuration } from '../../studies/amounts.ts';
import type { JobFolder } from './job-folder.ts';
import type { Item, JobArray, Request, Submission } from './records.ts';
import { requestFor, shareOut, type Demand, type Lesson } from './requests.ts';
import { sbatchWords, scriptsOf } from './script.ts';
import { MEBIBYTE, type ClusterSettings } from './settings.ts';
import { SlurmError, submit, type Site } from './slurm.ts';
import { diagnose, type Task } from './tasks.ts';

export interface Venue {
  folder: JobFolder;
  submission: Submission;
  site: Site;
  demand: Demand;
}

export function describeRequest({ threads, mebibytes, minutes }: Request): string {
  const memory = mebibytes === undefined ? '' : `, ${formatBytes(mebibytes * MEBIBYTE)}`;
  return `${counted(threads, 'core')}${memory} and ${minutes < 2 ? '1 min' : formatDuration(60 * minutes)}`;
}

/** `before` are the tasks that ended without some of these items. */
export async function submitItems(venue: Venue, items: Item[], before: Task[]): Promise<JobArray> {
  const { folder, submission, site, demand } = venue;
  const { settings, resources } = submission;
  const causes = before.map((task) => diagnose(folder, task).cause);
  // The item that a task died on must not take others with it again.
  const suspects = new Set(before.filter((_, i) => causes[i] !== 'cancelled').map(({ owed }) => owed[0]));
  const tasks = shareOut(items, suspects, demand, settings.tasks, site);
  const ranOutOf = (['memory', 'time'] as const).filter((cause) => causes.includes(cause));
  const itemsEach = tasks.reduce((most, { length }) => Math.max(most, length), 0);
  const lesson = { ...largestRequest(before, settings), ranOutOf };
  const array: JobArray = {
    number: (folder.arrays().at(-1)?.number ?? 0) + 1,
    name: `boresight-${randomBytes(5).toString('hex')}`,
    submission,
    request: requestFor(itemsEach, demand, { ...settings, threads: resources.threads }, site, lesson),
    tasks,
  };
  folder.addArray(array, scriptsOf(array));
  try {
    array.job = await submit(sbatchWords(array, folder.folderOf(array)));
  } catch (error) {
    if (!(error instanceof SlurmError)) throw error;
    folder.removeArray(array);
    const asked = `It was asked for ${counted(tasks.length, 'task')}, each with ${describeRequest(array.request)}`;
    throw new InputError(
      `${error.message} ${asked}. Check the partition and the account, or set the tasks, threads, memory or time.`,
    );
  }
  folder.addArray(array);
  return array;
}

/** An amount that the user has set anew starts afresh. */
function largestRequest(before: Task[], { memory, time }: ClusterSettings): Omit<Lesson, 'ranOutOf'> {
  const arrays = [...new Set(before.map(({ array }) => array))];
  const largest = (key: 'mebibytes' | 'minutes', counts: (settings: ClusterSettings) => boolean): number =>
    Math.max(0, ...arrays.map(({ request, submission }) => (counts(submission.settings) ? (request[key] ?? 0) : 0)));
  return {
    mebibytes: largest('mebibytes', (earlier) => earlier.memory === memory),
    minutes: largest('minutes', (earlier) => earlier.time === time),
  };
}
