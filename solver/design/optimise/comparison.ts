// The curves that were optimised, before and after.
import { columnOf, coordinatesOf, unitKey } from '../../results/columns.ts';
import { comparisonName } from '../../results/optimum.ts';
import type { Table } from '../../results/results.ts';
import { allRows } from '../../results/rows.ts';
import { findColumn, stemOf, valuesOf, type Measure } from '../measures.ts';

/** There is none for a table of one row, or for one whose rows move with the design. */
export function comparisons(measures: Measure[], start: Table[], best: Table[]): Table[] {
  const found = measures.map((measure) => findColumn(measure, best));
  return [...new Set(found.map(({ table }) => table))].flatMap((after) => {
    const before = start.find(({ name, values }) => name === after.name && values.length === after.values.length);
    const rows = allRows(after);
    if (!before || rows.length < 2) return [];
    const coordinates = coordinatesOf(after).map((column) => ({ column, values: valuesOf(after, column.key, rows) }));
    if (
      coordinates.some(({ column, values }) => valuesOf(before, column.key, rows).some((x, row) => x !== values[row]))
    )
      return [];
    const quantities = [...new Set(found.filter(({ table }) => table === after).map(({ column }) => column))];
    const all = [
      ...coordinates,
      ...quantities.flatMap((column) =>
        Object.entries({ start: before, best: after }).map(([word, table]) => ({
          column: columnOf(`${stemOf(column)}_${word}${unitKey(column.unit)}`),
          values: valuesOf(table, column.key, rows),
        })),
      ),
    ];
    const values = Float64Array.from(rows.flatMap((row) => all.map((each) => each.values[row])));
    return [{ name: comparisonName(after.name), columns: all.map(({ column }) => column), values }];
  });
}
