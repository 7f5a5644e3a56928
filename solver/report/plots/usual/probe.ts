// The plots of the probes: a line against the distance along it, and a point against the frequency or the time.
import { coordinatesOf } from '../../../results/columns.ts';
import type { Table } from '../../../results/results.ts';
import { allRows } from '../../../results/rows.ts';
import { magnitudesOf } from '../../../results/tables/probes.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { distinctValues, reader } from '../cut.ts';
import { titled } from '../new-plot.ts';
import type { Suggestions } from './antenna.ts';

/** The plots of further probes are only offered. */
const MOST_USUAL = 6;

export function probePlots(table: Table): Suggestions {
  const coordinates = coordinatesOf(table).map(({ key }) => key);
  const [probeOf, [first, ...others]] = [reader(table, 'probe'), magnitudesOf(table)];
  const plots = [...distinctValues(table, 'probe')].flatMap((probe) => {
    const rows = allRows(table).filter((row) => probeOf(row) === probe);
    const x = ['distance_m', 'time_s', 'frequency_hz'].find(
      (key) => coordinates.includes(key) && distinctValues(table, key, rows).length > 1,
    );
    if (!x || !first) return [];
    // A transient starts from rest, so its end says more.
    const latest = coordinates.includes('time_s') &&
      x !== 'time_s' && { time_s: distinctValues(table, 'time_s').reverse()[0] };
    const plot = (keys: string[]): PlotSpec =>
      titled({
        id: `probe-${probe}-${keys[0]}`,
        kind: 'cartesian',
        table: table.name,
        x,
        cut: { probe, ...latest },
        quantities: keys,
      });
    return { usual: plot([first.key]), further: others.map(({ key }) => plot([key])) };
  });
  return {
    usual: plots.slice(0, MOST_USUAL).map(({ usual }) => usual),
    further: plots.flatMap(({ usual, further }, i) => (i < MOST_USUAL ? further : [usual, ...further])),
  };
}
