// What a run on a cluster says of itself. This file runs in the browser too.

/** In summary.json: the tasks whose results the folder holds. */
export interface ClusterFacts {
  name: string;
  jobs: string[];
  nodes: string[];
  /** The libraries that those nodes loaded. */
  blas: string[];
  tasks: number;
  /** The time of each task, from its start, times its cores. */
  coreSeconds: number;
  /** Of any one task. */
  peakMemoryBytes: number;
}

export const TASK_STATES = ['done', 'running', 'waiting', 'failed', 'cancelled'] as const;
export type TaskState = (typeof TASK_STATES)[number];

export interface TaskCounts extends Record<TaskState, number> {
  /** Slurm's word for why tasks wait, such as "Priority". */
  reason?: string;
}

export function joinFacts(a: ClusterFacts | undefined, b: ClusterFacts): ClusterFacts {
  if (!a) return b;
  const both = (key: 'jobs' | 'nodes' | 'blas'): string[] => [...new Set([...a[key], ...b[key]])];
  return {
    name: b.name,
    jobs: both('jobs'),
    nodes: both('nodes'),
    blas: both('blas'),
    tasks: a.tasks + b.tasks,
    coreSeconds: Math.round(1000 * (a.coreSeconds + b.coreSeconds)) / 1000,
    peakMemoryBytes: Math.max(a.peakMemoryBytes, b.peakMemoryBytes),
  };
}
