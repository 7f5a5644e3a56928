// The lines of a summary that list the peaks of a radar image.
import { PAIRS } from '../../case/polarisations.ts';
import { readTable } from '../../results/read.ts';
import type { Table } from '../../results/results.ts';
import { alongAxes, rowsOf } from '../../results/rows.ts';
import type { Summary } from '../../results/summary.ts';
import { PEAKS_TABLE } from '../../results/tables/imaging.ts';

const MOST_LISTED = 5;

export function peakLines(folder: string, { files }: Summary): string[][] {
  const file = `${PEAKS_TABLE}.csv`;
  return files.includes(file) ? linesOfPeaks(readTable(folder, file)).slice(0, MOST_LISTED) : [];
}

/** Places are given to four digits of the largest coordinate. */
export function linesOfPeaks(table: Table): string[][] {
  const rows = rowsOf(table);
  const largest = Math.max(...rows.flatMap((row) => alongAxes(row, '*_m').map(Math.abs)), 1e-9);
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(largest)));
  return rows.map((row) => {
    const place = alongAxes(row, '*_m').map((each) => Number(each.toFixed(decimals)));
    const levels = PAIRS.map((pair) => `${pair.toUpperCase()} ${row[`${pair}_dbsm`].toFixed(1)}`);
    return [`Peak ${row.peak}`, `at (${place.join(', ')}) m: ${levels.join(', ')} dBsm`];
  });
}
