// How the rows of a curve scatter when every tolerance is scaled by τ. This file runs in the browser too.
import { isDecibels } from '../../results/columns.ts';
import type { Column } from '../../results/results.ts';
import { rescaler, varianceOf } from './chaos.ts';
import { basisOf, densitiesOf, rowOf, sizeOf, type CurveModel, type TableModel, type ToleranceModel } from './model.ts';
import { drawCount, fromLinear, momentsOf, quantileOf, Sample, scaledDraws } from './sample.ts';

export const PERCENTILES = [1, 5, 50, 95, 99];
const MOST_DRAWS = 2048;

/** In the unit of its column. The mean of decibels is that of the power. */
export interface Spread {
  nominal: number;
  mean: number;
  /** For decibels, that of the power, in per cent of its mean. */
  deviation: number;
  /** At `PERCENTILES`. */
  quantiles: number[];
}

/** The moments and the values are linear. */
export function spreadOf(
  column: Column,
  nominal: number,
  { mean, variance }: { mean: number; variance: number },
  sorted: Float64Array,
): Spread {
  const deviation = Math.sqrt(variance);
  return {
    nominal,
    mean: fromLinear(column, mean),
    deviation: isDecibels(column.unit)
      ? (100 * deviation) / Math.max(mean, deviation / 1e3, Number.MIN_VALUE)
      : deviation,
    quantiles: PERCENTILES.map((percent) => fromLinear(column, quantileOf(sorted, percent / 100))),
  };
}

/** Moments come from the coefficients wherever those give them, and otherwise from the draws, as quantiles do. */
export function bandsAt(
  model: ToleranceModel,
  scale: number,
): (table: TableModel, curve: CurveModel, row: number) => Spread {
  const work = Math.max(...model.parts.map((part) => sizeOf(model, part)));
  const sample = new Sample(model, scaledDraws(model, scale, drawCount(work, MOST_DRAWS)));
  // A sum of variables is normal only if they are.
  const areNormal = densitiesOf(model).every((density) => density === 'normal');
  const rescalers = model.parts.map((part) =>
    areNormal || !part.directions ? rescaler(basisOf(model, part), scale) : undefined,
  );
  return (table, curve, row) => {
    const [values, rescale] = [sample.ofRow(table, curve, row), rescalers[table.parts[row]]];
    const moments = momentsOf(values);
    if (rescale) {
      const [real, imaginary] = [curve.real, curve.imaginary].map((all) => all && rescale(rowOf(all, table, row)));
      if (real && imaginary) moments.mean = [...real, ...imaginary].reduce((sum, value) => sum + value * value, 0);
      else if (real) [moments.mean, moments.variance] = [real[0], varianceOf(real)];
    }
    return spreadOf(curve.column, curve.nominal[row], moments, values.sort());
  };
}
