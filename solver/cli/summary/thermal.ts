// The lines of a solve's summary that give the temperatures and the heat.
import { formatAmount } from '../../results/prefixes.ts';
import type { Row } from '../../results/rows.ts';
import type { Summary } from '../../results/summary.ts';
import { ABSORPTION_TABLE, HEAT_TABLE, STATISTICS, TEMPERATURES_TABLE } from '../../results/tables/thermal.ts';
import { rowsIfAny } from './rows.ts';

export function thermalLines(folder: string, { study, files }: Summary): string[][] {
  if (study !== 'thermal') return [];
  const lastOf = (name: string): Row[] => rowsIfAny(folder, files, name).slice(-1);
  const watts = (row: Row, stems: string[]): string =>
    stems.map((stem) => `${formatAmount(row[`${stem}_w`], 'W')} ${stem}`).join(', ');
  return [
    ...lastOf(ABSORPTION_TABLE).map((row) => [
      'Wave',
      watts(row, [...('accepted_w' in row ? ['accepted'] : []), 'absorbed']) +
        (row.outside_w > 0 ? `, ${formatAmount(row.outside_w, 'W')} of it outside the body` : ''),
    ]),
    ...lastOf(TEMPERATURES_TABLE).map((row) => [
      'Temperature',
      STATISTICS.map((statistic) => `${statistic} ${row[`${statistic}_degc`].toFixed(2)} °C`).join(', ') +
        ('time_s' in row ? `, after ${formatAmount(row.time_s, 's')}` : ''),
    ]),
    ...lastOf(HEAT_TABLE).map((row) => [
      'Heat',
      watts(row, ['entering', 'leaving', ...('time_s' in row ? ['stored'] : [])]),
    ]),
  ];
}
