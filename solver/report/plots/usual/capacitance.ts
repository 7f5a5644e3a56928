// The plots of an electrostatic run. A few conductors are better read from a table.
import { columnOf } from '../../../results/columns.ts';
import type { Table } from '../../../results/results.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { distinctValues, hasColumn } from '../cut.ts';
import { newPlot } from '../new-plot.ts';
import type { Suggestions } from './antenna.ts';

const FEWEST_TERMINALS = 3;

export function capacitancePlots(table: Table): Suggestions {
  const [row, column] = ['row', 'column'].map(columnOf);
  const terminals = distinctValues(table, row.key);
  const coupling: PlotSpec = {
    ...newPlot(table, 'cartesian', column),
    title: 'Mutual capacitances of one terminal',
    quantities: ['mutual_farad', 'mutual_lower_farad', 'mutual_upper_farad'].filter((key) => hasColumn(table, key)),
  };
  const map = { ...newPlot(table, 'map', column, row), title: 'Mutual capacitances', quantities: ['mutual_farad'] };
  if (terminals.length >= FEWEST_TERMINALS) return { usual: [coupling, map], further: [] };
  return { usual: [], further: terminals.length > 1 ? [coupling, map] : [coupling] };
}

export function conductorPlots(table: Table): Suggestions {
  const plot = (title: string, key: string): PlotSpec => {
    const usual = newPlot(table, 'cartesian', columnOf('conductor'));
    return { ...usual, id: `${usual.id}-${key}`, title, quantities: [key] };
  };
  return {
    usual: [],
    further: [plot('Voltages of the conductors', 'voltage_v'), plot('Charges of the conductors', 'charge_coulomb')],
  };
}
