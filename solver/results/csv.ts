// Tables as the bytes of CSV files.
import { headingLine, rowLines } from './csv-text.ts';
import type { Table } from './results.ts';

export function csvHeader(table: Table): Buffer {
  return Buffer.from(headingLine(table));
}

export function csvRows(table: Table): Buffer[] {
  return Array.from(rowLines(table), (text) => Buffer.from(text));
}

export function csvFile(table: Table): Buffer {
  return Buffer.concat([csvHeader(table), ...csvRows(table)]);
}
