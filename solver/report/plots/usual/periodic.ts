// The plots of a periodic cell: its coefficients and its absorption, against whatever is swept.
import { coordinatesOf } from '../../../results/columns.ts';
import type { Column, Table } from '../../../results/results.ts';
import { WAVES } from '../../../results/tables/periodic.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { distinctValues } from '../cut.ts';
import { newPlot, usualTitle } from '../new-plot.ts';
import { formatHeld, valueName } from '../wording.ts';
import type { Suggestions } from './antenna.ts';

/** Less absorption is not worth a plot of its own. */
const NOTICEABLE = 1e-3;
/** Up to so many values of a second sweep get a plot each. */
const MOST_CUTS = 3;

const both = (key: string): string[] => WAVES.map((wave) => key.replace('*', wave));

export function periodicPlots(table: Table): Suggestions {
  const valuesOf = (key: string): number[] => [...distinctValues(table, key)];
  const [first, ...others] = coordinatesOf(table).sort((a, b) => valuesOf(b.key).length - valuesOf(a.key).length);
  const second = others.find(({ key }) => valuesOf(key).length > 1);
  const exceeds = (key: string, least: number): boolean =>
    both(key)
      .flatMap(valuesOf)
      .some((share) => share > least);
  const plot = (subject: string, quantities: string[], x = first, y?: Column): PlotSpec => {
    const usual = { ...newPlot(table, y ? 'map' : 'cartesian', x, y), quantities };
    return {
      ...usual,
      id: `${usual.id}-${quantities[0]}`,
      title: usualTitle(usual).replace(valueName(quantities), subject),
    };
  };
  const passes = exceeds('transmitted_*', 0);
  const levels = [...both('reflection_*_db'), ...(passes ? both('transmission_*_db') : [])];
  const subject = passes ? 'Reflection and transmission' : 'Reflection';
  const main = plot(subject, levels);
  const along = (column: Column): PlotSpec[] => {
    const values = valuesOf(column.key);
    if (values.length > MOST_CUTS) return [plot(subject, levels, column)];
    return values.slice(1).map((value) => ({
      ...main,
      id: `${main.id}-${value}`,
      title: `${main.title}, ${formatHeld([{ column, value }])}`,
      cut: { ...main.cut, [column.key]: value },
    }));
  };
  const maps = table.columns.filter(({ key }) => second && levels.includes(key));
  return {
    usual: [
      main,
      ...(second ? along(second) : []),
      ...(exceeds('absorbed_*', NOTICEABLE) ? [plot('Absorption', both('absorbed_*'))] : []),
    ],
    further: [
      plot(
        'Phase',
        levels.map((key) => key.replace(/_db$/, '_phase_deg')),
      ),
      plot('Powers', ['reflected_*', 'transmitted_*', 'absorbed_*'].flatMap(both)),
      plot('Cross-polar reflection', ['reflection_te_tm_db', 'reflection_tm_te_db']),
      ...maps.map(({ key, label }) => plot(label, [key], first, second)),
    ],
  };
}
