// The table of a cavity's modes. This file runs in the browser too.
import type { Table } from './results.ts';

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
  const { values = [], columns = MODE_COLUMNS } = tables.find(({ name }) => name === MODES_TABLE) ?? {};
  return Array.from({ length: values.length / columns.length }, (_, row) => {
    const [mode, frequency, q, inMaterials, inWalls, error] = values.slice(row * columns.length);
    return { mode, frequency, q, materialQ: (100 * q) / inMaterials, wallQ: (100 * q) / inWalls, error };
  });
}

/** Four digits, in words that a font has. */
export function formatQ(q: number): string {
  if (q === Infinity) return 'lossless';
  return q < 1e7 ? String(Number(q.toPrecision(4))) : q.toExponential(3);
}
