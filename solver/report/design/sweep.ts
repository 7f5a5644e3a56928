// What a parameter sweep varied, and how far each measure ranges.
import type { ParameterSweepEntry } from '../../case/schemas/parameter-sweep.ts';
import type { Block, Tile } from '../model.ts';
import { formatPlace } from '../plots/wording.ts';
import { describeSweep, whole } from '../wording.ts';
import { describeSet, describeValue, extremesOf, pointSheet } from './point-sheet.ts';
import type { DesignReport, ReportedDesign } from './subject.ts';

const MOST_TILES = 4;

export function sweepReport({ points, tables, written, design }: ReportedDesign): DesignReport {
  const { sampling } = written.file.design as ParameterSweepEntry;
  const sheet = pointSheet(points, tables);
  const extremes = extremesOf(sheet);
  const varied = sheet.columns.flatMap(({ label, unit, varied: how }, i): [string, string][] => {
    const values = sheet.rows.map((row) => row.values[i]);
    return how && values.length > 0 ? [[label, describeSweep(values, (value) => formatPlace(value, unit))]] : [];
  });
  const kind = sampling === 'latin' ? 'A Latin hypercube' : 'A grid';
  const ranges: Block = {
    kind: 'table',
    caption: 'The lowest and the highest value of each measure.',
    columns: [
      { heading: 'Measure', share: 1.2 },
      ...['Lowest', 'Highest'].flatMap((heading) => [
        { heading, numeric: true },
        { heading: 'At', share: 1.8 },
      ]),
    ],
    rows: extremes.map(({ column, ends }) => [
      column.label,
      ...ends.flatMap(({ value, record }) => [describeValue(value, column), describeSet(record.set, 4)]),
    ]),
  };
  const headline = extremes.flatMap(({ column, ends }) =>
    ends.map(({ value, record }, i): Tile => ({
      label: `${i === 0 ? 'Lowest' : 'Highest'} ${column.label}`,
      value: describeValue(value, column),
      detail: describeSet(record.set, 4),
    })),
  );
  return {
    subject: 'Parameter sweep report',
    headline: headline.slice(0, MOST_TILES),
    sections: [
      {
        heading: 'Parameter sweep',
        blocks: [
          { kind: 'facts', entries: [['Sampling', `${kind} of ${whole(design.planned)} points`], ...varied] },
          ...(extremes.length > 0 ? [ranges] : []),
        ],
      },
    ],
  };
}
