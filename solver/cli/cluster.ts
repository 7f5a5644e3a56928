// boresight solve --slurm, and boresight cluster status|merge|resubmit|cancel DIR
import { existsSync } from 'node:fs';
import { allTasks, cancelJob, commandFor, countedItems } from '../design/cluster/control.ts';
import { JobFolder } from '../design/cluster/job-folder.ts';
import type { ClusterSettings } from '../design/cluster/settings.ts';
import { describeRequest } from '../design/cluster/submitter.ts';
import { countTasks, diagnose, nameOfTask, type Task } from '../design/cluster/tasks.ts';
import { readSummary } from '../results/read.ts';
import type { Summary } from '../results/summary.ts';
import { counted } from '../studies/amounts.ts';
import { describeTasks } from '../studies/facts/cluster.ts';
import { attended } from './attended.ts';
import type { CaseFlags } from './flags.ts';
import { printColumns } from './print.ts';
import { printSummary } from './summary/summary.ts';
import { holdsRun } from './write-tables.ts';

export interface ClusterFlags extends ClusterSettings {
  detach?: boolean;
}

const MOST_LISTED = { jobs: 6, failures: 5 };

export async function solveBySlurm(
  path: string,
  flags: ClusterFlags & CaseFlags & { out: string; restart?: boolean },
): Promise<void> {
  const [{ solveOnCluster }, { out, set, restart, detach }] = [await import('../design/cluster/solve.ts'), flags];
  conclude(
    out,
    await attended((options) => solveOnCluster(path, { out, set, restart, detach, settings: flags, ...options })),
  );
}

export async function goOn(out: string, flags: ClusterFlags, resubmits: boolean): Promise<void> {
  const [{ continueOnCluster }, { detach }] = [await import('../design/cluster/solve.ts'), flags];
  conclude(
    out,
    await attended((options) => continueOnCluster({ out, detach, resubmits, settings: flags, ...options })),
  );
}

function conclude(out: string, summary: Summary | undefined): void {
  if (summary) return printSummary(out, summary);
  console.log(
    `${new JobFolder(out).requireSubmission().name}: the job is with Slurm, and goes on without this command`,
  );
  printColumns([
    ['To look', commandFor('status', out)],
    ['To collect', commandFor('merge', out)],
    ['To stop', commandFor('cancel', out)],
  ]);
}

export async function cancel(out: string): Promise<void> {
  const { name } = new JobFolder(out).requireSubmission();
  const count = await cancelJob(out);
  console.log(
    count > 0
      ? `${name}: ${counted(count, 'task')} cancelled. What is solved is kept, and "${commandFor('resubmit', out)}" solves the rest.`
      : `${name}: no task is waiting or running.`,
  );
}

export async function status(out: string): Promise<void> {
  const folder = new JobFolder(out);
  const [{ name, kind }, tasks, outcomes] = [folder.requireSubmission(), await allTasks(folder), folder.outcomes()];
  const ids = new Set(tasks.flatMap(({ array, index }) => array.tasks[index].map(({ id }) => id)));
  const solved = [...ids].filter((id) => outcomes.has(id) && !outcomes.get(id)?.failure).length;
  const isMerged = holdsRun(out) && readSummary(out).status === 'finished';
  const [isLive, dead] = [
    tasks.some((task) => task.isLive),
    tasks.filter((task) => !task.isLive && task.owed.length > 0),
  ];
  const failures = [...outcomes.values()].flatMap(({ failure }) => failure ?? []);
  const troubles = [
    ...new Set([
      ...dead.filter(({ state }) => state === 'failed').map((task) => describeDeath(folder, task)),
      ...failures.map(({ text }) => text),
    ]),
  ];
  const unlisted = troubles.length - MOST_LISTED.failures;
  const needsResubmitting = dead.length > 0 || failures.some((each) => each.kind === 'lost' || each.kind === 'refused');
  const isFinished = isMerged && !needsResubmitting && tasks.every((task) => !task.isLive || task.state === 'done');
  console.log(
    `${name}: ${solved} of ${countedItems(
      [...ids].map((id) => ({ id })),
      kind,
    )} done${isFinished ? ', and merged' : ''}`,
  );
  printColumns([
    ...[...new Set(tasks.map(({ array }) => array))]
      .slice(-MOST_LISTED.jobs)
      .map((array) => [
        `Job ${array.job ?? array.name}`,
        `${describeTasks(countTasks(tasks.filter((task) => task.array === array)))}; each with ${describeRequest(array.request)}`,
      ]),
    ...troubles.slice(0, MOST_LISTED.failures).map((text, i) => [i === 0 ? 'Failed' : '', text]),
    ...(unlisted > 0 ? [['', `and ${unlisted} more`]] : []),
    ...(isFinished
      ? []
      : [['Next', commandFor(needsResubmitting || (!isLive && ids.size === 0) ? 'resubmit' : 'merge', out)]]),
  ]);
}

function describeDeath(folder: JobFolder, task: Task): string {
  const log = folder.logOf(task.array, task.index);
  return `Task ${nameOfTask(task)} ${diagnose(folder, task).text}${existsSync(log) ? `: ${log}` : ''}`;
}
