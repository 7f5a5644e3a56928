// Numbers that sum up a run, such as the mean RCS of a sector or the worst S11 of a band.
// This file runs in the browser too.
import type { Value } from '../case/schema.ts';
import type { MeasureEntry } from '../case/schemas/measure.ts';
import { isParameterName, type Scope, type Site } from '../case/scope.ts';
import { didYouMean, quoteAll } from '../case/suggest.ts';
import type { Kind } from '../case/units.ts';
import { InputError } from '../errors.ts';
import { coordinatesOf, FLOOR_DB, isDecibels, unitKey } from '../results/columns.ts';
import type { Column, Table } from '../results/results.ts';
import { allRows } from '../results/rows.ts';

export interface Measure extends MeasureEntry {
  name: string;
  place: Site;
}

export interface Selection {
  table: Table;
  column: Column;
  rows: number[];
}

/** A measure that is sound may still find no rows, or too few, in the tables of one point. */
export class NoValue extends InputError {}

type Heading = Pick<Table, 'name' | 'columns'>;

// prettier-ignore
const KINDS_OF_UNITS: Record<string, Kind | undefined> = {
  Hz: 'frequency', '°': 'angle', m: 'length', s: 'time', Ω: 'impedance', H: 'inductance', F: 'capacitance', A: 'current',
  V: 'voltage', T: 'fluxDensity', W: 'power', 'W/m²': 'powerDensity', '°C': 'temperature', N: 'force', Pa: 'pressure',
};
/** A coordinate within this share of a bound is on it. */
const SLACK = 1e-9;

export const kindOfColumn = ({ unit }: Column): Kind => KINDS_OF_UNITS[unit] ?? 'number';

/** Such as "frequency" of `frequency_hz`. */
export const stemOf = ({ key, unit }: Column): string => key.slice(0, key.length - unitKey(unit).length);

export function readMeasures(entries: Record<string, MeasureEntry>, parameters: object, place: Site): Measure[] {
  return Object.entries(entries).map(([name, entry]) => {
    if (!isParameterName(name))
      throw place.at(name).error('this cannot name a measure. Use letters, digits and _, with a letter first.');
    if (name === 'point' || Object.hasOwn(parameters, name))
      throw place.at(name).error(`the table of points has a column "${name}" already. Rename the measure.`);
    return { ...entry, name, place: place.at(name) };
  });
}

export function valuesOf({ columns, values }: Table, key: string, rows: readonly number[]): number[] {
  const at = columns.findIndex((column) => column.key === key);
  return rows.map((row) => values[row * columns.length + at]);
}

export function findColumn<Own extends Heading>(
  { place, ...wanted }: Measure,
  tables: Own[],
): { table: Own; column: Column } {
  const names = tables.map(({ name }) => name);
  if (wanted.table !== undefined && !names.includes(wanted.table))
    throw place
      .at('table')
      .error(`the study writes no such table. ${didYouMean(wanted.table, names)}It writes ${quoteAll(names)}.`);
  const allowed = tables.filter(({ name }) => name === (wanted.table ?? name));
  const table = allowed.find(({ columns }) => columns.some(({ key }) => key === wanted.column));
  const column = table?.columns.find(({ key }) => key === wanted.column);
  if (!table || !column) {
    const keys = [...new Set(allowed.flatMap(({ columns }) => columns.map(({ key }) => key)))];
    throw place
      .at('column')
      .error(`the results have no such column. ${didYouMean(wanted.column, keys)}They have ${quoteAll(keys)}.`);
  }
  return { table, column };
}

