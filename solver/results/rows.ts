// A table's rows, by the keys of its columns. This file runs in the browser too.
import { columnOf } from './columns.ts';
import type { Table } from './results.ts';

export type Row = Record<string, number>;

export function rowsOf({ columns, values }: Table): Row[] {
  return Array.from({ length: values.length / columns.length }, (_, row) =>
    Object.fromEntries(columns.map(({ key }, i) => [key, values[row * columns.length + i]])),
  );
}

/** The numbers come row by row, in a list for each or all in one. */
export function tableWith(name: string, keys: string[], numbers: (number | number[])[]): Table {
  return { name, columns: keys.map(columnOf), values: Float64Array.from(numbers.flat()) };
}

/** The first row gives the columns. */
export function tableOf(name: string, rows: Row[]): Table {
  const keys = Object.keys(rows[0]);
  const numbers = rows.map((row) => keys.map((key) => row[key]));
  return tableWith(name, keys, numbers);
}

/** The three columns of a row whose key has an axis in the place of *. */
export function alongAxes(row: Row, key: string): [number, number, number] {
  return [row[key.replace('*', 'x')], row[key.replace('*', 'y')], row[key.replace('*', 'z')]];
}

export function allRows({ columns, values }: Table): number[] {
  return Array.from({ length: values.length / columns.length }, (_, row) => row);
}
