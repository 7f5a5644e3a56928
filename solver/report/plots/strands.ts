// A table of many design points, taken apart into ordinary tables that give a curve each.
import { coordinatesOf, quantitiesOf } from '../../results/columns.ts';
import { isStacked, POINTS_TABLE } from '../../results/design.ts';
import type { Column, Table } from '../../results/results.ts';
import { allRows } from '../../results/rows.ts';
import { spreadOver } from '../wording.ts';
import { distinctValues, reader } from './cut.ts';
import { formatPlace } from './wording.ts';

export interface Strand {
  /** Such as "width = 30 mm". That of an ordinary table is empty. */
  name: string;
  table: Table;
  /** If it is one point's. */
  point?: number;
  /** Whether its rows are points that no line should join. */
  isScattered?: boolean;
}

interface Strands {
  strands: Strand[];
  /** If some are left out. */
  note?: string;
  /** The coordinates that each point has one value of, and its own: a varied frequency, say. No plot holds them. */
  implied?: string[];
}

/** How many curves are drawn unasked, and at most. */
const MOST_STRANDS = { usual: 12, chosen: 24 };

/** `tables` are those of its run, and `chosen` the points that the user wants to see. */
export function strandsOf(table: Table, x: string, tables: Table[], chosen: number[] = []): Strands {
  if (table.name === POINTS_TABLE) return measureStrands(table, x);
  if (!isStacked(table.name) || x === 'point') return { strands: [{ name: '', table }] };
  const all = [...distinctValues(table, 'point')];
  const drawn = drawnPoints(all, chosen);
  const nameOf = pointNames(tables);
  const strands = drawn.map((point) => ({ name: nameOf(point), point, table: partOf(table, table.columns[0], point) }));
  const isImplied = (key: string): boolean =>
    distinctValues(strands[0].table, key).length === 1 && distinctValues(table, key).length > 1;
  return {
    strands,
    implied: coordinatesOf(strands[0].table)
      .map(({ key }) => key)
      .filter(isImplied),
    note: chosen.length === drawn.length ? undefined : noteOn(drawn, all, 'points'),
  };
}

function drawnPoints(all: number[], chosen: number[]): number[] {
  const wanted = all.filter((point) => chosen.includes(point));
  return wanted.length > 0 ? wanted.slice(0, MOST_STRANDS.chosen) : spreadOver(all, MOST_STRANDS.usual);
}

function noteOn(drawn: number[], all: number[], things: string): string | undefined {
  return drawn.length < all.length ? `${drawn.length} of the ${all.length} ${things} are drawn.` : undefined;
}

/** By the parameters that differ between the points. */
function pointNames(tables: Table[]): (point: number) => string {
  const table = tables.find(({ name }) => name === POINTS_TABLE);
  if (!table) return (point) => `Point ${point}`;
  const varying = coordinatesOf(table).filter(({ key }) => distinctValues(table, key).length > 1);
  const numbers = allRows(table).map(reader(table, 'point'));
  return (point) => {
    const row = numbers.indexOf(point);
    const parts = row < 0 ? [] : varying.map((column) => valueName(column, reader(table, column.key)(row)));
    return parts.join(', ') || `Point ${point}`;
  };
}

function valueName({ label, unit, varied }: Column, value: number): string {
  return `${label} = ${formatPlace(varied === 'grid' ? value : Number(value.toPrecision(4)), unit)}`;
}

/** On a grid, a strand for each value of the next parameter. Any further ones are held, as coordinates are. */
function measureStrands(table: Table, x: string): Strands {
  const along = table.columns.find(({ key }) => key === x);
  if (along && along.varied !== 'grid') {
    const columns = [{ ...along, varied: 'freely' as const }, ...quantitiesOf(table).filter((each) => each !== along)];
    return { strands: [{ name: '', table: tableFrom(table, columns, allRows(table)), isScattered: true }] };
  }
  const family = coordinatesOf(table).find(({ key }) => key !== x && distinctValues(table, key).length > 1);
  if (!family) return { strands: [{ name: '', table }] };
  const all = [...distinctValues(table, family.key)];
  const drawn = spreadOver(all, MOST_STRANDS.usual);
  return {
    strands: drawn.map((value) => ({ name: valueName(family, value), table: partOf(table, family, value) })),
    note: noteOn(drawn, all, `values of ${family.label}`),
  };
}

/** The rows that have a value in a column, without that column. */
function partOf(table: Table, column: Column, value: number): Table {
  const [read, rows] = [reader(table, column.key), [] as number[]];
  for (let row = table.values.length / table.columns.length - 1; row >= 0; row--)
    if (read(row) === value) rows.push(row);
  return tableFrom(
    table,
    table.columns.filter((other) => other !== column),
    rows.reverse(),
  );
}

function tableFrom(table: Table, columns: Column[], rows: number[]): Table {
  const readers = columns.map(({ key }) => reader(table, key));
  const values = new Float64Array(rows.length * columns.length);
  rows.forEach((row, i) => readers.forEach((read, j) => (values[i * columns.length + j] = read(row))));
  return { name: table.name, columns, values };
}
