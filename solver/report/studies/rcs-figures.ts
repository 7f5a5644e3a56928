// The peak, the mean and the median of a table of cross sections. The mean is Σ σᵢ / n with σ in m², never in decibels.
import { coordinatesOf } from '../../results/columns.ts';
import type { Table } from '../../results/results.ts';
import { allRows } from '../../results/rows.ts';
import { counted } from '../../studies/amounts.ts';
import type { Block, Tile } from '../model.ts';
import { distinctValues, hasColumn, reader } from '../plots/cut.ts';
import { formatHeld } from '../plots/wording.ts';
import { capitalised, decibels, hertz, significant, spreadOver } from '../wording.ts';

/** In dBsm. */
interface Levels {
  polarisation: string;
  peak: number;
  peakRow: number;
  mean: number;
  median: number;
}

const [CO_POLAR, CROSS_POLAR] = [
  ['VV', 'HH'],
  ['VH', 'HV'],
];
/** In decibels below the co-polar peak. */
const NEGLIGIBLE = 40;
const MOST_FREQUENCIES = 21;

export function headlineOf(table: Table): Tile[] {
  const rows = countedRows(table);
  const levels = levelsOf(table, CO_POLAR, rows);
  if (rows.length === 1) {
    return levels.map(({ polarisation, peak }) => ({
      label: `${capitalised(table.name)} RCS, ${polarisation}`,
      value: `${decibels(peak)} dBsm`,
      detail: `${squareMetres(peak)} m² at ${placeOf(table, rows[0])}`,
    }));
  }
  const top = levels.reduce((best, next) => (next.peak > best.peak ? next : best));
  return [
    {
      label: `Peak ${table.name} RCS, ${top.polarisation}`,
      value: `${decibels(top.peak)} dBsm`,
      detail: `at ${placeOf(table, top.peakRow).replace(', ', '\n')}`,
    },
    ...levels.map(({ polarisation, mean, median }) => ({
      label: `Mean ${table.name} RCS, ${polarisation}`,
      value: `${decibels(mean)} dBsm`,
      detail: `${squareMetres(mean)} m²\nMedian ${decibels(median)}\u00a0dBsm`,
    })),
    ...backscatterTiles(table, rows),
  ];
}

/** The peak of a bistatic cut is mostly its shadow, and a radar sees the other end. Only if that is one sample. */
function backscatterTiles(table: Table, rows: number[]): Tile[] {
  if (!hasColumn(table, 'incident_theta_deg')) return [];
  const [theta, phi, fromTheta, fromPhi] = ['theta', 'phi', 'incident_theta', 'incident_phi'].map((stem) =>
    reader(table, `${stem}_deg`),
  );
  const back = rows.filter((row) => theta(row) === fromTheta(row) && (phi(row) - fromPhi(row)) % 360 === 0);
  if (back.length !== 1) return [];
  const [vv, hh] = levelsOf(table, CO_POLAR, back).map(({ peak }) => peak);
  const detail = `${squareMetres(vv)} m²\nHH ${decibels(hh)}\u00a0dBsm`;
  return [{ label: 'Backscatter, VV', value: `${decibels(vv)} dBsm`, detail }];
}

export function keyFigures(table: Table): Block[] {
  const rows = countedRows(table);
  return [overall(table, rows), ...byFrequency(table, rows)];
}

function overall(table: Table, rows: number[]): Block {
  const [co, cross] = [CO_POLAR, CROSS_POLAR].map((pair) => levelsOf(table, pair, rows));
  const hasCross = cross.some(({ peak }) => co.every((other) => peak > other.peak - NEGLIGIBLE));
  return {
    kind: 'table',
    caption:
      `${capitalised(table.name)} RCS over ${counted(rows.length, 'sample')}, with equal weights and the mean taken in m².` +
      (hasCross ? '' : ` VH and HV stay more than ${NEGLIGIBLE} dB below the peak.`),
    columns: [
      { heading: 'Pol.', share: 0.45 },
      { heading: 'Peak at', share: 2.7 },
      ...['Peak (dBsm)', 'Mean (dBsm)', 'Mean (m²)'].map((heading) => ({ heading, numeric: true })),
      { heading: 'Median (dBsm)', numeric: true, share: 1.1 },
    ],
    rows: [...co, ...(hasCross ? cross : [])].map(({ polarisation, peak, peakRow, mean, median }) => [
      polarisation,
      placeOf(table, peakRow),
      decibels(peak),
      decibels(mean),
      squareMetres(mean),
      decibels(median),
    ]),
  };
}

function byFrequency(table: Table, rows: number[]): Block[] {
  const all = distinctValues(table, 'frequency_hz');
  if (all.length === 1) return [];
  const shown = spreadOver(all, MOST_FREQUENCIES);
  const frequencyOf = reader(table, 'frequency_hz');
  const isOneDirection = rows.length === all.length;
  const headings = CO_POLAR.flatMap((name) =>
    isOneDirection ? [`${name} (dBsm)`, `${name} (m²)`] : ['peak', 'mean', 'median'].map((kind) => `${name} ${kind}`),
  );
  const cells = ({ peak, mean, median }: Levels): string[] =>
    isOneDirection ? [decibels(peak), squareMetres(peak)] : [peak, mean, median].map(decibels);
  const selection = shown.length < all.length ? `${shown.length} of the ${all.length} frequencies` : 'each frequency';
  return [
    {
      kind: 'table',
      caption: `${capitalised(table.name)} RCS at ${selection}${isOneDirection ? '' : ', over all directions, in dBsm'}.`,
      columns: [{ heading: 'Frequency', share: 1.2 }, ...headings.map((heading) => ({ heading, numeric: true }))],
      rows: shown.map((frequency) => {
        const own = rows.filter((row) => frequencyOf(row) === frequency);
        return [hertz(frequency), ...levelsOf(table, CO_POLAR, own).flatMap(cells)];
      }),
    },
  ];
}

function levelsOf(table: Table, polarisations: string[], rows: number[]): Levels[] {
  return polarisations.map((polarisation) => {
    const level = reader(table, `${polarisation.toLowerCase()}_dbsm`);
    const areas = Float64Array.from(rows, (row) => 10 ** (level(row) / 10)).sort();
    const peakRow = rows.reduce((best, row) => (level(row) > level(best) ? row : best));
    const mean = areas.reduce((sum, area) => sum + area) / rows.length;
    const median = (areas[(rows.length - 1) >> 1] + areas[rows.length >> 1]) / 2;
    return {
      polarisation,
      peakRow,
      peak: level(peakRow),
      mean: 10 * Math.log10(mean),
      median: 10 * Math.log10(median),
    };
  });
}

/** An angle that comes again a turn later, as 0° does at 360°, counts once. */
function countedRows(table: Table): number[] {
  const angles = coordinatesOf(table).filter(({ unit }) => unit === '°');
  return angles.reduce((rows, { key }) => {
    const [angleOf, sampled] = [reader(table, key), new Set(distinctValues(table, key))];
    return rows.filter((row) => !sampled.has(angleOf(row) - 360));
  }, allRows(table));
}

/** The incident direction is named only if there are several. */
function placeOf(table: Table, row: number): string {
  const columns = coordinatesOf(table).filter(
    ({ key }) => !key.startsWith('incident') || distinctValues(table, key).length > 1,
  );
  return formatHeld(columns.map((column) => ({ column, value: reader(table, column.key)(row) })));
}

function squareMetres(dbsm: number): string {
  return significant(10 ** (dbsm / 10), 4, true);
}
