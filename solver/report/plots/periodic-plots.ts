// The plots of a periodic cell: its coefficients and its absorption, against whatever is swept.
import { coordinatesOf } from '../../results/columns.ts';
import { WAVES } from '../../results/periodic.ts';
import type { Column, Table } from '../../results/results.ts';
import type { PlotSpec } from '../plot-spec.ts';
import type { Suggestions } from './antenna-plots.ts';
import { distinctValues } from './cut.ts';
import { newPlot, titled } from './new-plot.ts';
import { formatHeld } from './wording.ts';

/** Less absorption is not worth a plot of its own. */
const NOTICEABLE = 1e-3;
/** Up to so many values of a second sweep get a plot each. */
const MOST_CUTS = 3;

export function periodicPlots(table: Table): Suggestions {
  const counts = (column: Column): number => distinctValues(table, column.key).length;
  const [first, ...others] = coordinatesOf(table).sort((a, b) => counts(b) - counts(a));
  const second = others.find((column) => counts(column) > 1);
  const both = (key: string): string[] => WAVES.map((wave) => key.replace('*', wave));
  const isThere = (key: string, least: number): boolean =>
    both(key).some((each) => distinctValues(table, each).some((share) => share > least));
  const plot = (quantities: string[], x = first, y?: Column): PlotSpec => {
    const usual = newPlot(table, y ? 'map' : 'cartesian', x, y);
    return titled({ ...usual, id: `${usual.id}-${quantities[0]}`, quantities });
  };
  const passes = isThere('transmitted_*', 0);
  const levels = [...both('reflection_*_db'), ...(passes ? both('transmission_*_db') : [])];
  const alongSecond = (column: Column): PlotSpec[] => {
    if (counts(column) > MOST_CUTS) return [plot(levels, column)];
    const { id, title, ...rest } = plot(levels);
    return distinctValues(table, column.key)
      .slice(1)
      .map((value) => ({
        ...rest,
        id: `${id}-${value}`,
        title: `${title} at ${formatHeld([{ column, value }])}`,
        cut: { ...rest.cut, [column.key]: value },
      }));
  };
  return {
    usual: [
      plot(levels),
      ...(isThere('absorbed_*', NOTICEABLE) ? [plot(both('absorbed_*'))] : []),
      ...(second ? alongSecond(second) : []),
    ],
    further: [
      plot(levels.map((key) => key.replace(/_db$/, '_phase_deg'))),
      plot(['reflected_*', 'transmitted_*', 'absorbed_*'].flatMap(both)),
      plot(['reflection_te_tm_db', 'reflection_tm_te_db']),
      ...(second ? levels.map((key) => plot([key], first, second)) : []),
    ],
  };
}
