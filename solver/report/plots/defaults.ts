// The usual plots of a run, from what its tables sweep.
import { coordinatesOf, quantitiesOf } from '../../results/columns.ts';
import { isOfDesign, type DesignSummary } from '../../results/design.ts';
import { derivativesName, DIFFERENTIATED } from '../../results/tables/derivatives.ts';
import { CAPACITANCE_TABLE, CONDUCTORS_TABLE } from '../../results/tables/electrostatic.ts';
import { IMAGE_TABLE, PEAKS_TABLE, PROFILES_TABLE } from '../../results/tables/imaging.ts';
import { IMPEDANCE_TABLE, LOSSES_TABLE } from '../../results/tables/impedance.ts';
import { COILS_TABLE, INDUCTANCE_TABLE, RESISTANCE_TABLE } from '../../results/tables/inductance.ts';
import { ITERATIONS_TABLE } from '../../results/tables/iterations.ts';
import { NETWORK_TABLE } from '../../results/network/table.ts';
import { MODES_TABLE } from '../../results/tables/modes.ts';
import { DISSIPATION_TABLE, PERIODIC_TABLE } from '../../results/tables/periodic.ts';
import { PROBES_TABLE } from '../../results/tables/probes.ts';
import type { Table } from '../../results/results.ts';
import { FIT_TABLE, RECOVERY_TABLE, SHAPES_TABLE } from '../../results/tables/recovery.ts';
import { ECHO_WIDTH_TABLE, MONOSTATIC_WIDTH_TABLE, NEAR_FIELD_TABLE } from '../../results/tables/section.ts';
import { SECTOR_TABLE, SENSITIVITY_TABLE } from '../../results/tables/sensitivity.ts';
import { DEGREES_TABLE } from '../../results/tables/spectral.ts';
import { HEAT_TABLE, TEMPERATURES_TABLE } from '../../results/tables/thermal.ts';
import { NETWORK_FIT_TABLE, TOMOGRAPHY_TABLE } from '../../results/tables/tomography.ts';
import type { PlotSpec } from '../plot-spec.ts';
import { networkPlots, patternPlots, radiationPlots, type Suggestions } from './usual/antenna.ts';
import { capacitancePlots, conductorPlots } from './usual/capacitance.ts';
import { distinctValues, hasColumn } from './cut.ts';
import { cavityPlots } from './usual/cavity.ts';
import { derivativePlots } from './usual/derivative.ts';
import { DESIGN_PLOTS } from './usual/design.ts';
import { impedancePlots, lossPlots } from './usual/impedance.ts';
import { coilPlots, inductancePlots } from './usual/inductance.ts';
import { newPlot } from './new-plot.ts';
import { degreesPlot, residualPlot } from './usual/iteration.ts';
import { periodicPlots } from './usual/periodic.ts';
import { probePlots } from './usual/probe.ts';
import { furtherProfilePlots, profilePlots } from './usual/profile.ts';
import { fitPlots, misfitPlots } from './usual/recovery.ts';
import { nearFieldPlots } from './usual/section.ts';
import { heatPlots, temperaturePlots } from './usual/thermal.ts';
import { networkFitPlots } from './usual/tomography.ts';
import { structurePlots } from './usual/vibration.ts';

