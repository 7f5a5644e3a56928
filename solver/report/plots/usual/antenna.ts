// The plots of a network and of an antenna's radiation: a few that every run shows, and more to choose from.
import { columnOf } from '../../../results/columns.ts';
import { MATCHED_DB, matchesOf } from '../../../results/network/bandwidth.ts';
import { NETWORK_TABLE, pairIn } from '../../../results/network/table.ts';
import type { Table } from '../../../results/results.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { distance, distinctValues } from '../cut.ts';
import { newPlot, quantitiesFor, titled } from '../new-plot.ts';

export interface Suggestions {
  usual: PlotSpec[];
  further: PlotSpec[];
}

const [FREQUENCY, THETA, PHI] = ['frequency_hz', 'theta_deg', 'phi_deg'].map(columnOf);
const MOST_CURVES = 6;
const MATCHED_VSWR = 2;
/** Fewer angles than this are chosen planes, and no sweep. */
const LEAST_SWEEP = 9;

const isSwept = (table: Table): boolean => distinctValues(table, FREQUENCY.key).length > 1;

/** Nothing if the table has no such columns. */
function againstFrequency(table: Table, keys: RegExp | string[], more: Partial<PlotSpec> = {}): PlotSpec[] {
  const all = table.columns.map(({ key }) => key);
  const quantities = all.filter((key) => (Array.isArray(keys) ? keys.includes(key) : keys.test(key)));
  if (quantities.length === 0) return [];
  const plot = newPlot(table, 'cartesian', FREQUENCY);
  return [
    titled({ ...plot, id: `${plot.id}-${quantities[0]}`, quantities: quantities.slice(0, MOST_CURVES), ...more }),
  ];
}

/** Where the first port is matched best. */
export function bestFrequency(tables: Table[]): number | undefined {
  const network = tables.find(({ name }) => name === NETWORK_TABLE);
  return network && matchesOf(network).at(0)?.minimum.frequency;
}

export function networkPlots(table: Table): Suggestions {
  const keys = table.columns.map(({ key }) => key);
  // S is symmetric, and beyond two ports the first column stands for the rest.
  const shown = keys.filter((key) => pairIn(key)?.[1] === 0 || (key === 's22_db' && !keys.includes('s33_db')));
  const levels = againstFrequency(table, shown, { level: MATCHED_DB });
  const markers = [{ x: bestFrequency([table]) ?? 0 }];
  const smith = quantitiesFor('smith', table).length > 0 ? [{ ...newPlot(table, 'smith', FREQUENCY), markers }] : [];
  const phases = shown.map((key) => key.replace(/_db$/, '_phase_deg'));
  const further = [
    ...againstFrequency(table, /^vswr/, { level: MATCHED_VSWR }),
    ...[/^zin1_/, phases, /^epsilon/, /^line\d+_real/].flatMap((wanted) => againstFrequency(table, wanted)),
  ];
  return isSwept(table)
    ? { usual: [...levels, ...smith], further }
    : { usual: smith, further: [...levels, ...further] };
}

/** With an array, its own results come first, and those of single ports are there to choose. */
function ranked(table: Table, tables: Table[], { usual, further }: Suggestions): Suggestions {
  const isElement = !table.name.startsWith('array') && tables.some(({ name }) => name === 'array');
  return isElement ? { usual: [], further: [...usual, ...further] } : { usual, further };
}

export function patternPlots(table: Table, tables: Table[]): Suggestions {
  const [thetas, phis] = [THETA, PHI].map(({ key }) => distinctValues(table, key));
  const best = bestFrequency(tables);
  const at = (plot: PlotSpec, cut: PlotSpec['cut'] = {}): PlotSpec =>
    titled({ ...plot, cut: { ...plot.cut, ...(best !== undefined && { frequency_hz: best }), ...cut } });
  const nearestTo = (wanted: number): number =>
    phis.reduce((a, b) => (distance(PHI, b, wanted) < distance(PHI, a, wanted) ? b : a));
  const planes = [...new Set([0, 90].map(nearestTo))].filter((phi, i, [first]) => i === 0 || (phi - first) % 180 !== 0);
  const elevation = (kind: PlotSpec['kind']): PlotSpec[] =>
    (thetas.length >= LEAST_SWEEP || phis.length < thetas.length ? planes : []).map((phi, i) => {
      const plot = newPlot(table, kind, THETA);
      return at({ ...plot, id: `${plot.id}-${i + 1}`, bothHalves: true }, { phi_deg: phi });
    });
  const cuts = elevation('polar');
  const isRound = phis.length >= LEAST_SWEEP || (cuts.length === 0 && phis.length > 1);
  const azimuth = isRound ? [at(newPlot(table, 'polar', PHI))] : [];
  const map = cuts.length > 0 && isRound ? [at(newPlot(table, 'map', PHI, THETA))] : [];
  const usual = [...cuts, ...azimuth];
  const atDirection = isSwept(table) || usual.length === 0 ? [newPlot(table, 'cartesian', FREQUENCY)] : [];
  return ranked(table, tables, { usual, further: [...elevation('cartesian'), ...map, ...atDirection] });
}

export function radiationPlots(table: Table, tables: Table[]): Suggestions {
  const gains = againstFrequency(table, /^peak_.*_dbi$/);
  const further = [/_efficiency$/, /_beamwidth_deg$/].flatMap((keys) => againstFrequency(table, keys));
  const active = againstFrequency(table, /^active_\d+_db$/, { level: MATCHED_DB });
  const usual = isSwept(table) ? gains : [];
  return ranked(table, tables, { usual, further: [...(usual.length > 0 ? [] : gains), ...active, ...further] });
}
