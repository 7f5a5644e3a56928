// The tables of a low-frequency study. The coils count from 1, and the ports follow. This file runs in the browser too.
import type { SmallMatrix } from '../../linalg/small/matrix.ts';
import { formatAmount } from '../prefixes.ts';
import type { Table } from '../results.ts';
import { tableOf, type Row } from '../rows.ts';

export const [IMPEDANCE_TABLE, LOSSES_TABLE] = ['impedance', 'losses'];
/** It stands for the Q of what has no loss. */
export const LOSSLESS_Q = 1e15;

/** `impedance` was found at `omega`, which at zero frequency is a little above it. */
export function impedanceTable(frequency: number, omega: number, impedance: SmallMatrix): Table {
  const rows = impedance.flatMap((entries, i) =>
    entries.map(({ re, im }, j) => {
      const reactance = frequency > 0 ? im : 0;
      const q = i !== j || reactance === 0 ? 0 : Math.min(LOSSLESS_Q, Math.abs(reactance) / Math.max(re, 0));
      const parts = { resistance_ohm: re, reactance_ohm: reactance, inductance_henry: im / omega, q };
      return { frequency_hz: frequency, row: i + 1, column: j + 1, ...parts };
    }),
  );
  return tableOf(IMPEDANCE_TABLE, rows);
}

/** The columns of the losses, such as "region_sea_water_w". Only letters and digits of a name are kept. */
export function lossKeys(parts: { kind: string; name: string }[]): string[] {
  const keys = new Set<string>();
  for (const { kind, name } of parts) {
    const stem = [kind, ...(name.match(/[\p{L}\p{N}]+/gu) ?? ['other'])].join('_');
    let key = `${stem}_w`;
    for (let copy = 2; keys.has(key); copy++) key = `${stem}_${copy}_w`;
    keys.add(key);
  }
  return [...keys];
}

/** The inductance of an entry, or the capacitance where its reactance is negative on the diagonal. */
export function formatStorage({ frequency_hz, row, column, reactance_ohm, inductance_henry }: Row): string {
  if (row !== column || reactance_ohm >= 0) return formatAmount(inductance_henry, 'H');
  return formatAmount(-1 / (2 * Math.PI * frequency_hz * reactance_ohm), 'F');
}

export function formatCoilQ(q: number): string {
  return q >= LOSSLESS_Q ? '∞' : `${Number(q.toPrecision(4))}`;
}

/** The entries on the diagonal at the highest frequency. */
export function highestSelves(rows: Row[]): Row[] {
  const highest = rows.reduce((most, row) => Math.max(most, row.frequency_hz), 0);
  return rows.filter(({ frequency_hz, row, column }) => frequency_hz === highest && row === column);
}
