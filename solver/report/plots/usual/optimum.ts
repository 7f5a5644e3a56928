// The plots of an optimisation: its history, and the study's curves before and after.
import { quantitiesOf } from '../../../results/columns.ts';
import { comparisonName, HISTORY_TABLE } from '../../../results/optimum.ts';
import type { Table } from '../../../results/results.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { distinctValues, hasColumn } from '../cut.ts';
import type { Suggestions } from './antenna.ts';
import { measurePlots } from './point.ts';

export function optimisationPlots(tables: Table[], ofStudy: Suggestions): Suggestions {
  const { usual, further } = measurePlots(tables);
  return { usual: [...historyPlots(tables), ...comparisonPlots(tables, ofStudy)], further: [...usual, ...further] };
}

/** Of the goal, and then of any constraints on measures. */
export function historyPlots(tables: Table[]): PlotSpec[] {
  const table = tables.find(({ name }) => name === HISTORY_TABLE);
  if (!table) return [];
  const axes = { kind: 'cartesian', table: HISTORY_TABLE, x: 'point' } as const;
  const quantities = table.columns.slice(1, 3).map(({ key }) => key);
  const violation = {
    ...axes,
    id: 'history-violation',
    title: 'Violation of the constraints',
    quantities: ['violation'],
  };
  return [
    { ...axes, id: 'history-goal', title: 'Goal at each point, and the best so far', quantities },
    ...(hasColumn(table, 'violation') ? [violation] : []),
  ];
}

/** Along the same coordinate and in the same cut as the first plot of the study's own table. */
function comparisonPlots(tables: Table[], { usual }: Suggestions): PlotSpec[] {
  return tables.flatMap((table) => {
    const isSwept = ({ x }: PlotSpec): boolean => hasColumn(table, x) && distinctValues(table, x).length > 1;
    const own = usual.find(
      (plot) => comparisonName(plot.table) === table.name && plot.kind === 'cartesian' && isSwept(plot),
    );
    const columns = own ? quantitiesOf(table) : [];
    return columns.flatMap(({ key, label }, i): PlotSpec[] => {
      if (!own || i % 2 > 0) return [];
      const title = `${label.replace(/ start$/, '')} at the start and at the best point`;
      const quantities = [key, columns[i + 1].key];
      return [
        { id: `${table.name}-${key}`, title, kind: 'cartesian', table: table.name, x: own.x, cut: own.cut, quantities },
      ];
    });
  });
}
