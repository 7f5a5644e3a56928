// The usual plots of a shape recovery: its misfit, and the data beside the fit.
import { coordinatesOf } from '../../../results/columns.ts';
import type { Table } from '../../../results/results.ts';
import { allRows } from '../../../results/rows.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { distinctValues, hasColumn, reader } from '../cut.ts';
import type { Suggestions } from './antenna.ts';

export function misfitPlots(table: Table): Suggestions {
  const [title, level] = ['Misfit of each iteration, and the noise level', reader(table, 'noise')(0)];
  const axes = { kind: 'cartesian' as const, x: 'iteration', quantities: ['misfit'] };
  return { usual: [{ id: `${table.name}-misfit`, title, table: table.name, ...axes, level }], further: [] };
}

/** Along the coordinate with the most values, at the highest frequency, and away from the poles. */
export function fitPlots(table: Table): Suggestions {
  const count = (key: string): number => distinctValues(table, key).length;
  const coordinates = coordinatesOf(table).map(({ key }) => key);
  const x = coordinates.reduce((best, key) => (count(key) > count(best) ? key : best));
  const highest = allRows(table)
    .map(reader(table, 'frequency_hz'))
    .reduce((a, b) => Math.max(a, b));
  const cut = Object.fromEntries(Object.entries({ frequency_hz: highest, theta_deg: 90 }).filter(([key]) => key !== x));
  const pairs = ['vv', 'hh', 'vh', 'hv'].filter((pair) => hasColumn(table, `${pair}_fit_dbsm`));
  const plotOf = (pair: string, ending: string, name: string): PlotSpec => ({
    id: `${table.name}-${pair}-${ending}`,
    title: `Data and fit: ${pair.toUpperCase()} ${name}`,
    ...{ kind: 'cartesian', table: table.name, x, cut },
    quantities: ['data', 'fit'].map((source) => `${pair}_${source}_${ending}`),
  });
  const plots = pairs.flatMap((pair) => [plotOf(pair, 'dbsm', 'RCS'), plotOf(pair, 'phase_deg', 'phase')]);
  return { usual: plots.slice(0, 2), further: plots.slice(2) };
}
