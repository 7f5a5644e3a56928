// The plots of a low-frequency run: impedances and losses against the frequency.
import { columnOf, quantitiesOf } from '../../../results/columns.ts';
import type { Table } from '../../../results/results.ts';
import { rowsOf } from '../../../results/rows.ts';
import { LOSSLESS_Q } from '../../../results/tables/impedance.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { distinctValues, hasColumn } from '../cut.ts';
import { newPlot } from '../new-plot.ts';
import type { Suggestions } from './antenna.ts';

/** So many rows of the matrix get plots, and so many parts a curve. */
const [MOST_ROWS, MOST_PARTS] = [4, 6];

function sweepPlot(table: Table, title: string, quantities: string[], cut: Record<string, number>): PlotSpec {
  const usual = newPlot(table, 'cartesian', columnOf('frequency_hz'));
  const id = [usual.id, quantities[0], ...Object.values(cut)].join('-');
  return { ...usual, id, title: `${title} against frequency`, quantities, cut };
}

/** A single frequency is better read from the table. */
function offer(table: Table, usual: PlotSpec[], further: PlotSpec[]): Suggestions {
  return distinctValues(table, 'frequency_hz').length > 1
    ? { usual, further }
    : { usual: [], further: [...usual, ...further] };
}

export function impedancePlots(table: Table): Suggestions {
  const numbers = [...distinctValues(table, 'row')].slice(0, MOST_ROWS);
  const plot = (title: string, key: string, row: number, column = row): PlotSpec =>
    sweepPlot(table, numbers.length > 1 ? `${title} (${row}, ${column})` : title, [key], { row, column });
  const [first, ...others] = numbers.map((number) => {
    const own = rowsOf(table).filter(({ row, column }) => row === number && column === number);
    const [inductance, reactance] = [
      plot('Inductance', 'inductance_henry', number),
      plot('Reactance', 'reactance_ohm', number),
    ];
    const isInductive = own.every(({ reactance_ohm }) => reactance_ohm >= 0);
    const ofLoss = own.some(({ q }) => q >= LOSSLESS_Q)
      ? []
      : [plot('Resistance', 'resistance_ohm', number), plot('Q', 'q', number)];
    return {
      usual: [isInductive ? inductance : reactance, ...ofLoss],
      further: [isInductive ? reactance : inductance],
    };
  });
  const mutual = numbers.slice(1).map((column) => plot('Mutual inductance', 'inductance_henry', numbers[0], column));
  const further = [...first.further, ...mutual.slice(1), ...others.flatMap((each) => [...each.usual, ...each.further])];
  return offer(table, [...first.usual, ...mutual.slice(0, 1)], further);
}

export function lossPlots(table: Table): Suggestions {
  const rows = rowsOf(table);
  const peakOf = (key: string): number => rows.reduce((most, row) => Math.max(most, row[key]), 0);
  const [total, ...parts] = quantitiesOf(table).map(({ key }) => key);
  if (parts.length === 0) return { usual: [], further: [] };
  const largest = parts.toSorted((a, b) => peakOf(b) - peakOf(a)).slice(0, MOST_PARTS);
  const quantities = parts.length > 1 ? [total, ...largest] : largest;
  const ports = hasColumn(table, 'port') ? [...distinctValues(table, 'port')].slice(0, MOST_ROWS) : [];
  const plots =
    ports.length > 1
      ? ports.map((port) =>
          sweepPlot(table, `Losses of ${port > 0 ? `port ${port}` : 'the coils'}`, quantities, { port }),
        )
      : [sweepPlot(table, 'Losses', quantities, {})];
  return offer(table, plots.slice(0, 1), plots.slice(1));
}
