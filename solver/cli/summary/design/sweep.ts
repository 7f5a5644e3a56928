// The lines of a solve's summary that say how far the measures of a parameter sweep range.
import { describeSet, describeValue, extremesOf, pointSheet } from '../../../report/design/point-sheet.ts';
import { POINTS_TABLE } from '../../../results/design.ts';
import { readDesign } from '../../../results/read-design.ts';
import { readTable } from '../../../results/read.ts';
import type { Summary } from '../../../results/summary.ts';

export function sweepLines(folder: string, summary: Summary): string[][] {
  const table = readTable(folder, `${POINTS_TABLE}.csv`, summary.design);
  return extremesOf(pointSheet(readDesign(folder, summary)?.points ?? [], [table])).map(({ column, ends }) => {
    const [from, to] = ends.map(
      ({ value, record }) => `${describeValue(value, column).replace('−', '-')} (${describeSet(record.set, 4)})`,
    );
    return [column.label, `from ${from} to ${to}`];
  });
}
