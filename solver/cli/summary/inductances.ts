// The lines of a solve's summary that give the inductances.
import { formatAmount } from '../../results/prefixes.ts';
import type { Row } from '../../results/rows.ts';
import type { Summary } from '../../results/summary.ts';
import { ENERGY_TABLE, INDUCTANCE_TABLE, RESISTANCE_TABLE } from '../../results/tables/inductance.ts';
import { rowsIfAny } from './rows.ts';

const MOST_ENTRIES = 6;

const amount = (value: number, unit: string): string => formatAmount(value, unit, 5);

export function inductanceLines(folder: string, { study, files }: Summary): string[][] {
  if (study !== 'magnetostatic') return [];
  const [entries, resistances, energies] = [INDUCTANCE_TABLE, RESISTANCE_TABLE, ENERGY_TABLE].map((name) =>
    rowsIfAny(folder, files, name),
  );
  const upper = entries.filter(({ row, column }) => row <= column);
  const shown = upper.length > MOST_ENTRIES ? upper.filter(({ row, column }) => row === column) : upper;
  const asideOf = ({ row, column, coupling }: Row): string => {
    if (row !== column) return `, coupling ${coupling.toPrecision(4)}`;
    const own = resistances.find(({ coil }) => coil === row);
    return own ? `, ${amount(own.resistance_ohm, 'Ω')} at DC` : '';
  };
  return [
    ...shown
      .slice(0, MOST_ENTRIES)
      .map((entry) => [`L(${entry.row}, ${entry.column})`, amount(entry.inductance_henry, 'H') + asideOf(entry)]),
    ...energies.map(({ energy_joule }) => ['Energy', amount(energy_joule, 'J')]),
  ];
}
