// The tables of a magnetostatic study. Coils count from 1, in the order of the case. This file runs in the browser too.
import { columnOf } from './columns.ts';
import type { Table } from './results.ts';

export const INDUCTANCE_TABLE = 'inductance';
export const COILS_TABLE = 'coils';
export const RESISTANCE_TABLE = 'resistance';
export const ENERGY_TABLE = 'energy';

export interface CoilFigures {
  turns: number;
  current: number;
  linkage: number;
  resistance?: number;
}

function tableOf(name: string, keys: string[], rows: number[][]): Table {
  return { name, columns: keys.map(columnOf), values: Float64Array.from(rows.flat()) };
}

/** A table that would have no rows is left out. */
export function inductanceTables(coils: CoilFigures[], inductance: number[][], energy: number): Table[] {
  const coupling = (i: number, j: number): number =>
    i === j ? 1 : inductance[i][j] / Math.sqrt(inductance[i][i] * inductance[j][j]) || 0;
  return [
    tableOf(
      INDUCTANCE_TABLE,
      ['row', 'column', 'inductance_henry', 'coupling'],
      inductance.flatMap((row, i) => row.map((henries, j) => [i + 1, j + 1, henries, coupling(i, j)])),
    ),
    tableOf(
      COILS_TABLE,
      ['coil', 'turns', 'current_ampere', 'flux_linkage_weber'],
      coils.map(({ turns, current, linkage }, i) => [i + 1, turns, current, linkage]),
    ),
    tableOf(
      RESISTANCE_TABLE,
      ['coil', 'resistance_ohm', 'loss_w'],
      coils.flatMap(({ resistance: ohms, current }, i) =>
        ohms === undefined ? [] : [[i + 1, ohms, ohms * current ** 2]],
      ),
    ),
    tableOf(ENERGY_TABLE, ['energy_joule'], [[energy]]),
  ].filter(({ values }) => values.length > 0);
}
