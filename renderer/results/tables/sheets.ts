// A result table as it is read: a matrix as a square, one row as a list, numbered things by name, and units with prefixes.
import type { CaseDraft } from '../../../solver/case/schema.ts';
import { tidy } from '../../../solver/case/units.ts';
import { cutTable, hasColumn, reader } from '../../../solver/report/plots/cut.ts';
import { formatPlace } from '../../../solver/report/plots/wording.ts';
import { significant } from '../../../solver/report/wording.ts';
import { columnOf, coordinatesOf, quantitiesOf } from '../../../solver/results/columns.ts';
import { unitFor } from '../../../solver/results/prefixes.ts';
import type { Column, Table } from '../../../solver/results/results.ts';
import { allRows } from '../../../solver/results/rows.ts';
import { entryAt } from '../../model/case.ts';
import { keysIn } from '../../model/named.ts';
import { spanOf, withUnit } from '../../model/wording.ts';

export interface Sheet {
  title: string;
  /** A list has none. */
  headings: string[];
  /** The first so many cells of a row say what it is. */
  labels: number;
  rows: string[][];
  /** How many rows are left out. */
  more: number;
}

const DIGITS = 6;
const AXIS = /(?<=^|_)[xyz]_(?:real_|imag_)?/;
/** The lists of a case whose entries a column counts, from 1 and one list after the other. */
const COUNTED: Partial<Record<string, string[][]>> = {
  conductor: [['study', 'conductors']],
  coil: [['study', 'coils']],
  support: [['study', 'supports']],
  probe: [['probes']],
  row: [['study', 'conductors'], ['study', 'coils'], ['ports']],
};

export const isMatrix = (table: Table): boolean => hasColumn(table, 'row') && hasColumn(table, 'column');

/** A matrix is that at `frequency`, if it has several. */
export function sheetsOf(
  table: Table,
  draft: CaseDraft,
  { most, frequency = 0 }: { most: number; frequency?: number },
): Sheet[] {
  if (isMatrix(table)) return matrices(table, draft, frequency);
  const [{ label: title }, all] = [columnOf(table.name.replaceAll('-', ' ')), allRows(table)];
  if (all.length === 1 && !table.columns.some(({ key }) => key in COUNTED)) {
    const rows = table.columns.map((column) => {
      const { unit, write } = writerOf(table, column, all, draft);
      return [column.label, `${write(0)} ${unit}`.trim()];
    });
    return [{ title, headings: [], labels: 1, rows, more: 0 }];
  }
  const writers = table.columns.map((column) => writerOf(table, column, all, draft));
  const rows = all.slice(0, most).map((row) => writers.map(({ write }) => write(row)));
  const headings = table.columns.map(({ label }, i) => withUnit(label, writers[i].unit));
  return [{ title, headings, labels: Number(table.columns[0].key in COUNTED), rows, more: all.length - rows.length }];
}

function matrices(table: Table, draft: CaseDraft, frequency: number): Sheet[] {
  const { rows, held } = cutTable(table, ['row', 'column'], { frequency_hz: frequency });
  const [rowOf, columnAt] = ['row', 'column'].map((key) => reader(table, key));
  const numbers = [...new Set(rows.map(rowOf))];
  const names = numbers.map((number) => nameOf(draft, 'row', number));
  const at = held.map(({ column, value }) => ` at ${formatPlace(value, column.unit)}`).join('');
  const isBound = ({ key }: Column): number => Number(/_(?:lower|upper)_/.test(key));
  return quantitiesOf(table)
    .sort((a, b) => isBound(a) - isBound(b))
    .map((column) => {
      const { unit, write } = writerOf(table, column, rows, draft);
      const cells = numbers.map((_, i) => [names[i], ...numbers.map(() => '')]);
      for (const row of rows) cells[numbers.indexOf(rowOf(row))][1 + numbers.indexOf(columnAt(row))] = write(row);
      return { title: withUnit(column.label, unit) + at, headings: ['', ...names], labels: 1, rows: cells, more: 0 };
    });
}

function writerOf(
  table: Table,
  column: Column,
  rows: number[],
  draft: CaseDraft,
): { unit: string; write: (row: number) => string } {
  const read = reader(table, column.key);
  if (column.key in COUNTED) return { unit: '', write: (row) => nameOf(draft, column.key, read(row)) };
  const isComponent = AXIS.test(column.key);
  const stemOf = ({ key }: Column): string => key.replace(AXIS, '');
  const kin = isComponent ? table.columns.filter((other) => stemOf(other) === stemOf(column)) : [column];
  const sizes = kin.flatMap(({ key }) => rows.map(reader(table, key))).map(Math.abs);
  const [least, largest] = spanOf(sizes.filter((size) => size > 0 && size < Infinity));
  const { unit, size } = unitFor(column.unit === 'Hz' ? Math.max(least, largest / 1000) : largest, column.unit);
  const isExact =
    coordinatesOf(table).includes(column) || rows.every((row) => Number.isInteger(tidy(read(row) / size)));
  // A ratio that was rounded to two digits, such as an estimate of an error, gets no more.
  const isRough = !isExact && column.unit === '' && rows.every((row) => Number(read(row).toPrecision(2)) === read(row));
  // The components of a vector share their decimals, so that one which is only rounding looks it.
  const decimals = DIGITS - 2 - Math.floor(Math.log10(largest / size));
  const write = (row: number): string => {
    const value = read(row) / size;
    if (!Number.isFinite(value)) return '∞';
    if (isExact || !isComponent || decimals < 0 || decimals > 2 * DIGITS)
      return significant(value, isRough ? 2 : DIGITS, !isExact);
    return Number(value.toFixed(decimals)).toFixed(decimals).replace('-', '−');
  };
  return { unit, write };
}

function nameOf(draft: CaseDraft, key: string, number: number): string {
  const entry = (COUNTED[key] ?? []).flatMap((path) => entryAt(draft, path) ?? []).at(number - 1);
  const [name] = ['name', 'region', 'surface'].map((each) => keysIn(entryAt(entry, [each])).join(', ')).filter(Boolean);
  return name === undefined || name === '*' ? `${number}` : `${number}\u2002${name}`;
}

/** With tabs, for a spreadsheet. A name that would be taken for a formula is quoted. */
export function sheetText({ headings, rows }: Pick<Sheet, 'headings' | 'rows'>): string {
  const cell = (text: string): string =>
    text
      .replace(/\u00a0×\u00a010([⁻⁰¹²³⁴-⁹]+)/, (_, raised: string) => `e${raised.normalize('NFKC')}`)
      .replaceAll('−', '-')
      .replace(/\s+/g, ' ')
      .replace(/^(?=[=+@"]|-\D)/, "'");
  return [headings, ...rows]
    .filter((row) => row.length > 0)
    .map((row) => row.map(cell).join('\t'))
    .join('\n');
}
