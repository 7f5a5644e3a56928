// The tables of a magnetostatic study. Coils count from 1, in the order of the case. This file runs in the browser too.
import type { Table } from '../results.ts';
import { tableWith } from '../rows.ts';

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

/** A table that would have no rows is left out. */
export function inductanceTables(coils: CoilFigures[], inductance: number[][], energy: number): Table[] {
  const coupling = (i: number, j: number): number =>
    i === j ? 1 : inductance[i][j] / Math.sqrt(inductance[i][i] * inductance[j][j]) || 0;
  return [
    tableWith(
      INDUCTANCE_TABLE,
      ['row', 'column', 'inductance_henry', 'coupling'],
      inductance.flatMap((row, i) => row.map((henries, j) => [i + 1, j + 1, henries, coupling(i, j)])),
    ),
    tableWith(
      COILS_TABLE,
      ['coil', 'turns', 'current_ampere', 'flux_linkage_weber'],
      coils.map(({ turns, current, linkage }, i) => [i + 1, turns, current, linkage]),
    ),
    tableWith(
      RESISTANCE_TABLE,
      ['coil', 'resistance_ohm', 'loss_w'],
      coils.flatMap(({ resistance: ohms, current }, i) =>
        ohms === undefined ? [] : [[i + 1, ohms, ohms * current ** 2]],
      ),
    ),
    tableWith(ENERGY_TABLE, ['energy_joule'], [[energy]]),
  ].filter(({ values }) => values.length > 0);
}
