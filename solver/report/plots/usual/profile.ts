// The usual plots of range profiles: that of one direction, and those of a whole sweep as a map.
import { columnOf } from '../../../results/columns.ts';
import type { Table } from '../../../results/results.ts';
import { MONOSTATIC_TABLE, PROFILES_TABLE, RANGE } from '../../../results/tables/imaging.ts';
import { aperturesOf, sweptOf } from '../../../studies/imaging/aperture.ts';
import { returnsIn } from '../../../studies/imaging/returns.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { distinctValues } from '../cut.ts';
import { newPlot } from '../new-plot.ts';

/** Of the run's own profiles, or of a monostatic table. They start from the middle of the best sweep. */
export function profilePlots(table: Table): PlotSpec[] {
  const [thetas, phis] = ['theta_deg', 'phi_deg'].map((key) => [...distinctValues(table, key)]);
  const directions = thetas.flatMap((theta) => phis.map((phi) => ({ theta, phi })));
  const aperture = aperturesOf(directions).at(0);
  const line = newPlot(table, 'cartesian', columnOf(RANGE));
  if (!aperture) return [line];
  const { theta, phi } = directions[aperture.looks[aperture.looks.length >> 1]];
  const map = newPlot(table, 'map', columnOf(`${sweptOf(aperture)}_deg`), columnOf(RANGE));
  return [line, map].map((plot) => ({ ...plot, cut: { theta_deg: theta, phi_deg: phi } }));
}

/** For a run that has a band, but has not asked for profiles. */
export function furtherProfilePlots(tables: Table[]): PlotSpec[] {
  const isWanted = returnsIn(tables) && !tables.some(({ name }) => name === PROFILES_TABLE);
  return tables.filter(({ name }) => isWanted && name === MONOSTATIC_TABLE).flatMap(profilePlots);
}
