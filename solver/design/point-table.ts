// The table of design points, with their parameters and measures.
import { columnOf } from '../results/columns.ts';
import { POINTS_TABLE } from '../results/design.ts';
import type { Column, Table } from '../results/results.ts';
import type { Evaluation } from './design.ts';
import { measure, type Measure } from './measures.ts';
import type { Variable } from './variables.ts';

export class PointTable {
  private readonly variables: Variable[];
  private readonly measures: Measure[];
  private readonly rows: number[][] = [];
  private columns: Column[] = [];

  constructor(variables: Variable[], measures: Measure[]) {
    [this.variables, this.measures] = [variables, measures];
  }

  /** Gives the measures of a point that was solved. */
  add({ point, values, scope }: Evaluation, tables: Table[]): number[] {
    const measured = this.measures.map((each) => measure(each, tables, scope));
    this.columns = measured.map(({ column }) => column);
    const found = measured.map(({ value }) => value);
    this.rows.push([point, ...values, ...found]);
    return found;
  }

  get table(): Table {
    const columns = [
      columnOf('point'),
      ...this.variables.map(({ column }): Column => ({ varied: 'freely', ...column })),
      ...this.columns,
    ];
    return { name: POINTS_TABLE, columns, values: Float64Array.from(this.rows.toSorted((a, b) => a[0] - b[0]).flat()) };
  }
}
