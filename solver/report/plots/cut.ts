// Takes curves and grids out of a table, by holding all coordinates but one or two at a value.
import { firstFrom } from '../../math/ascending.ts';
import { coordinatesOf } from '../../results/columns.ts';
import type { Column, Table } from '../../results/results.ts';
import { allRows } from '../../results/rows.ts';

export interface Held {
  column: Column;
  value: number;
  /** Whether there was no other value to hold it at. */
  isSole?: boolean;
}

export interface Cut {
  table: Table;
  rows: number[];
  held: Held[];
}

/** `x` ascends. */
export interface Samples {
  x: Float64Array;
  values: Float64Array;
}

/** `x` and `y` ascend, and `x` varies fastest in `values`. NaN is a cell without a result. */
export interface Grid extends Samples {
  y: Float64Array;
}

export function hasColumn({ columns }: Table, key: string): boolean {
  return columns.some((column) => column.key === key);
}

export function reader({ columns, values }: Table, key: string): (row: number) => number {
  const column = columns.findIndex((candidate) => candidate.key === key);
  return (row) => values[row * columns.length + column];
}

/** In ascending order. */
export function distinctValues(table: Table, key: string, rows = allRows(table)): Float64Array {
  return Float64Array.from(new Set(rows.map(reader(table, key)))).sort();
}

/** How far apart two values of a column are. Angles a whole turn apart are the same. */
export function distance({ unit }: Column, a: number, b: number): number {
  const apart = Math.abs(a - b);
  return unit === '°' ? Math.min(apart % 360, 360 - (apart % 360)) : apart;
}

export function cutTable(table: Table, swept: string[], wanted: Record<string, number> = {}): Cut {
  let rows = allRows(table);
  const held = coordinatesOf(table)
    .filter(({ key }) => !swept.includes(key))
    .map((column) => {
      const read = reader(table, column.key);
      const target = wanted[column.key] ?? read(rows[0]);
      const isNearer = (a: number, b: number): boolean =>
        a === target || distance(column, a, target) < distance(column, b, target);
      const value = rows.reduce((best, row) => (isNearer(read(row), best) ? read(row) : best), read(rows[0]));
      const { length } = rows;
      rows = rows.filter((row) => read(row) === value);
      return { column, value, isSole: rows.length === length };
    });
  return { table, rows, held };
}

/** Adds the half plane opposite a cut along θ, with θ negated. A cut that has no opposite, or needs none, stays. */
export function throughPole(cut: Cut): Cut {
  const { table, rows, held } = cut;
  const phi = held.find(({ column }) => column.key === 'phi_deg');
  const theta = table.columns.findIndex(({ key }) => key === 'theta_deg');
  const readTheta = reader(table, 'theta_deg');
  if (!phi || theta < 0 || rows.some((row) => readTheta(row) < 0)) return cut;
  const wanted = Object.fromEntries(held.map(({ column, value }) => [column.key, value]));
  const opposite = cutTable(table, ['theta_deg'], { ...wanted, phi_deg: phi.value + 180 });
  const isOpposite = ({ column, value }: Held): boolean =>
    column === phi.column ? distance(column, value, phi.value + 180) < 1e-6 : value === wanted[column.key];
  if (!opposite.held.every(isOpposite) || rows.some((row) => readTheta(row) > 180)) return cut;
  const width = table.columns.length;
  const both = [...rows, ...opposite.rows.filter((row) => readTheta(row) > 0)];
  const values = new Float64Array(both.length * width);
  both.forEach((row, i) => {
    values.set(table.values.subarray(row * width, (row + 1) * width), i * width);
    if (i >= rows.length) values[i * width + theta] *= -1;
  });
  return { table: { ...table, values }, rows: [...both.keys()], held };
}

/** Those that have a value, in the order of x. */
export function sampleRows({ table, rows }: Cut, x: string, quantity: string, place = (at: number) => at): number[] {
  const [readX, readValue] = [reader(table, x), reader(table, quantity)];
  return rows
    .filter((row) => Number.isFinite(readX(row) + readValue(row)))
    .sort((a, b) => place(readX(a)) - place(readX(b)));
}

/** `place` may move a point along x. */
export function samplesOf(cut: Cut, x: string, quantity: string, place = (at: number) => at): Samples {
  const [readX, readValue] = [reader(cut.table, x), reader(cut.table, quantity)];
  const order = sampleRows(cut, x, quantity, place);
  return {
    x: new Float64Array(order.map((row) => place(readX(row)))),
    values: new Float64Array(order.map(readValue)),
  };
}

export function gridOf({ table, rows }: Cut, xKey: string, yKey: string, quantity: string): Grid {
  const [x, y] = [xKey, yKey].map((key) => distinctValues(table, key, rows));
  const [readX, readY, readValue] = [xKey, yKey, quantity].map((key) => reader(table, key));
  const values = new Float64Array(x.length * y.length).fill(NaN);
  for (const row of rows) values[nearest(y, readY(row)) * x.length + nearest(x, readX(row))] = readValue(row);
  return { x, y, values };
}

export function nearest(ascending: Float64Array, value: number): number {
  const after = Math.min(firstFrom(ascending, value), ascending.length - 1);
  return after > 0 && value - ascending[after - 1] < ascending[after] - value ? after - 1 : after;
}

/** The same direction within `from` to `to`, if there is one, or else the angle as it is. */
export function turnInto(angle: number, from: number, to: number): number {
  if (angle >= from && angle <= to) return angle;
  const turned = angle - 360 * Math.floor((angle - from) / 360);
  return turned <= to ? turned : angle;
}
