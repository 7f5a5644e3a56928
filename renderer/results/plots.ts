// The project's plots. Until it has some of its own they are the current run's usual ones, which an edit then adopts.
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { isPlanar, isWaveStudy } from '../../solver/case/study-kinds.ts';
import type { PlotSpec } from '../../solver/report/plot-spec.ts';
import { defaultPlots, offeredPlots, plotsFor } from '../../solver/report/plots/defaults.ts';
import { figureOf, type PlotSources } from '../../solver/report/plots/figure.ts';
import { isOfDesign, type PointRecord } from '../../solver/results/design.ts';
import { useDesign } from '../model/design.ts';
import { useProject } from '../model/project.ts';
import { useResults } from '../model/results.ts';
import { useSelection } from '../model/selection.ts';
import { retitled } from './plot-axes.ts';

/** How a run's results are shown. Only a design has the first two. */
export type Form = 'design' | 'points' | 'plots' | 'tables';

export const usePlots = defineStore('plots', () => {
  const [project, results, selection, design] = [useProject(), useResults(), useSelection(), useDesign()];
  // Each of these keeps its identity until it changes, so that a figure is not made again for nothing.
  const saved = computed(() => project.content?.plots);
  const measurements = computed(() => project.content?.measurements);
  const run = computed(() => results.current?.id);
  const runResults = computed(() => (run.value === undefined ? undefined : results.of(run.value)));
  const loop = computed(() => runResults.value?.summary.design);
  const tables = computed(() => {
    const [own = [], { opened }] = [runResults.value?.tables, design];
    return opened ? [...own.filter(({ name }) => isOfDesign(name, loop.value)), ...opened.tables] : own;
  });
  const points = computed(() => design.chosen.join());

  const usual = computed(() => defaultPlots(tables.value, loop.value));
  const offered = computed(() => offeredPlots(tables.value, loop.value));
  const all = computed(() => (saved.value?.length ? plotsFor(saved.value, tables.value, loop.value) : usual.value));
  const shown = computed(
    (): PlotSpec | undefined => all.value.find(({ id }) => id === project.view.plot) ?? all.value[0],
  );

  const sources = computed((): PlotSources | undefined => {
    if (run.value === undefined || !runResults.value) return undefined;
    const wanted = [run.value, ...(shown.value?.runs ?? [])];
    const runs = results.solved.flatMap(({ id, name }) => {
      const own = wanted.includes(id) && results.of(id);
      return own ? [[id, { name, tables: id === run.value ? tables.value : own.tables }] as const] : [];
    });
    return {
      current: run.value,
      runs: Object.fromEntries(runs),
      measurements: measurements.value,
      points: points.value.split(',').filter(Boolean).map(Number),
    };
  });
  const figure = computed(() => shown.value && sources.value && figureOf(shown.value, sources.value));

  watch(
    () => selection.item,
    (item) => item?.kind === 'plot' && project.setView('plot', item.id),
    { immediate: true },
  );

  /** A run's point is its tables if it has no sweep to plot. The user's choice holds until another run is shown. */
  const chosenForm = shallowRef<Form>();
  const studyForm = computed((): Form => {
    const isSwept = ({ table, x }: PlotSpec): boolean =>
      !isOfDesign(table, loop.value) && ['frequency_hz', 'time_s', 'iteration'].includes(x);
    const type = results.current?.case.study.type;
    return usual.value.some(isSwept) || isWaveStudy(type) || isPlanar(type) ? 'plots' : 'tables';
  });
  const form = computed({
    get(): Form {
      const ofDesign = loop.value && (loop.value.type !== 'sweep' ? 'design' : shown.value ? 'plots' : 'points');
      return chosenForm.value ?? ofDesign ?? studyForm.value;
    },
    set: (next) => (chosenForm.value = next),
  });
  watch([() => project.folder, run], () => (chosenForm.value = undefined));
  watch(
    () => selection.item,
    (item) => (item?.kind === 'plot' || item?.kind === 'measurement') && (chosenForm.value = 'plots'),
    { immediate: true },
  );

  function select(id: string): void {
    selection.item = { kind: 'plot', id };
  }

  /** Shows the study's own results at one point of a design. */
  async function openPoint(record: PointRecord): Promise<void> {
    await design.open(record);
    const plot = [shown.value, ...all.value].find((each) => each && !isOfDesign(each.table, loop.value));
    if (plot) project.setView('plot', plot.id);
    if (selection.item?.kind === 'plot') selection.item = undefined;
    chosenForm.value = plot ? studyForm.value : 'tables';
  }

  function replaceAll(label: string, plots: PlotSpec[]): void {
    project.edit(label, (draft) => (draft.plots = plots));
  }

  /** `changes` must be plain data. */
  function change(id: string, label: string, changes: Partial<PlotSpec>): void {
    const changed = (plot: PlotSpec): PlotSpec => {
      const next = changes.cut && !changes.title ? retitled(plot, { ...plot, ...changes }) : { ...plot, ...changes };
      return changes.title || next.title === plot.title ? next : { ...next, title: freeTitle(next.title, id) };
    };
    replaceAll(
      label,
      all.value.map((plot) => (plot.id === id ? changed(plot) : plot)),
    );
  }

  /** Numbered, if a plot other than `id` has it. */
  function freeTitle(wanted: string, id: string): string {
    const taken = all.value.filter((plot) => plot.id !== id).map(({ title }) => title);
    let title = wanted;
    for (let copy = 2; taken.includes(title); copy++) title = `${wanted} (${copy})`;
    return title;
  }

  function add(plot: PlotSpec): void {
    const id = crypto.randomUUID();
    replaceAll('Add plot', [...all.value, { ...plot, id, title: freeTitle(plot.title, id) }]);
    select(id);
  }

  function remove(id: string): void {
    replaceAll(
      'Delete plot',
      all.value.filter((plot) => plot.id !== id),
    );
    if (shown.value) select(shown.value.id);
  }

  return {
    form,
    runResults,
    tables,
    offered,
    all,
    shown,
    sources,
    figure,
    select,
    openPoint,
    change,
    freeTitle,
    add,
    remove,
  };
});
