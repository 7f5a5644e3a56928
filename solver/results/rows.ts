// A table's rows, by the keys of its columns. This file runs in the browser too.
import type { Table } from './results.ts';

export type Row = Record<string, number>;

export function rowsOf({ columns, values }: Table): Row[] {
  return Array.from({ length: values.length / columns.length }, (_, row) =>
    Object.fromEntries(columns.map(({ key }, i) => [key, values[row * columns.length + i]])),
  );
}
