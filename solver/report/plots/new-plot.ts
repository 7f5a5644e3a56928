// A plot of a table with the columns that are looked at first, and the title that says what it shows.
import { columnOf, quantitiesOf } from '../../results/columns.ts';
import { isStacked, stackedName } from '../../results/design.ts';
import { RANGE } from '../../results/tables/imaging.ts';
import { NETWORK_TABLE, reflectionKeys } from '../../results/network/table.ts';
import { ITERATIONS_TABLE } from '../../results/tables/iterations.ts';
import type { Column, Table } from '../../results/results.ts';
import { PROBES_TABLE } from '../../results/tables/probes.ts';
import { ECHO_WIDTH_TABLE } from '../../results/tables/section.ts';
import type { PlotSpec } from '../plot-spec.ts';
import { hasColumn } from './cut.ts';
import { formatPlace, inSentence, valueName } from './wording.ts';

/** A table with none of these shows its first result. */
const LEADING = /^(?:(?:vv|hh)_dbsm|(?:peak_)?realized_gain_dbi|t[me]_dbm|change(?:_db)?|reflection_t[em]_db)$/;
const MOST_REFLECTIONS = 4;
/** Their quantities need no word on where they come from. */
const PLAIN_TABLES = [
  NETWORK_TABLE,
  'pattern',
  'radiation',
  'periodic',
  'dissipation',
  ECHO_WIDTH_TABLE,
  ITERATIONS_TABLE,
];
/** By table, coordinate and quantity. */
const HISTORY_TITLES = new Map([
  ['sweep step error_db', 'Error of the adaptive sweep at each full solve'],
  ['degrees degree change', 'Change of the amplitudes as the degree rises'],
  ['convergence pass change', 'Change of the results in each pass of refinement'],
  ['convergence pass change_db', 'Change of the results in each pass of refinement'],
]);

/** The columns that a kind of plot can draw. A Smith chart needs a reflection with its phase. */
export function quantitiesFor(kind: PlotSpec['kind'], table: Table): Column[] {
  if (kind !== 'smith') return quantitiesOf(table);
  return reflectionKeys(table)
    .filter((key) => hasColumn(table, key.replace(/_db$/, '_phase_deg')))
    .map(columnOf);
}

export function newPlot(table: Table, kind: PlotSpec['kind'], x: Column, y?: Column): PlotSpec {
  const results = quantitiesFor(kind, table);
  const leading =
    kind === 'smith' ? results.slice(0, MOST_REFLECTIONS) : results.filter(({ key }) => LEADING.test(key));
  const shown = leading.length > 0 ? leading : results.slice(0, 1);
  return titled({
    id: [table.name, kind, x.key, ...(y ? [y.key] : [])].join('-'),
    kind,
    table: table.name,
    x: x.key,
    ...(y && { y: y.key }),
    // At a pole, where θ often starts, every φ is the same direction.
    ...(x.key === 'phi_deg' && { cut: { theta_deg: 90 } }),
    quantities: shown.slice(0, kind === 'map' ? 1 : undefined).map(({ key }) => key),
  });
}

export function titled(plot: Omit<PlotSpec, 'title'>): PlotSpec {
  return { ...plot, title: usualTitle(plot) };
}

/** Such as "Monostatic RCS against φ". */
export function usualTitle(plot: Omit<PlotSpec, 'title'>): string {
  const { table, kind, x, y = '', quantities } = plot;
  if (isStacked(table)) {
    const own = usualTitle({ ...plot, table: table.slice(stackedName('').length) });
    return `${own}: ${quantities.map((key) => inSentence(columnOf(key).label)).join(', ')} of each point`;
  }
  const history = kind === 'cartesian' && HISTORY_TITLES.get([table, x, ...quantities].join(' '));
  if (history) return history;
  const [across, up] = [x, y].map((key) => inSentence(columnOf(key).label));
  const name = valueName(quantities);
  if (table === PROBES_TABLE && kind === 'cartesian' && plot.cut?.probe && x !== 'probe')
    return x === 'distance_m'
      ? `${name} along probe ${plot.cut.probe}`
      : `${name} at probe ${plot.cut.probe} against ${across}`;
  if (x === RANGE || y === RANGE) {
    const profile = name === 'RCS' ? 'Range profile' : `${name} of the range profile`;
    return kind === 'map' ? `${profile}s against ${x === RANGE ? up : across}` : profile;
  }
  const source = columnOf(table.replace(/-(?:pattern|width)$/, '').replaceAll('-', ' ')).label;
  const subject = PLAIN_TABLES.includes(table) ? name : `${source} ${inSentence(name)}`;
  const plane = planeOf(plot);
  return {
    cartesian: `${subject} against ${across}${plane && ` in the ${plane}`}`,
    polar: plane ? `${subject} in the ${plane}` : `${subject}, polar in ${across}`,
    map: `${subject}, ${up} against ${across}`,
    smith: 'Smith chart',
  }[kind];
}

/** Of a cut through both half planes. */
function planeOf({ x, bothHalves, cut }: Omit<PlotSpec, 'title'>): string {
  const phi = cut?.phi_deg;
  if (!bothHalves || x !== 'theta_deg' || phi === undefined) return '';
  return phi % 180 === 0 ? 'xz plane' : phi % 90 === 0 ? 'yz plane' : `plane φ = ${formatPlace(phi, '°')}`;
}
