// The usual plots of a run, from what its tables sweep.
import { columnOf, coordinatesOf, quantitiesOf } from '../../results/columns.ts';
import type { Column, Table } from '../../results/results.ts';
import type { PlotSpec } from '../plot-spec.ts';
import { distinctValues } from './cut.ts';
import { familyOf } from './wording.ts';

/** The columns that are looked at first. A table with none of them shows its first result. */
const LEADING = ['vv_dbsm', 'hh_dbsm', 'realized_gain_dbi', 'tm_dbm', 'te_dbm'];

export function defaultPlots(tables: Table[]): PlotSpec[] {
  return tables.flatMap((table) => {
    const coordinates = coordinatesOf(table);
    if (coordinates.length === 0 || quantitiesOf(table).length === 0) return [];
    const sweeps = coordinates
      .map((column) => ({ column, count: distinctValues(table, column.key).length }))
      .filter(({ count }) => count > 1)
      .sort((a, b) => b.count - a.count)
      .map(({ column }) => column);
    const [angle, secondAngle] = sweeps.filter(({ unit }) => unit === '°');
    const frequency = sweeps.find(({ unit }) => unit === 'Hz');
    if (!angle) return [newPlot(table, 'cartesian', frequency ?? coordinates[0])];
    return [
      newPlot(table, 'cartesian', angle),
      newPlot(table, 'polar', angle),
      ...(frequency ? [newPlot(table, 'cartesian', frequency), newPlot(table, 'map', angle, frequency)] : []),
      ...(secondAngle ? [newPlot(table, 'map', angle, secondAngle)] : []),
    ];
  });
}

export function newPlot(table: Table, kind: PlotSpec['kind'], x: Column, y?: Column): PlotSpec {
  const results = quantitiesOf(table);
  const leading = results.filter(({ key }) => LEADING.includes(key));
  const shown = leading.length > 0 ? leading : results.slice(0, 1);
  const plot = {
    id: [table.name, kind, x.key, ...(y ? [y.key] : [])].join('-'),
    kind,
    table: table.name,
    x: x.key,
    ...(y && { y: y.key }),
    // At a pole, where θ often starts, every φ is the same direction.
    ...(x.key === 'phi_deg' && { cut: { theta_deg: 90 } }),
    quantities: shown.slice(0, kind === 'map' ? 1 : undefined).map(({ key }) => key),
  };
  return { ...plot, title: usualTitle(plot) };
}

/** Such as "Monostatic RCS against φ". */
export function usualTitle({ table, kind, x, y = '', quantities }: Omit<PlotSpec, 'title'>): string {
  const inSentence = (words: string): string => words.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  const [across, up] = [x, y].map((key) => inSentence(columnOf(key).label));
  const subject = `${columnOf(table.replaceAll('-', ' ')).label} ${inSentence(familyOf(columnOf(quantities[0] ?? '')))}`;
  return {
    cartesian: `${subject} against ${across}`,
    polar: `${subject}, polar in ${across}`,
    map: `${subject}, ${up} against ${across}`,
  }[kind];
}
