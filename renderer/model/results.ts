// The tables of the project's runs, fetched when first asked for and again as a run grows.
import { defineStore } from 'pinia';
import { computed, shallowReactive, watch } from 'vue';
import type { Run } from '../../electron/api.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { RunResults } from '../../solver/service/protocol.ts';
import { host } from './host.ts';
import { useProject } from './project.ts';

/** The case that a run's fields belong to: for a design, that of the point which it shows. */
export function shownCase({ case: own, summary }: Run): CaseDraft {
  const set = summary?.design?.shown?.set;
  return set ? { ...own, parameters: { ...own.parameters, ...set } } : own;
}

export const useResults = defineStore('results', () => {
  const project = useProject();
  const loaded = shallowReactive(new Map<string, RunResults>());
  const failures = shallowReactive(new Map<string, string>());
  /** How far each run had got when it was last asked for. */
  const asked = new Map<string, string>();
  watch(
    () => project.folder,
    () => [loaded, failures, asked].forEach((map) => map.clear()),
    { flush: 'sync' },
  );

  const solved = computed(() =>
    project.runs.filter(({ summary }) => summary?.frequenciesSolved || summary?.design?.points),
  );
  /** The run that fields, plots and the report show: the chosen one, or else the latest with results. */
  const current = computed(() => solved.value.find(({ id }) => id === project.view.run) ?? solved.value.at(-1));

  /** Undefined until they have arrived. Reactive, so a computed value may call it. */
  function of(id: string): RunResults | undefined {
    const summary = solved.value.find((run) => run.id === id)?.summary;
    if (!summary) return undefined;
    const stamp = summary.design ? `${summary.status} ${summary.seconds}` : `${summary.frequenciesSolved}`;
    if (asked.get(id) !== stamp) {
      asked.set(id, stamp);
      const { folder } = project;
      const isWanted = (): boolean => project.folder === folder && asked.get(id) === stamp;
      host.results(id).then(
        (results) => {
          if (!isWanted()) return;
          failures.delete(id);
          loaded.set(id, results);
        },
        (error: Error) => isWanted() && failures.set(id, error.message),
      );
    }
    return loaded.get(id);
  }

  return { solved, current, failures, of, show: (id: string | null) => project.setView('run', id) };
});
