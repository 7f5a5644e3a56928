// The curves of a study with the bands in which they scatter. This file runs in the browser too.
import { PERCENTILES, type Spread } from '../../../design/tolerance/bands.ts';
import type { CurveModel, TableModel, ToleranceModel } from '../../../design/tolerance/model.ts';
import type { Table } from '../../../results/results.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { cutTable, distinctValues, reader } from '../../plots/cut.ts';
import type { Curve, Figure } from '../../plots/figure.ts';
import { valueLimits } from '../../plots/limits.ts';
import { newPlot, usualTitle } from '../../plots/new-plot.ts';
import { valueName } from '../../plots/wording.ts';

/** One curve against one coordinate. */
export interface BandView {
  spec: PlotSpec;
  table: TableModel;
  curve: CurveModel;
  /** Whether it is among those that are looked at first. */
  isUsual: boolean;
}

export type SpreadAt = (table: TableModel, curve: CurveModel, row: number) => Spread;

/** The usual ones first. */
export function bandViews({ tables }: ToleranceModel): BandView[] {
  const views = tables.flatMap((table) => {
    const sweeps = table.columns
      .map((column) => ({ column, count: distinctValues(table, column.key).length }))
      .filter(({ count }) => count > 1)
      .sort((a, b) => b.count - a.count);
    const modelled: Table = { ...table, columns: [...table.columns, ...table.curves.map(({ column }) => column)] };
    return sweeps.flatMap(({ column: x }, rank) => {
      const usual = newPlot(modelled, 'cartesian', x);
      if (cutTable(table, [x.key], usual.cut).rows.length < 2) return [];
      return table.curves.map((curve): BandView => {
        const { key, label } = curve.column;
        const spec = { ...usual, id: `${usual.id}-${key}`, quantities: [key] };
        const name = valueName([key]);
        const title = usualTitle(spec) + (name === label ? '' : `: ${label.replace(`${name} `, '')}`);
        return { spec: { ...spec, title }, table, curve, isUsual: rank === 0 && usual.quantities.includes(key) };
      });
    });
  });
  return views.toSorted((a, b) => Number(b.isUsual) - Number(a.isUsual));
}

export function bandFigure({ spec, table, curve }: BandView, spreadAt: SpreadAt): Figure {
  const [{ rows, held }, placeOf] = [cutTable(table, [spec.x], spec.cut), reader(table, spec.x)];
  rows.sort((a, b) => placeOf(a) - placeOf(b));
  const [x, spreads] = [Float64Array.from(rows, placeOf), rows.map((row) => spreadAt(table, curve, row))];
  const { key: quantity, unit } = curve.column;
  const line = (name: string, pick: (spread: Spread) => number): Curve => {
    const step = (x[x.length - 1] - x[0]) / (x.length - 1);
    return { name, quantity, origin: 'current', x, step, values: Float64Array.from(spreads, pick) };
  };
  const quantile = (percent: number): Float64Array =>
    Float64Array.from(spreads, ({ quantiles }) => quantiles[PERCENTILES.indexOf(percent)]);
  return {
    spec,
    x: table.columns.find(({ key }) => key === spec.x) ?? table.columns[0],
    value: { label: valueName([quantity]), unit },
    held,
    curves: [line('Mean', ({ mean }) => mean), line('Nominal', ({ nominal }) => nominal)],
    shades: [5, 1].map((percent) => ({
      name: `${100 - 2 * percent}%`,
      low: quantile(percent),
      high: quantile(100 - percent),
    })),
    notes: [],
  };
}

/** The range of values that holds its bands. */
export function bandRange(figure: Figure): PlotSpec['range'] {
  const edges = figure.shades?.flatMap(({ low, high }) => [low, high]) ?? [];
  const curves = [...figure.curves, ...edges.map((values) => ({ ...figure.curves[0], values }))];
  const [min, max] = valueLimits({ ...figure, curves });
  return { min, max };
}
