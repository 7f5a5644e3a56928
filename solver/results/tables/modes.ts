// The table of modes, and its columns for a cavity. This file runs in the browser too.
import type { Table } from '../results.ts';
import { rowsOf } from '../rows.ts';

export const MODES_TABLE = 'modes';
export const MODE_COLUMNS = [
  'mode',
  'frequency_hz',
  'q',
  'material_loss_percent',
  'wall_loss_percent',
  'error_estimate',
];

export interface ModeRow {
  mode: number;
  frequency: number;
  /** Infinite if the mode has no loss. So are its parts, which are what each kind of loss alone would give. */
  q: number;
  materialQ: number;
  wallQ: number;
  /** Relative, of the frequency. */
  error: number;
}

export function modeRows(tables: Table[]): ModeRow[] {
  return tables
    .filter(({ name }) => name === MODES_TABLE)
    .flatMap(rowsOf)
    .map(({ mode, frequency_hz, q, material_loss_percent, wall_loss_percent, error_estimate }) => ({
      mode,
      frequency: frequency_hz,
      q,
      materialQ: (100 * q) / material_loss_percent,
      wallQ: (100 * q) / wall_loss_percent,
      error: error_estimate,
    }));
}

export function formatQ(q: number): string {
  if (q === Infinity) return 'lossless';
  return q < 1e7 ? String(Number(q.toPrecision(4))) : q.toExponential(3);
}
