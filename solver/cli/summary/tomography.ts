// The lines of a solve's summary that tell what a tomography found.
import { formatAmount } from '../../results/prefixes.ts';
import { readTable } from '../../results/read.ts';
import { alongAxes, rowsOf } from '../../results/rows.ts';
import type { Summary } from '../../results/summary.ts';
import { formatPermittivity, INCLUSIONS_TABLE, TOMOGRAPHY_TABLE } from '../../results/tables/tomography.ts';
import { counted, percent } from '../../studies/amounts.ts';
import { placeOf } from './shapes.ts';

export function tomographyLines(folder: string, { study }: Summary): string[][] {
  if (study !== 'tomography') return [];
  const [history, found] = [TOMOGRAPHY_TABLE, INCLUSIONS_TABLE].map((name) => rowsOf(readTable(folder, `${name}.csv`)));
  const { misfit, iteration, noise } = history[history.length - 1];
  const inclusions = found.map((row) => {
    const sides = alongAxes(row, 'size_*_m');
    const body = `${sides.map((side) => formatAmount(side, 'm', 3)).join(' × ')} at ${placeOf(alongAxes(row, '*_m'), Math.max(...sides))}`;
    const contrast = formatPermittivity(row.contrast_real, row.contrast_loss, true);
    return [
      `Inclusion ${row.inclusion}`,
      `${body}, ε = ${formatPermittivity(row.epsilon_real, row.epsilon_loss)}, a contrast of ${contrast}`,
    ];
  });
  return [
    [
      'Misfit',
      `from ${percent(history[0].misfit)} to ${percent(misfit)} in ${counted(iteration, 'iteration')}, for a noise level of ${percent(noise)}`,
    ],
    ...(inclusions.length > 0 ? inclusions : [['Inclusions', 'none: the first guess fits the data as well as any']]),
  ];
}
