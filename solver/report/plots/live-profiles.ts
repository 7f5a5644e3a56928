// A monostatic table against the range: the profiles that a plot shows, made as it is drawn.
import { IMAGING_DEFAULTS, SIDE_LOBES } from '../../case/imaging-names.ts';
import { PAIRS } from '../../case/polarisations.ts';
import { columnOf } from '../../results/columns.ts';
import type { Table } from '../../results/results.ts';
import { MONOSTATIC_TABLE, RANGE } from '../../results/tables/imaging.ts';
import { profilesTable, rangeAxis, usualReach } from '../../studies/imaging/profiles.ts';
import { returnsIn } from '../../studies/imaging/returns.ts';
import type { PlotSpec } from '../plot-spec.ts';
import { cutTable } from './cut.ts';

/** A single profile is cheap, and is drawn smoothly. */
const SAMPLES_IN_A_CURVE = 16;

export function isLiveProfile({ table, kind, x, y }: PlotSpec): boolean {
  return table === MONOSTATIC_TABLE && (x === RANGE || (kind === 'map' && y === RANGE));
}

/** Only the directions and the polarisations that the plot shows. Undefined if the run has no band. */
export function liveProfiles(spec: PlotSpec, tables: Table[]): Table | undefined {
  const returns = returnsIn(tables);
  if (!returns) return undefined;
  const { band, directions } = returns;
  const angles: Table = {
    name: MONOSTATIC_TABLE,
    columns: ['theta_deg', 'phi_deg'].map(columnOf),
    values: Float64Array.from(directions.flatMap(({ theta, phi }) => [theta, phi])),
  };
  const isMap = spec.kind === 'map';
  const { rows } = cutTable(angles, isMap ? [spec.x, spec.y ?? ''] : [], spec.cut);
  const { window = IMAGING_DEFAULTS.window, sideLobes = IMAGING_DEFAULTS.sideLobes, from, to } = spec.profile ?? {};
  const reach = usualReach(band);
  const start = from ?? (to === undefined ? -reach : Math.min(-reach, to - reach));
  const end = to !== undefined && to > start ? to : Math.max(reach, start + reach);
  const windowing = { window, sideLobes: Math.min(Math.max(sideLobes, SIDE_LOBES[0]), SIDE_LOBES[1]) };
  const pairs = PAIRS.filter((pair) => spec.quantities.some((key) => key.startsWith(pair)));
  return profilesTable(
    returns,
    rows,
    windowing,
    rangeAxis(band, start, end, isMap ? undefined : SAMPLES_IN_A_CURVE),
    pairs,
  );
}
