// Solving, and the runs that come of it.
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Job, Run } from '../../electron/api.ts';
import { InputError } from '../../solver/errors.ts';
import { useCluster } from './cluster.ts';
import { choosing } from './files.ts';
import { ask, notify, question } from './feedback.ts';
import { host, onHost } from './host.ts';
import { useLayout } from './layout.ts';
import { useProject } from './project.ts';
import { useResults } from './results.ts';
import { useVerdict } from './verdict.ts';
import { capitalised } from './wording.ts';

export function isActive({ state }: Job): boolean {
  return state === 'queued' || state === 'running' || state === 'cancelling';
}

/** Of an iterative solve that goes on, or that has failed and is the last job. */
function showsLevels(job: Job, all: Job[]): boolean {
  return job.levels !== undefined && (isActive(job) || (job.state === 'failed' && job === all.at(-1)));
}

export const useJobs = defineStore('jobs', () => {
  const [project, layout, results, checked] = [useProject(), useLayout(), useResults(), useVerdict()];
  const all = shallowRef<Job[]>([]);
  const active = computed(() => all.value.filter(isActive));
  const watched = computed(() => all.value.find((job) => showsLevels(job, all.value)));
  const starting = shallowRef(false);
  /** The latest run that was started here and has no result yet, and how the window stood then. */
  const awaited = shallowRef<{ run: string; tab: string; content: unknown }>();

  onHost('onJobs', (jobs) => {
    const wasActive = new Set(active.value.map(({ run }) => run));
    all.value = jobs;
    for (const { run, state, error } of jobs) {
      if (state === 'failed' && wasActive.has(run)) notify(`${nameOf(run)} failed. ${error ?? ''}`, 'error');
    }
  });

  function nameOf(run: string): string {
    return project.runs.find(({ id }) => id === run)?.name ?? 'The run';
  }

  async function solve(): Promise<void> {
    if (starting.value) return;
    starting.value = true;
    try {
      await checked.settled();
      // With an estimate, the one error is that this machine's memory is too small.
      if (checked.errors.length > 0 && !(useCluster().isChosen && checked.verdict?.estimate)) {
        layout.panel = 'problems';
        throw new InputError(`Not solved. ${capitalised(checked.errors[0].message)}`);
      }
      const { document, content } = project;
      if (!document) return;
      const { id } = await host.solve(document);
      project.saved = content;
      layout.panel = 'jobs';
      awaited.value = { run: id, tab: layout.tab, content };
    } finally {
      starting.value = false;
    }
  }

  watch(
    () => results.solved.some(({ id }) => id === awaited.value?.run) && awaited.value,
    (arrived) => {
      if (!arrived) return;
      awaited.value = undefined;
      const movedOn = layout.tab !== arrived.tab || project.content !== arrived.content;
      const occupied = question.value ?? choosing.value ?? layout.dialog ?? layout.library ?? layout.operation;
      if (movedOn || occupied) return notify(`${nameOf(arrived.run)} has its first result.`);
      results.show(null);
      if (layout.tab === 'model' || layout.tab === 'mesh') layout.tab = 'plots';
    },
  );

  // A recovery is watched in the 3D view.
  watch(
    () => active.value.some(({ run, shape }) => shape && run === awaited.value?.run),
    (isEvolving) => {
      const { value } = awaited;
      if (!isEvolving || !value || layout.tab !== value.tab || project.content !== value.content) return;
      layout.tab = 'fields';
      awaited.value = { ...value, tab: layout.tab };
    },
  );

  function canResume({ id, status }: Run): boolean {
    return status !== 'finished' && !active.value.some(({ run }) => run === id);
  }

  async function resume(run: string): Promise<void> {
    layout.panel = 'jobs';
    await host.resumeRun(run);
  }

  async function remove({ id, name }: Run): Promise<void> {
    const text = `The results of "${name}" will be deleted from the disk. This cannot be undone.`;
    if (await ask({ title: 'Delete this run?', text, answers: ['Delete'], destructive: true }))
      await host.deleteRun(id);
  }

  return { all, active, watched, starting, nameOf, solve, canResume, resume, remove };
});
