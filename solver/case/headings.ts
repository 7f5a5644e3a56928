// What the readers of tables with named columns share.
import type { InputError } from '../errors.ts';
import type { Line } from './cells.ts';
import { FREQUENCY_UNITS } from './units.ts';

export type Complain = (line: Line, message: string) => InputError;

/** The size of the unit of frequency that a heading or a cell names. */
export function hertzIn(text: string): number | undefined {
  const unit = /[kmgt]?hz/i.exec(text)?.[0].toLowerCase();
  return Object.entries(FREQUENCY_UNITS).find(([name]) => name.toLowerCase() === unit)?.[1];
}

/** Whether a column holds numbers that do more than count the rows. */
export function holdsData(rows: Line[], column: number): boolean {
  const isNumeric = rows.every(({ cells }) => /^[+-]?[\d.,][\d.,e+-]*$/i.test(cells[column] ?? ''));
  const countsRows = rows.every(({ cells }, row) => Number(cells[column]) - Number(rows[0].cells[column]) === row);
  return isNumeric && !(countsRows && rows.length > 1);
}
