// The plots of a transient: its temperatures and its heat against time. A steady state has only its probes'.
import { columnOf } from '../../../results/columns.ts';
import type { Table } from '../../../results/results.ts';
import { regionStems, STATISTICS, TOTALS } from '../../../results/tables/thermal.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { hasColumn } from '../cut.ts';
import { newPlot } from '../new-plot.ts';
import type { Suggestions } from './antenna.ts';

const TIME = 'time_s';
const NONE: Suggestions = { usual: [], further: [] };
const MOST_LINES = 8;

function againstTime(table: Table, subject: string, quantities: string[]): PlotSpec {
  const usual = newPlot(table, 'cartesian', columnOf(TIME));
  const title = `${subject} against time`;
  return { ...usual, id: `${usual.id}-${quantities[0]}`, title, quantities: quantities.slice(0, MOST_LINES) };
}

export function temperaturePlots(table: Table): Suggestions {
  if (!hasColumn(table, TIME)) return NONE;
  const regions = regionStems(table.columns.map(({ key }) => key));
  const whole = STATISTICS.map((statistic) => `${statistic}_degc`);
  const [highest, mean] = Object.entries({ max: 'Highest', mean: 'Mean' }).map(([statistic, word]) =>
    againstTime(
      table,
      `${word} temperature of each region`,
      regions.map((stem) => `${stem}_${statistic}_degc`),
    ),
  );
  const plots = [againstTime(table, 'Temperature', whole)];
  return regions.length > 1 ? { usual: [...plots, highest], further: [mean] } : { usual: plots, further: [] };
}

export function heatPlots(table: Table): Suggestions {
  if (!hasColumn(table, TIME)) return NONE;
  const totals = TOTALS.map((stem) => `${stem}_w`);
  const conditions = table.columns.map(({ key }) => key).filter((key) => key !== TIME && !totals.includes(key));
  return {
    usual: [againstTime(table, 'Heat balance', totals)],
    further: [againstTime(table, 'Heat that each condition brings in', conditions)],
  };
}
