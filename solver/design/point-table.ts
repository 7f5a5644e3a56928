// The table of design points, with their parameters and measures.
import { columnOf } from '../results/columns.ts';
import { POINTS_TABLE } from '../results/design.ts';
import type { Column, Table } from '../results/results.ts';
import type { Evaluation } from './design.ts';
import { measureIfAny, stemOf, type Measure } from './measures.ts';
import type { Variable } from './variables.ts';

export class PointTable {
  private readonly variables: Variable[];
  private readonly measures: Measure[];
  private readonly rows: number[][] = [];
  /** A measure has its unit once it has had a value. */
  private readonly columns: Column[];

  constructor(variables: Variable[], measures: Measure[]) {
    [this.variables, this.measures] = [variables, measures];
    this.columns = measures.map(({ name }) => ({ key: name, label: name, unit: '' }));
  }

  /** Gives the measures of a point that was solved. Only a design that allows gaps can get NaN for one. */
  add({ point, values, scope }: Evaluation, tables: Table[]): number[] {
    const found = this.measures.map((each, i) => {
      const { value = NaN, column = this.columns[i] } = measureIfAny(each, tables, scope) ?? {};
      this.columns[i] = column;
      return value;
    });
    this.rows.push([point, ...values, ...found]);
    return found;
  }

  get table(): Table {
    const varied = this.variables.map(({ column }): Column => ({ varied: 'freely', ...column }));
    return {
      name: POINTS_TABLE,
      columns: withOwnKeys([columnOf('point'), ...varied, ...this.columns]),
      values: Float64Array.from(this.rows.toSorted((a, b) => a[0] - b[0]).flat()),
    };
  }
}

/** A length "r" and a number "r_m" would share a key. The later one is numbered. */
function withOwnKeys(columns: Column[]): Column[] {
  const taken = new Set<string>();
  return columns.map((column) => {
    const stem = stemOf(column);
    let { key } = column;
    for (let copy = 2; taken.has(key); copy++) key = `${stem}_${copy}${column.key.slice(stem.length)}`;
    taken.add(key);
    return { ...column, key };
  });
}
