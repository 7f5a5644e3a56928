// The lines of a solve's summary that give a structure's modes and its deflection.
import { formatAmount } from '../../results/prefixes.ts';
import type { Summary } from '../../results/summary.ts';
import { MODES_TABLE } from '../../results/tables/modes.ts';
import { DEFLECTION_TABLE } from '../../results/tables/vibration.ts';
import { rowsIfAny } from './rows.ts';

const MOST_MODES = 6;

export function vibrationLines(folder: string, { study, files }: Summary): string[][] {
  if (study !== 'vibration') return [];
  const [modes, deflections] = [MODES_TABLE, DEFLECTION_TABLE].map((name) => rowsIfAny(folder, files, name));
  const frequencies = modes.slice(0, MOST_MODES).map((row) => formatAmount(row.frequency_hz, 'Hz', 5));
  return [
    ...(modes.length > 0 ? [['Modes', frequencies.join(', ') + (modes.length > MOST_MODES ? ', …' : '')]] : []),
    ...deflections.map((row) => [
      'Deflection',
      `at most ${formatAmount(row.displacement_m, 'm')}, with a von Mises stress of up to ${formatAmount(row.von_mises_pa, 'Pa')}`,
    ]),
  ];
}
