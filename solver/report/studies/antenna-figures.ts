// The key figures of an antenna's radiation, from radiation.csv and array.csv.
import { FLOOR_DB } from '../../results/columns.ts';
import type { Table } from '../../results/results.ts';
import { rowsOf } from '../../results/rows.ts';
import type { Block, Tile } from '../model.ts';
import { decibels, hertz, significant, spreadOver } from '../wording.ts';

/** A row, by the keys of its columns. */
export type Figures = Record<string, number>;

const MOST_FREQUENCIES = 11;

export function figuresOf(table: Table | undefined): Figures[] {
  return table ? rowsOf(table) : [];
}

/** Of each port, the row of the frequency at which it radiates most. */
export function bestOfEach(rows: Figures[]): Figures[] {
  const best = new Map<number, Figures>();
  for (const row of rows)
    if (row.total_efficiency > (best.get(row.port)?.total_efficiency ?? -1)) best.set(row.port, row);
  return [...best.values()];
}

export const percent = (share: number): string => `${significant(100 * share, 3, true)}%`;
const angle = (degrees: number): string => `${Math.round(degrees) % 360}°`;
export const peakOf = (row: Figures): string => `θ ${angle(row.peak_theta_deg)}, φ ${angle(row.peak_phi_deg)}`;
/** A dash stands for a lobe that is not there. */
export const ratio = (level: number): string => (Math.abs(level) < -FLOOR_DB ? decibels(level) : '–');

export function widthsOf(row: Figures): string {
  const widths = [row.e_plane_beamwidth_deg, row.h_plane_beamwidth_deg];
  return widths.map((width) => `${significant(width, 3)}°`).join(' × ');
}

export function radiationTiles(row: Figures, whose: string): Tile[] {
  return [
    {
      label: `Peak realised gain${whose}`,
      value: `${decibels(row.peak_realized_gain_dbi)} dBi`,
      detail: `at ${hertz(row.frequency_hz)}\n${peakOf(row)}`,
    },
    {
      label: 'Directivity',
      value: `${decibels(row.peak_directivity_dbi)} dBi`,
      detail: `Beam ${widthsOf(row)}\nEfficiency ${percent(row.radiation_efficiency)}`,
    },
  ];
}

export function gainTable(caption: string, rows: Figures[]): Block {
  const numbers = ['Directivity (dBi)', 'Gain (dBi)', 'Realised (dBi)', 'Efficiency', 'Side lobe (dB)', 'F/B (dB)'];
  const ports = rows.some(({ port }) => port !== rows[0].port);
  return {
    kind: 'table',
    caption,
    columns: [
      ...(ports ? [{ heading: 'Port', share: 0.5 }] : []),
      { heading: 'Frequency', share: 1.25 },
      { heading: 'Peak at', share: 1.45 },
      { heading: 'Beam, E × H', share: 1.4 },
      ...numbers.map((heading, i) => ({ heading, numeric: true, share: [1.1, 0.75, 0.95, 1.05, 0.95, 0.75][i] })),
    ],
    rows: rows.map((row) => [
      ...(ports ? [`${row.port}`] : []),
      ...[hertz(row.frequency_hz), peakOf(row), widthsOf(row)],
      ...[row.peak_directivity_dbi, row.peak_gain_dbi, row.peak_realized_gain_dbi].map(decibels),
      ...[percent(row.radiation_efficiency), ratio(row.side_lobe_level_db), ratio(row.front_to_back_db)],
    ]),
  };
}

export function overTheBand(whose: string, rows: Figures[]): Block {
  const shown = spreadOver(rows, MOST_FREQUENCIES);
  const some = shown.length < rows.length ? `, at ${shown.length} of the ${rows.length} frequencies` : '';
  return gainTable(`The beam of ${whose}${some}.`, shown);
}

export function balanceText(rows: Figures[]): Block {
  const checked = rows.filter((row) => row.balance_checked);
  const worst = checked.reduce((most, row) => Math.max(most, Math.abs(row.imbalance_percent)), 0);
  const count = new Set(checked.map((row) => row.frequency_hz)).size;
  const text =
    `The accepted, radiated and dissipated powers are found independently. At the ${count === 1 ? 'frequency' : `${count} frequencies`} ` +
    `solved in full, they balance to within ${significant(Math.max(worst, 0.001), 2)}% of the accepted power.`;
  return {
    kind: 'text',
    text: count > 0 ? text : 'Every frequency was interpolated, so the power balance was not checked.',
  };
}

/** The wave into each port of an array, and its active reflection. */
export function feedOf(row: Figures): string[][] {
  const count = Object.keys(row).filter((key) => /^weight_\d+_db$/.test(key)).length;
  return Array.from({ length: count }, (_, i) => {
    const [weight, active] = ['weight', 'active'].map((stem) => `${stem}_${i + 1}`);
    const share = percent(10 ** (row[`${weight}_db`] / 10));
    const cells = [
      share,
      `${significant(Math.round(10 * row[`${weight}_phase_deg`]) / 10)}°`,
      ratio(row[`${active}_db`]),
    ];
    return [`${i + 1}`, ...(row[`${weight}_db`] > FLOOR_DB ? cells : ['0%', '–', '–'])];
  });
}

export const FEED_HEADINGS = ['Port', 'Power', 'Phase', 'Active S (dB)'];
