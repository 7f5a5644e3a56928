// Looks at or cancels the job of a result folder. This needs neither the case nor the command that submitted it.
import { counted } from '../../studies/amounts.ts';
import { JobFolder } from './job-folder.ts';
import type { Item, Submission } from './records.ts';
import { cancel, requireSlurm } from './slurm.ts';
import { surveyTasks, type Task } from './tasks.ts';

const NOUNS = { frequencies: ['frequency', 'frequencies'], points: ['design point'], whole: ['study', 'studies'] };

export function countedItems(items: Item[], kind: Submission['kind']): string {
  const [one, many] = items.some(({ id }) => id.startsWith('comparison')) ? ['solve'] : NOUNS[kind];
  return counted(items.length, one, many);
}

/** As it would be typed into a shell. */
export function commandFor(verb: 'status' | 'merge' | 'resubmit' | 'cancel', out: string): string {
  const path = out.startsWith('-') ? `./${out}` : out;
  return `boresight cluster ${verb} ${/^[\w./+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`}`;
}

export async function allTasks(folder: JobFolder): Promise<Task[]> {
  if (!folder.isOriginal) return [];
  requireSlurm();
  return surveyTasks(folder, folder.arrays());
}

/** A command that waits for the job stops too. Gives the number of tasks that were waiting or running. */
export async function cancelJob(out: string): Promise<number> {
  const folder = new JobFolder(out);
  if (!folder.isOriginal) return 0;
  folder.noteCancellation();
  const live = (await allTasks(folder)).filter(({ isLive }) => isLive);
  for (const { name, submission } of new Set(live.map(({ array }) => array))) await cancel(name, submission.user);
  return live.length;
}
