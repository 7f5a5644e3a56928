// The choices that a table leaves a plot, and a plot that stays valid when one of them changes.
import type { PlotSpec } from '../../solver/report/plot-spec.ts';
import { newPlot, quantitiesFor, usualTitle } from '../../solver/report/plots/new-plot.ts';
import { familyOf } from '../../solver/report/plots/wording.ts';
import { columnOf, coordinatesOf } from '../../solver/results/columns.ts';
import type { Column, Table } from '../../solver/results/results.ts';
import { RANGE } from '../../solver/results/tables/imaging.ts';
import { returnsIn } from '../../solver/studies/imaging/returns.ts';

export function sweepsFor(kind: PlotSpec['kind'], table: Table): Column[] {
  const coordinates = coordinatesOf(table);
  if (kind === 'map' && coordinates.length < 2) return [];
  if (kind === 'smith')
    return quantitiesFor(kind, table).length > 0 ? coordinates.filter(({ unit }) => unit === 'Hz') : [];
  const ranges = returnsIn([table]) ? [columnOf(RANGE)] : [];
  return [...coordinates, ...ranges].filter(({ unit }) => kind !== 'polar' || unit === '°');
}

/** A range profile uses up the frequencies. */
export function isSameSweep(a?: string, b?: string): boolean {
  return a === b || [a, b].every((key) => key === RANGE || key === 'frequency_hz');
}

/** `usual` are the table's usual plots, whose axes are the ones worth sweeping. */
export function reshaped(plot: PlotSpec, changes: Partial<PlotSpec>, table: Table, usual: PlotSpec[]): PlotSpec {
  const wanted = { ...plot, ...changes };
  const kind = sweepsFor(wanted.kind, table).length > 0 ? wanted.kind : 'cartesian';
  const sweeps = sweepsFor(kind, table);
  const worthwhile = usual.filter((other) => other.table === table.name).flatMap(({ x, y }) => [x, y]);
  const firstOf = (keys: (string | undefined)[], taken?: Column): Column =>
    [...keys, ...worthwhile, ...sweeps.map(({ key }) => key)].flatMap((key) =>
      sweeps.filter((column) => column.key === key && !isSameSweep(key, taken?.key)),
    )[0];
  const x = firstOf([wanted.x]);
  const y = kind === 'map' ? firstOf([wanted.y, plot.x], x) : undefined;
  const kept = wanted.quantities.filter((key) => quantitiesFor(kind, table).some((column) => column.key === key));
  const quantities = kept.length > 0 ? kept : newPlot(table, kind, x, y).quantities;
  const next = { ...wanted, kind, x: x.key, y: y?.key, quantities };
  if (next.x !== plot.x) next.sectors = undefined;
  if (next.x !== plot.x || next.y !== plot.y) next.markers = undefined;
  if (familyOf(columnOf(quantities[0])) !== familyOf(columnOf(plot.quantities[0] ?? ''))) {
    next.range = undefined;
    next.level = usual.find((other) => other.level !== undefined && other.quantities.includes(quantities[0]))?.level;
  }
  return retitled(plot, next);
}

/** A title that the user has not written follows the plot. */
export function retitled(plot: PlotSpec, next: PlotSpec): PlotSpec {
  const isUntitled = plot.title.replace(/ \(\d+\)$/, '') === usualTitle(plot);
  return isUntitled && usualTitle(next) !== usualTitle(plot) ? { ...next, title: usualTitle(next) } : next;
}
