// A run on a cluster, in the words of the command line, the app and the report. It needs no Node.
import { TASK_STATES, type TaskCounts, type TaskState } from '../../results/cluster.ts';
import type { Summary } from '../../results/summary.ts';
import { counted, formatDuration } from '../amounts.ts';

export function clusterFacts({ cluster }: Pick<Summary, 'cluster'>): [name: string, text: string][] {
  if (!cluster) return [];
  const { name, jobs, nodes, tasks, coreSeconds } = cluster;
  const ofJobs = jobs.length === 1 ? `Slurm job ${jobs[0]}` : counted(jobs.length, 'Slurm job');
  const where = `${counted(tasks, 'task')} of ${ofJobs} on ${counted(nodes.length, 'node')}${name && ` of ${name}`}`;
  return [['Cluster', `${where}, ${formatDuration(coreSeconds)} of core time`]];
}

/** Such as "4 waiting (Priority)", for each state that some task is in. */
export function taskPhrases(counts: TaskCounts): [state: TaskState, text: string][] {
  return TASK_STATES.filter((state) => counts[state] > 0).map((state) => [
    state,
    `${counted(counts[state], state, state)}${state === 'waiting' && counts.reason ? ` (${counts.reason})` : ''}`,
  ]);
}

export function describeTasks(counts: TaskCounts): string {
  return taskPhrases(counts)
    .map(([, text]) => text)
    .join(', ');
}