/** In the order in which their plots come. */
const KNOWN_TABLES = new Map<string, (table: Table, tables: Table[]) => Suggestions>([
  [NETWORK_TABLE, networkPlots],
  ['array-pattern', patternPlots],
  ['pattern', patternPlots],
  ['array', radiationPlots],
  ['radiation', radiationPlots],
  [PERIODIC_TABLE, periodicPlots],
  [DISSIPATION_TABLE, (table) => ({ usual: [], further: sweepPlots(table).slice(0, 1) })],
  [MODES_TABLE, (table) => (hasColumn(table, 'q') ? cavityPlots(table) : structurePlots(table))],
  [TEMPERATURES_TABLE, temperaturePlots],
  [HEAT_TABLE, heatPlots],
  [IMPEDANCE_TABLE, impedancePlots],
  [LOSSES_TABLE, lossPlots],
  [MONOSTATIC_WIDTH_TABLE, (table) => ({ usual: sweepPlots(table), further: [] })],
  [ECHO_WIDTH_TABLE, bistaticWidthPlots],
  [NEAR_FIELD_TABLE, nearFieldPlots],
  [PROBES_TABLE, probePlots],
  [CAPACITANCE_TABLE, capacitancePlots],
  [CONDUCTORS_TABLE, conductorPlots],
  [INDUCTANCE_TABLE, inductancePlots],
  [COILS_TABLE, coilPlots('flux_linkage_weber', 'Flux linkages of the coils')],
  [RESISTANCE_TABLE, coilPlots('resistance_ohm', 'Resistances of the coils')],
  [PROFILES_TABLE, (table) => ({ usual: profilePlots(table), further: [] })],
  // The 3D view shows the image and its peaks.
  [IMAGE_TABLE, () => ({ usual: [], further: [] })],
  [PEAKS_TABLE, () => ({ usual: [], further: [] })],
  [RECOVERY_TABLE, misfitPlots],
  [FIT_TABLE, fitPlots],
  [TOMOGRAPHY_TABLE, misfitPlots],
  [NETWORK_FIT_TABLE, networkFitPlots],
  ...DIFFERENTIATED.map((name) => [derivativesName(name), derivativePlots] as const),
  [
    SECTOR_TABLE,
    (table) => ({ usual: table.values.length > table.columns.length ? sweepPlots(table) : [], further: [] }),
  ],
  // The 3D view shows these two.
  [SHAPES_TABLE, () => ({ usual: [], further: [] })],
  [SENSITIVITY_TABLE, () => ({ usual: [], further: [] })],
  [DEGREES_TABLE, (table) => ({ usual: [degreesPlot(table)], further: [] })],
  [ITERATIONS_TABLE, (table) => ({ usual: [residualPlot(table)], further: [] })],
]);

export function defaultPlots(tables: Table[], design?: DesignSummary): PlotSpec[] {
  return withDesign(tables, design).flatMap(({ usual }) => usual);
}

/** A project's own plots, or else the usual ones. A design's are added to those that were made without it. */
export function plotsFor(saved: PlotSpec[] = [], tables: Table[], design?: DesignSummary): PlotSpec[] {
  const isOwn = ({ table }: PlotSpec): boolean => isOfDesign(table, design);
  if (saved.length === 0) return defaultPlots(tables, design);
  return design && !saved.some(isOwn) ? [...defaultPlots(tables, design).filter(isOwn), ...saved] : saved;
}

/** The usual plots, and then those that are only there to be added. */
export function offeredPlots(tables: Table[], design?: DesignSummary): PlotSpec[] {
  const { usual, further } = joined(withDesign(tables, design));
  return [...usual, ...further, ...furtherProfilePlots(tables)];
}

function joined(all: Suggestions[]): Suggestions {
  return { usual: all.flatMap(({ usual }) => usual), further: all.flatMap(({ further }) => further) };
}

function withDesign(tables: Table[], design?: DesignSummary): Suggestions[] {
  const ofStudy = suggestions(tables.filter(({ name }) => !isOfDesign(name, design)));
  const filled = tables.filter(({ values }) => values.length > 0);
  const own = design && DESIGN_PLOTS[design.type]?.(filled, joined(ofStudy));
  return own ? [own, ...ofStudy] : ofStudy;
}

function suggestions(tables: Table[]): Suggestions[] {
  const filled = tables.filter(({ values }) => values.length > 0);
  const known = [...KNOWN_TABLES].flatMap(([name, suggest]) =>
    filled.filter((table) => table.name === name).map((table) => suggest(table, filled)),
  );
  const others = filled.filter(({ name }) => !KNOWN_TABLES.has(name));
  // A table of passes or steps tells how the others came about.
  const isHistory = (table: Table): boolean => coordinatesOf(table).some(({ key }) => key === 'pass' || key === 'step');
  const usual = (table: Table): Suggestions => ({ usual: sweepPlots(table), further: [] });
  return [...others.filter((table) => !isHistory(table)).map(usual), ...known, ...others.filter(isHistory).map(usual)];
}

/** The table has the monostatic rows too, and those alone make no cut. */
function bistaticWidthPlots(table: Table, tables: Table[]): Suggestions {
  const monostatic = tables.find(({ name }) => name === MONOSTATIC_WIDTH_TABLE);
  if (!monostatic) return { usual: sweepPlots(table), further: [] };
  const rowsIn = ({ values, columns }: Table): number => values.length / columns.length;
  const first = { incident_phi_deg: table.values[1] };
  const plots = rowsIn(table) > rowsIn(monostatic) ? sweepPlots(table, 'incident_phi_deg') : [];
  return { usual: plots.map((plot) => ({ ...plot, cut: first })), further: [] };
}

function sweepPlots(table: Table, held?: string): PlotSpec[] {
  const coordinates = coordinatesOf(table).filter(({ key }) => key !== held);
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
}