/** The rows that a measure is taken over. */
export function select(given: Measure, tables: Table[], scope: Scope): Selection {
  const [{ place, where }, { table, column }] = [given, findColumn(given, tables)];
  let rows = allRows(table);
  if (rows.length === 0) throw new NoValue(place.error(`"${table.name}" has no rows. Take another table.`).findings);
  for (const [name, range] of Object.entries(where)) {
    const at = place.at('where', name);
    const coordinate = coordinateNamed(table, name, at);
    const read = (value: Value): number => scope.number(value, kindOfColumn(coordinate), at);
    const ends = typeof range === 'object' ? [read(range.from), read(range.to)] : [read(range)];
    const [from, to, found] = [Math.min(...ends), Math.max(...ends), valuesOf(table, coordinate.key, rows)];
    const slack = SLACK * Math.max(Math.abs(from), Math.abs(to));
    rows = rows.filter((_, i) => found[i] >= from - slack && found[i] <= to + slack);
    if (rows.length > 0) continue;
    const span = `${found.reduce((a, b) => Math.min(a, b))} to ${found.reduce((a, b) => Math.max(a, b))} ${coordinate.unit}`;
    const cause = `no row of "${table.name}" has this ${name}; they run from ${span.trim()}.`;
    throw new NoValue(at.error(`${cause} Add it to the study, or widen the range.`).findings);
  }
  return { table, column, rows };
}

export function coordinateNamed(table: Heading, name: string, place: Site): Column {
  const coordinates = coordinatesOf(table);
  const found = coordinates.find((column) => [column.key, stemOf(column)].includes(name));
  if (found) return found;
  const stems = coordinates.map(stemOf);
  throw place.error(
    `"${table.name}" has no such coordinate. ${didYouMean(name, stems)}It has ${quoteAll(stems) || 'none'}.`,
  );
}

/** The value, and the column that it has in a table of points. */
export function measure(given: Measure, tables: Table[], scope: Scope): { value: number; column: Column } {
  const { table, column, rows } = select(given, tables, scope);
  const values = valuesOf(table, column.key, rows);
  const linear = isDecibels(column.unit) ? values.map((value) => 10 ** (value / 10)) : values;
  const result = (value: number, { unit }: Column): { value: number; column: Column } => ({
    value,
    column: { key: `${given.name}${unitKey(unit)}`, label: given.name, unit },
  });
  if (given.take === 'mean') {
    const mean = linear.reduce((a, b) => a + b) / linear.length;
    return result(isDecibels(column.unit) ? Math.max(10 * Math.log10(mean), FLOOR_DB) : mean, column);
  }
  const sign = given.take === 'max' || given.take === 'atMax' ? 1 : -1;
  const best = values.reduce((at, value, i) => (sign * value > sign * values[at] ? i : at), 0);
  if (given.take === 'max' || given.take === 'min') return result(values[best], column);
  const varying = coordinatesOf(table).filter(({ key }) => new Set(valuesOf(table, key, rows)).size > 1);
  if (varying.length !== 1) {
    const found = varying.length === 0 ? 'none does' : `${quoteAll(varying.map(({ key }) => key))} do`;
    const cause = `"${given.take}" needs one coordinate that varies, and here ${found}.`;
    throw new NoValue(given.place.at('take').error(`${cause} Change "where" or the study.`).findings);
  }
  return result(vertexNear(valuesOf(table, varying[0].key, rows), linear, best), varying[0]);
}

export function measureIfAny(...given: Parameters<typeof measure>): ReturnType<typeof measure> | undefined {
  try {
    return measure(...given);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Of the parabola through a sample and its two neighbours, so that the place moves smoothly with the design. */
function vertexNear(xs: number[], ys: number[], at: number): number {
  const order = [...xs.keys()].sort((a, b) => xs[a] - xs[b]);
  const middle = order.indexOf(at);
  if (middle === 0 || middle === order.length - 1) return xs[at];
  const [[a, p], [b, q]] = [order[middle - 1], order[middle + 1]].map((i) => [xs[i] - xs[at], ys[i] - ys[at]]);
  const shift = (p * b * b - q * a * a) / (2 * (p * b - q * a));
  return xs[at] + (Number.isFinite(shift) ? shift : 0);
}
