// The derivatives of a study's first complex result, by each parameter.
import { coordinatesOf } from '../../../results/columns.ts';
import type { Table } from '../../../results/results.ts';
import { derivativeIn, derivativeKeys } from '../../../results/tables/derivatives.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { distinctValues } from '../cut.ts';
import type { Suggestions } from './antenna.ts';

/** Along the coordinate with the most values. One row makes no curve. */
export function derivativePlots(table: Table): Suggestions {
  const count = (key: string): number => distinctValues(table, key).length;
  const x = coordinatesOf(table).reduce((best, column) => (count(column.key) > count(best.key) ? column : best)).key;
  const all = table.columns.map(({ key }) => derivativeIn(key)).filter((found) => found !== undefined);
  const plots = all
    .filter(([stem]) => stem === all[0][0])
    .map(([stem, parameter]): PlotSpec => ({
      id: `${table.name}-${parameter}`,
      title: `Derivative of the ${table.name.split('-')[0]} result by ${parameter}`,
      ...{ kind: 'cartesian', table: table.name, x, quantities: derivativeKeys(stem, parameter) },
    }));
  return count(x) > 1 ? { usual: plots, further: [] } : { usual: [], further: plots };
}
