// The points of a design as they are read: units with prefixes, and a row for each, solved or not. This file runs in the
// browser too.
import { isDecibels } from '../../results/columns.ts';
import { POINTS_TABLE, type PointRecord } from '../../results/design.ts';
import { unitFor } from '../../results/prefixes.ts';
import type { Column, Table } from '../../results/results.ts';
import { rowsOf } from '../../results/rows.ts';
import { formatValue } from '../plots/wording.ts';
import { decibels, significant } from '../wording.ts';

export interface SheetColumn extends Column {
  heading: string;
  write: (value: number) => string;
}

export interface PointSheet {
  /** The parameters, and then the measures. */
  columns: SheetColumn[];
  /** NaN where a point has no value. */
  rows: { record: PointRecord; values: number[] }[];
}

const DIGITS = 5;

export function pointSheet(records: PointRecord[], tables: Table[]): PointSheet {
  const table = tables.find(({ name }) => name === POINTS_TABLE);
  const solved = new Map(table && rowsOf(table).map((row) => [row.point, row]));
  const columns = table?.columns.slice(1) ?? [];
  const rows = records.map((record) => ({
    record,
    values: columns.map(
      ({ key, label, varied }) => solved.get(record.point)?.[key] ?? (varied ? record.parameters[label] : NaN),
    ),
  }));
  const worded = (column: Column, i: number): SheetColumn =>
    sheetColumn(
      column,
      rows.reduce((most, { values }) => (Number.isFinite(values[i]) ? Math.max(most, Math.abs(values[i])) : most), 0),
    );
  return { columns: columns.map(worded), rows };
}

function sheetColumn(column: Column, largest: number): SheetColumn {
  const { unit, size } = unitFor(largest, column.unit);
  const write = (value: number): string => {
    if (!Number.isFinite(value)) return Math.abs(value) === Infinity ? '∞' : '–';
    return isDecibels(unit) ? decibels(value) : significant(value / size, DIGITS, column.varied !== 'grid');
  };
  return { ...column, heading: unit ? `${column.label} (${unit})` : column.label, write };
}

/** With its unit, and no more digits than the table has. */
export function describeValue(value: number, { unit }: Column): string {
  return formatValue(isDecibels(unit) ? value : Number(value.toPrecision(DIGITS)), unit);
}

/** Such as "width = 30 mm, height = 2", as the case would write them, to so many digits. */
export function describeSet(set: PointRecord['set'], digits = 6): string {
  const short = (value: number | string): string =>
    String(value).replace(/^-?[\d.]+(?:e[-+]?\d+)?/, (number) => String(Number(Number(number).toPrecision(digits))));
  return Object.entries(set)
    .map(([name, value]) => `${name} = ${short(value)}`)
    .join(', ');
}

/** The lowest and the highest value of each measure that has any. */
export function extremesOf({
  columns,
  rows,
}: PointSheet): { column: SheetColumn; ends: { value: number; record: PointRecord }[] }[] {
  return columns.flatMap((column, i) => {
    const found = rows
      .map(({ record, values }) => ({ record, value: values[i] }))
      .filter(({ value }) => isFinite(value));
    if (column.varied || found.length === 0) return [];
    const ends = [-1, 1].map((sign) =>
      found.reduce((best, next) => (sign * next.value > sign * best.value ? next : best)),
    );
    return { column, ends };
  });
}
