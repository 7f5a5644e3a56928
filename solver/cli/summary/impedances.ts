// The lines of a solve's summary that give the impedances of a low-frequency study.
import { formatFrequency } from '../../case/units.ts';
import { formatAmount } from '../../results/prefixes.ts';
import type { Summary } from '../../results/summary.ts';
import { formatCoilQ, formatStorage, highestSelves, IMPEDANCE_TABLE } from '../../results/tables/impedance.ts';
import { rowsIfAny } from './rows.ts';

const MOST_ENTRIES = 6;

export function impedanceLines(folder: string, { files }: Summary): string[][] {
  return highestSelves(rowsIfAny(folder, files, IMPEDANCE_TABLE))
    .slice(0, MOST_ENTRIES)
    .map((entry) => [
      `Z(${entry.row}, ${entry.column})`,
      `${formatAmount(entry.resistance_ohm, 'Ω')} and ${formatStorage(entry)} at ${formatFrequency(entry.frequency_hz, 7)}, Q ${formatCoilQ(entry.q)}`,
    ]);
}
