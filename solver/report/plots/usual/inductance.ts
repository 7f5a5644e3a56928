// The plots of a magnetostatic run. A few coils are better read from a table.
import { columnOf } from '../../../results/columns.ts';
import type { Table } from '../../../results/results.ts';
import { distinctValues } from '../cut.ts';
import { newPlot } from '../new-plot.ts';
import type { Suggestions } from './antenna.ts';

const FEWEST_COILS = 4;

export function inductancePlots(table: Table): Suggestions {
  const [row, column] = ['row', 'column'].map(columnOf);
  const { length } = distinctValues(table, row.key);
  const plots = [
    { ...newPlot(table, 'cartesian', column), title: 'Inductances of coil 1' },
    { ...newPlot(table, 'map', column, row), title: 'Coupling coefficients', quantities: ['coupling'] },
  ];
  return length >= FEWEST_COILS ? { usual: plots, further: [] } : { usual: [], further: plots.slice(0, length) };
}

/** Of a table with a row for each coil. */
export function coilPlots(key: string, title: string): (table: Table) => Suggestions {
  return (table) => ({
    usual: [],
    further: [{ ...newPlot(table, 'cartesian', columnOf('coil')), title, quantities: [key] }],
  });
}
