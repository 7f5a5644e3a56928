// The lines of a solve's summary that give the capacitances.
import { readTable } from '../../results/read.ts';
import { rowsOf } from '../../results/rows.ts';
import type { Summary } from '../../results/summary.ts';
import { CAPACITANCE_TABLE, ENERGY_TABLE, formatInterval, roundedUp } from '../../results/tables/electrostatic.ts';

const MOST_ENTRIES = 6;

export function capacitanceLines(folder: string, { files }: Summary): string[][] {
  if (![CAPACITANCE_TABLE, ENERGY_TABLE].every((name) => files.includes(`${name}.csv`))) return [];
  const [entries, [energy]] = [CAPACITANCE_TABLE, ENERGY_TABLE].map((name) => rowsOf(readTable(folder, `${name}.csv`)));
  const upper = entries.filter(({ row, column }) => row <= column);
  const shown = upper.length > MOST_ENTRIES ? upper.filter(({ row, column }) => row === column) : upper;
  const error =
    'error_percent' in energy ? `; the field is within ${roundedUp(energy.error_percent)}% in the energy norm` : '';
  return [
    ...shown
      .slice(0, MOST_ENTRIES)
      .map((entry) => [`C(${entry.row}, ${entry.column})`, formatInterval(entry, 'capacitance', 'F')]),
    ['Energy', formatInterval(energy, 'energy', 'J') + error],
  ];
}
