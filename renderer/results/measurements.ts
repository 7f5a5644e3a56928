// Brings measured data into the project, asking the user about what a file leaves open.
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { ColumnPreview, Measurement } from '../../solver/case/measured.ts';
import type { PlotSpec } from '../../solver/report/plot-spec.ts';
import { figureOf } from '../../solver/report/plots/figure.ts';
import { NETWORK_TABLE } from '../../solver/results/network/table.ts';
import { TOUCHSTONE_NAME, touchstoneExtension } from '../../solver/results/touchstone/write.ts';
import { attempt } from '../model/feedback.ts';
import { chooseFile, pathOfDropped, TABLE_EXTENSIONS } from '../model/files.ts';
import { host } from '../model/host.ts';
import { useLayout } from '../model/layout.ts';
import { useProject } from '../model/project.ts';
import { useSelection } from '../model/selection.ts';
import { usePlots } from './plots.ts';

/** A file chooser needs a list. Any other number of ports is read too. */
const EXTENSIONS = [
  ...TABLE_EXTENSIONS,
  'ts',
  ...[1, 2, 3, 4, 5, 6, 8, 12, 16].map((ports) => touchstoneExtension(ports)),
];

export const useMeasurements = defineStore('measurements', () => {
  const [project, plots, selection, layout] = [useProject(), usePlots(), useSelection(), useLayout()];
  const reading = shallowRef(false);
  /** A file that could not be read as it is. */
  const unsettled = shallowRef<{ path: string; problem: string; columns: ColumnPreview[] }>();

  async function choose(): Promise<void> {
    const path = await chooseFile({ mode: 'open', title: 'Import measured data', extensions: EXTENSIONS });
    if (path !== null) await read(path);
  }

  /** Any other kind of file is left to the window. */
  async function takeDropped(event: DragEvent): Promise<void> {
    const file = event.dataTransfer?.files.item(0);
    const name = file?.name.toLowerCase() ?? '';
    if (!file || !(TOUCHSTONE_NAME.test(name) || TABLE_EXTENSIONS.some((extension) => name.endsWith(`.${extension}`))))
      return;
    event.preventDefault();
    await attempt(async () => read(await pathOfDropped(file, () => undefined)));
  }

  async function read(path: string, options: Record<string, string> = {}): Promise<void> {
    const { folder } = project;
    reading.value = true;
    await attempt(async () => {
      try {
        const measurement = await host.readMeasurement(path, options);
        if (project.folder === folder) add({ ...measurement, id: crypto.randomUUID() });
        unsettled.value = undefined;
      } catch (error) {
        if (!(error instanceof Error) || error.name !== 'InputError') throw error;
        const columns = unsettled.value?.path === path ? unsettled.value.columns : await host.previewMeasurement(path);
        if (columns.length === 0) throw error;
        unsettled.value = { path, problem: error.message, columns };
        layout.tab = 'plots';
      }
    });
    reading.value = false;
  }

  /** It is laid over the plot that is shown, or if that cannot draw it, over the first that can. A network's plots all get it. */
  function add(measurement: Measurement): void {
    const { shown, sources, all } = plots;
    const canDraw = (plot: PlotSpec): boolean =>
      sources !== undefined &&
      figureOf({ ...plot, measurements: [measurement.id] }, { ...sources, measurements: [measurement] }).curves.some(
        ({ origin, x }) => origin === 'measurement' && x.length > 1,
      );
    const target = shown && ([shown, ...all].find(canDraw) ?? shown);
    const isShownIn = (plot: PlotSpec): boolean => plot === target || (plot.table === NETWORK_TABLE && canDraw(plot));
    project.edit('Import measured data', (draft) => {
      draft.measurements.push(measurement);
      draft.plots = all.map((plot) =>
        isShownIn(plot) ? { ...plot, measurements: [...(plot.measurements ?? []), measurement.id] } : plot,
      );
    });
    if (target) project.setView('plot', target.id);
    selection.item = { kind: 'measurement', id: measurement.id };
  }

  function change(id: string, label: string, alter: (measurement: Measurement) => void): void {
    project.edit(label, (draft) => draft.measurements.filter((own) => own.id === id).forEach(alter));
  }

  function remove(id: string): void {
    project.edit('Delete measured data', (draft) => {
      draft.measurements = draft.measurements.filter((measurement) => measurement.id !== id);
      for (const plot of draft.plots) plot.measurements = plot.measurements?.filter((other) => other !== id);
    });
    selection.item = undefined;
  }

  return { reading, unsettled, choose, takeDropped, read, change, remove };
});
