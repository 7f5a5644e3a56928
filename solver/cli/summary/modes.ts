// The lines of a solve's summary that give a cavity's modes.
import { formatAmount } from '../../results/prefixes.ts';
import { readTable } from '../../results/read.ts';
import type { Summary } from '../../results/summary.ts';
import { formatQ, modeRows, MODES_TABLE } from '../../results/tables/modes.ts';

const MOST_MODES = 10;

export function modeLines(folder: string, { study }: Summary): string[][] {
  if (study !== 'modes') return [];
  const modes = modeRows([readTable(folder, `${MODES_TABLE}.csv`)]);
  const error = Math.max(...modes.map((mode) => mode.error));
  return [
    ...modes
      .slice(0, MOST_MODES)
      .map(({ mode, frequency, q }) => [
        `Mode ${mode}`,
        `${formatAmount(frequency, 'Hz', 7)}, ${q < Infinity ? 'Q ' : ''}${formatQ(q)}`,
      ]),
    ...(modes.length > MOST_MODES ? [['', `and ${modes.length - MOST_MODES} more`]] : []),
    ['Accuracy', `frequencies to about ${error.toExponential(0)}, for the shape as it is meshed`],
  ];
}
