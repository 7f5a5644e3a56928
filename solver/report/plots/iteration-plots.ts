// The usual plot of an iterative solve.
import { columnOf } from '../../results/columns.ts';
import type { Table } from '../../results/results.ts';
import type { PlotSpec } from '../plot-spec.ts';
import { allRows, reader } from './cut.ts';
import { newPlot } from './new-plot.ts';

/** The residual against the step, at the frequency that took the most. */
export function residualPlot(table: Table): PlotSpec {
  const step = reader(table, 'step');
  const longest = allRows(table).reduce((best, row) => (step(row) > step(best) ? row : best));
  const cut = { frequency_hz: reader(table, 'frequency_hz')(longest) };
  return { ...newPlot(table, 'cartesian', columnOf('step')), cut };
}
