// The statistics of a stored model at one scale, as tables. This file runs in the browser too.
import { columnOf, isDecibels, unitKey } from '../../results/columns.ts';
import type { Column, Table } from '../../results/results.ts';
import { stemOf } from '../measures.ts';
import { bandsAt, PERCENTILES, type Spread } from './bands.ts';
import type { ToleranceModel } from './model.ts';
import { sobolIndices, statisticsAt, type Statistics } from './statistics.ts';

/** It starts the name of each of these tables. */
export const TOLERANCE_PREFIX = 'tolerance-';

type Entry = [key: string, value: number];

export function toleranceTables(model: ToleranceModel, scale: number): Table[] {
  const spreadAt = bandsAt(model, scale);
  const bands = model.tables.map((table) => {
    const { name, columns, values, parts, curves } = table;
    return tableOf(name, parts.length, (row) => [
      ...columns.map(({ key }, i): Entry => [key, values[row * columns.length + i]]),
      ...curves.flatMap((curve) => spreadEntries(curve.column, spreadAt(table, curve, row))),
    ]);
  });
  return model.measures.length > 0 ? [...bands, ...measureTables(model, statisticsAt(model, scale), scale)] : bands;
}

function measureTables(model: ToleranceModel, { measures, passing }: Statistics, scale: number): Table[] {
  const percent = (key: string, share?: number): Entry[] =>
    share === undefined ? [] : [[`${key}_percent`, 100 * share]];
  return [
    tableOf('measures', 1, () => [
      ['scale', scale],
      ...percent('yield', passing),
      ...measures.flatMap(({ measure: { name, column, error }, ...spread }) => [
        ...spreadEntries(column, spread),
        ...percent(`${name}_yield`, spread.passing),
        ...percent(`${name}_error`, error),
      ]),
    ]),
    tableOf('histograms', measures[0].histogram.shares.length, (bin) =>
      measures.flatMap(({ measure: { name, column }, histogram: { from, to, shares } }): Entry[] => [
        [column.key, from + ((to - from) * (bin + 0.5)) / shares.length],
        ...percent(`${name}_share`, shares[bin]),
      ]),
    ),
    tableOf('sobol', 1, () =>
      model.measures.flatMap((measure) =>
        sobolIndices(model, measure, scale).flatMap(({ first, total }, i): Entry[] => [
          [`${measure.name}_${model.inputs[i].name}_first`, first],
          [`${measure.name}_${model.inputs[i].name}_total`, total],
        ]),
      ),
    ),
  ];
}

function spreadEntries(column: Column, { nominal, mean, deviation, quantiles }: Spread): Entry[] {
  const [stem, unit] = [stemOf(column), unitKey(column.unit)];
  return [
    [`${stem}_nominal${unit}`, nominal],
    [`${stem}_mean${unit}`, mean],
    [`${stem}_deviation${isDecibels(column.unit) ? '_percent' : unit}`, deviation],
    ...PERCENTILES.map((percent, i): Entry => [`${stem}_p${String(percent).padStart(2, '0')}${unit}`, quantiles[i]]),
  ];
}

function tableOf(name: string, rows: number, entriesOf: (row: number) => Entry[]): Table {
  const columns = entriesOf(0).map(([key]) => columnOf(key));
  const values = new Float64Array(rows * columns.length);
  for (let row = 0; row < rows; row++)
    entriesOf(row).forEach(([, value], i) => (values[row * columns.length + i] = value));
  return { name: `${TOLERANCE_PREFIX}${name}`, columns, values };
}
