// The usual plots of a solve that takes steps.
import { columnOf } from '../../../results/columns.ts';
import type { Table } from '../../../results/results.ts';
import { allRows } from '../../../results/rows.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { reader } from '../cut.ts';
import { newPlot } from '../new-plot.ts';

/** The residual against the step, at the frequency that took the most. */
export const residualPlot = (table: Table): PlotSpec => historyPlot(table, 'step');

/** The change against the degree, at the frequency that needed the highest. */
export const degreesPlot = (table: Table): PlotSpec => historyPlot(table, 'degree');

function historyPlot(table: Table, key: string): PlotSpec {
  const step = reader(table, key);
  const longest = allRows(table).reduce((best, row) => (step(row) > step(best) ? row : best));
  const cut = { frequency_hz: reader(table, 'frequency_hz')(longest) };
  return { ...newPlot(table, 'cartesian', columnOf(key)), cut };
}
