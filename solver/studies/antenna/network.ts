// The table of a network's parameters.
import { magnitude } from '../../math/complex.ts';
import { columnOf } from '../../results/columns.ts';
import type { Network, Table } from '../../results/results.ts';

export function networkTable({ frequency, s }: Network): Table {
  const entries = s.flatMap((row, i) =>
    row.flatMap((value, j): [string, number][] => [
      [`s${i + 1}${j + 1}_db`, Math.max(20 * Math.log10(magnitude(value)), -300)],
      [`s${i + 1}${j + 1}_phase_deg`, (Math.atan2(value.im, value.re) * 180) / Math.PI],
    ]),
  );
  const columns = ['frequency_hz', ...entries.map(([key]) => key)].map(columnOf);
  return { name: 'network', columns, values: Float64Array.of(frequency, ...entries.map(([, value]) => value)) };
}
