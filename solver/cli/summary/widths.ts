// The lines of a solve's summary that give a cross section's largest echo widths.
import { readTable } from '../../results/read.ts';
import { rowsOf } from '../../results/rows.ts';
import type { Summary } from '../../results/summary.ts';
import { ECHO_WIDTH_TABLE } from '../../results/tables/section.ts';

export function widthLines(folder: string, { study }: Summary): string[][] {
  if (study !== 'section') return [];
  const rows = rowsOf(readTable(folder, `${ECHO_WIDTH_TABLE}.csv`));
  return ['tm', 'te'].map((polarisation) => {
    const key = `${polarisation}_dbm`;
    const peak = rows.reduce((best, row) => (row[key] > best[key] ? row : best));
    return [
      polarisation.toUpperCase(),
      `an echo width of up to ${peak[key].toFixed(3)} dB over 1 m, at φ = ${peak.phi_deg}°`,
    ];
  });
}
