// The lines of a solve's summary that say what an optimisation found.
import { optimumSheet } from '../../../report/design/optimum-sheet.ts';
import { POINTS_TABLE } from '../../../results/design.ts';
import { optimumOf } from '../../../results/optimum.ts';
import { readDesign } from '../../../results/read-design.ts';
import { readTable } from '../../../results/read.ts';
import type { Summary } from '../../../results/summary.ts';

export function optimisationLines(folder: string, summary: Summary): string[][] {
  const optimum = optimumOf(readDesign(folder, summary));
  if (!optimum) return [];
  const { parameters, measures, constraints } = optimumSheet(optimum, [
    readTable(folder, `${POINTS_TABLE}.csv`, summary.design),
  ]);
  return [
    ['Stopped', optimum.reason],
    ...[...parameters, ...measures].map(({ name, start, best, isOnBound }) => [
      name,
      `${best}, from ${start}${isOnBound ? '; on a bound' : ''}`,
    ]),
    ...constraints.map(({ subject, value, limits, met }) => [
      met ? 'Met' : 'Not met',
      `${subject} is ${value}, and must be ${limits}`,
    ]),
  ].map(([name, text]) => [name, text.replaceAll('−', '-').replaceAll('\u00a0', ' ')]);
}
