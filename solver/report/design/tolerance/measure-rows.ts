// The statistics of measures in words, for the app, the report and the command. This file runs in the browser too.
import { PERCENTILES } from '../../../design/tolerance/bands.ts';
import type { MeasureModel } from '../../../design/tolerance/model.ts';
import type { MeasureSpread } from '../../../design/tolerance/statistics.ts';
import { isDecibels } from '../../../results/columns.ts';
import { formatPlace, formatValue } from '../../plots/wording.ts';

export const MEASURE_HEADINGS = [
  'Measure',
  'Nominal',
  'Mean',
  'Deviation',
  '5%',
  '95%',
  'Limit',
  'Yield',
  'Model error',
];

/** Draws cannot show that no part, or every part, passes. */
export function formatYield(share: number): string {
  return share > 0.999 ? '> 99.9%' : share < 0.001 ? '< 0.1%' : `${(100 * share).toFixed(1)}%`;
}

export function formatError(share: number): string {
  return share < 1e-3 ? '< 0.1%' : `${Number((100 * share).toPrecision(2))}%`;
}

export function formatLimit({ atLeast, atMost, column: { unit } }: MeasureModel): string {
  const [low, high] = [atLeast, atMost].map((end) => (end === undefined ? end : formatPlace(end, unit)));
  return low && high ? `${low} to ${high}` : low ? `≥ ${low}` : high ? `≤ ${high}` : '–';
}

/** Under `MEASURE_HEADINGS`. */
export function measureRow({ measure, nominal, mean, deviation, quantiles, passing }: MeasureSpread): string[] {
  const write = (value: number): string => formatValue(Number(value.toPrecision(5)), measure.column.unit);
  const rough = Number(deviation.toPrecision(3));
  return [
    ...[measure.name, write(nominal), write(mean)],
    isDecibels(measure.column.unit) ? `${rough}%` : formatPlace(rough, measure.column.unit),
    ...[5, 95].map((percent) => write(quantiles[PERCENTILES.indexOf(percent)])),
    ...[formatLimit(measure), passing === undefined ? '–' : formatYield(passing), formatError(measure.error)],
  ];
}
