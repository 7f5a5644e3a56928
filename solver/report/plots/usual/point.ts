// The plots of design points: the study's curves laid over each other, and the measures against the parameters.
import { coordinatesOf, quantitiesOf } from '../../../results/columns.ts';
import { POINTS_TABLE, stackedName } from '../../../results/design.ts';
import type { Column, Table } from '../../../results/results.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { distinctValues, hasColumn } from '../cut.ts';
import { titled } from '../new-plot.ts';
import type { Suggestions } from './antenna.ts';

const MOST_USUAL = { overlays: 4, measures: 6 };

/** Those of a plot that get a usual overlay each, such as VV and HH. Of several gains, one is enough. */
function leadingOf(quantities: string[]): string[] {
  const realised = quantities.filter((key) => key.includes('realized'));
  return (realised.length > 0 ? realised : quantities).slice(0, 2);
}

export function parameterSweepPlots(tables: Table[], ofStudy: Suggestions): Suggestions {
  const [overlays, measures] = [overlayPlots(tables, ofStudy), measurePlots(tables)];
  return { usual: [...overlays.usual, ...measures.usual], further: [...overlays.further, ...measures.further] };
}

/** A plot for each quantity, since the colours tell the points apart. */
function overlayPlots(tables: Table[], { usual, further }: Suggestions): Suggestions {
  const overlaysOf = (plot: PlotSpec): PlotSpec[] => {
    const own = tables.find(({ name }) => name === plot.table);
    const table = stackedName(plot.table);
    if (plot.kind === 'map' || !own || !hasColumn(own, plot.x) || !tables.some(({ name }) => name === table)) return [];
    if (distinctValues(own, plot.x).length < 2) return [];
    return plot.quantities.map((key) =>
      titled({ ...plot, id: `${stackedName(plot.id)}-${key}`, table, quantities: [key], markers: undefined }),
    );
  };
  // Polar plots repeat Cartesian ones where there are both, and what has no unit along x counts things.
  const isTelling = ({ kind, table, x }: PlotSpec): boolean =>
    /_(?:hz|deg|s|m)$/.test(x) &&
    !(kind === 'polar' && usual.some((other) => other.kind === 'cartesian' && other.table === table && other.x === x));
  const first = usual
    .filter(isTelling)
    .map((plot) => ({ ...plot, quantities: leadingOf(plot.quantities) }))
    .flatMap(overlaysOf)
    .slice(0, MOST_USUAL.overlays);
  const rest = [...usual, ...further].flatMap(overlaysOf).filter(({ id }) => !first.some((plot) => plot.id === id));
  return { usual: first, further: rest };
}

/** On a grid, one parameter is swept and the next gives the curves. Scattered points are drawn against each. */
export function measurePlots(tables: Table[]): Suggestions {
  const table = tables.find(({ name }) => name === POINTS_TABLE);
  if (!table) return { usual: [], further: [] };
  const count = ({ key }: Column): number => distinctValues(table, key).length;
  const parameters = coordinatesOf(table).sort((a, b) => count(b) - count(a));
  const varying = parameters.filter((column, i) => i === 0 || count(column) > 1);
  const isGrid = parameters.every(({ varied }) => varied === 'grid');
  const plotOf = (measure: Column, x: Column, y?: Column): PlotSpec => ({
    id: [POINTS_TABLE, measure.key, x.key, ...(y ? [y.key] : [])].join('-'),
    title: y ? `${measure.label} over ${x.label} and ${y.label}` : `${measure.label} against ${x.label}`,
    ...{ kind: y ? 'map' : 'cartesian', table: POINTS_TABLE, x: x.key, quantities: [measure.key] },
    ...(y && { y: y.key }),
  });
  const measures = quantitiesOf(table);
  const against = varying.flatMap((x) => measures.map((measure) => plotOf(measure, x)));
  const maps = isGrid && varying.length > 1 ? measures.map((measure) => plotOf(measure, varying[0], varying[1])) : [];
  const usual = Math.min(isGrid ? measures.length : against.length, MOST_USUAL.measures);
  return {
    usual: [...against.slice(0, usual), ...maps.slice(0, 1)],
    further: [...against.slice(usual), ...maps.slice(1)],
  };
}
