// How the measures scatter when every tolerance is scaled by τ, how many parts pass, and what is to blame. This file
// runs in the browser too.
import { isDecibels } from '../../results/columns.ts';
import { spreadOf, type Spread } from './bands.ts';
import { rescaler, termsOf, varianceOf } from './chaos.ts';
import { drawsOf } from './draws.ts';
import { basisOf, densitiesOf, sizeOf, type MeasureModel, type ToleranceModel } from './model.ts';
import { drawCount, fromLinear, momentsOf, quantileOf, Sample, scaledDraws, toLinear } from './sample.ts';

/** Bins of equal width. The two at the ends also hold what lies beyond them. */
export interface Histogram {
  from: number;
  to: number;
  shares: number[];
}

export interface MeasureSpread extends Spread {
  measure: MeasureModel;
  histogram: Histogram;
  /** The share that keeps to its limits, if it has any. */
  passing?: number;
}

export interface Statistics {
  measures: MeasureSpread[];
  /** The share that keeps to all the limits, if there are any. */
  passing?: number;
  draws: number;
}

/** The share of the variance that an input causes alone, and together with the others. */
export interface SobolIndex {
  first: number;
  total: number;
}

const [MOST_DRAWS, BINS] = [16384, 40];
/** A histogram leaves this share beyond each end, and goes no further than this below its median. */
const [TAIL, DEEPEST_DB] = [0.001, 30];

/** Multiplications for one draw. */
function workOf(model: ToleranceModel, { source }: MeasureModel): number {
  if (source instanceof Float64Array) return source.length;
  const { parts, curves } = model.tables[source.table];
  return (
    source.rows.length * sizeOf(model, model.parts[parts[source.rows[0]]]) * (curves[source.curve].imaginary ? 2 : 1)
  );
}

export function statisticsAt(model: ToleranceModel, scale: number): Statistics {
  const work = model.measures.reduce((sum, measure) => sum + workOf(model, measure), 1);
  const draws = drawCount(work, MOST_DRAWS);
  const sample = new Sample(model, scaledDraws(model, scale, draws));
  const rescale = rescaler(basisOf(model, model.parts[0]), scale);
  const failing = new Set<number>();
  const measures = model.measures.map((measure): MeasureSpread => {
    const { column, nominal, source, atLeast, atMost } = measure;
    const values = sample.ofMeasure(source);
    const low = atLeast === undefined ? -Infinity : toLinear(column, atLeast);
    const high = atMost === undefined ? Infinity : toLinear(column, atMost);
    const failed = [...values.keys()].filter((i) => values[i] < low || values[i] > high);
    for (const i of failed) failing.add(i);
    const scaled = source instanceof Float64Array ? rescale(source) : undefined;
    const moments = scaled ? { mean: scaled[0], variance: varianceOf(scaled) } : momentsOf(values);
    const shown = values.sort().map((value) => fromLinear(column, value));
    return {
      ...spreadOf(column, nominal, moments, values),
      measure,
      histogram: histogramOf(shown, isDecibels(column.unit) ? DEEPEST_DB : Infinity),
      passing: (atLeast ?? atMost) === undefined ? undefined : 1 - failed.length / draws,
    };
  });
  const hasLimits = measures.some(({ passing }) => passing !== undefined);
  return { measures, draws, passing: hasLimits ? 1 - failing.size / draws : undefined };
}

function histogramOf(sorted: Float64Array, depth: number): Histogram {
  const from = Math.max(quantileOf(sorted, TAIL), quantileOf(sorted, 0.5) - depth);
  const to = quantileOf(sorted, 1 - TAIL);
  const counts = new Array<number>(BINS).fill(0);
  for (const value of sorted) {
    const bin = Math.floor(BINS * (to > from ? (value - from) / (to - from) : 0.5));
    counts[Math.min(Math.max(bin, 0), BINS - 1)]++;
  }
  return { from, to, shares: counts.map((count) => count / sorted.length) };
}

/** For each input. The modes of a field count as one. */
export function sobolIndices(model: ToleranceModel, measure: MeasureModel, scale: number): SobolIndex[] {
  const owners = model.inputs.flatMap(({ count }, input) => Array.from({ length: count }, () => input));
  const { variance, caused } =
    measure.source instanceof Float64Array
      ? fromCoefficients(model, measure.source, owners, scale)
      : fromDraws(model, measure, owners, scale);
  const shareOf = (part: number): number => (variance > 0 ? Math.min(Math.max(part / variance, 0), 1) : 0);
  return caused.map(({ first, total }) => ({ first: shareOf(Math.min(first, total)), total: shareOf(total) }));
}

interface Variances {
  variance: number;
  caused: SobolIndex[];
}

function fromCoefficients(model: ToleranceModel, own: Float64Array, owners: number[], scale: number): Variances {
  const basis = basisOf(model, model.parts[0]);
  const [scaled, caused] = [rescaler(basis, scale)(own), model.inputs.map(() => ({ first: 0, total: 0 }))];
  termsOf(owners.length, basis.degree).forEach((term, i) => {
    const involved = new Set(term.map(([axis]) => owners[axis]));
    for (const input of involved) {
      caused[input].total += scaled[i] ** 2;
      if (involved.size === 1) caused[input].first += scaled[i] ** 2;
    }
  });
  return { variance: varianceOf(scaled), caused };
}

/** With C as the draws A but for one input, which is as in B: first = E[f(B)(f(C) − f(A))], total = E[(f(C) − f(A))²]/2. */
function fromDraws(model: ToleranceModel, measure: MeasureModel, owners: number[], scale: number): Variances {
  const count = drawCount(workOf(model, measure) * (model.inputs.length + 2), MOST_DRAWS / 2);
  const densities = densitiesOf(model);
  const both = drawsOf([...densities, ...densities], count).map((axis) => axis.map((z) => scale * z));
  const valuesWith = (isOfB: (input: number) => boolean): Float64Array => {
    const draws = owners.map((input, axis) => both[isOfB(input) ? axis + owners.length : axis]);
    return new Sample(model, draws).ofMeasure(measure.source);
  };
  const [a, b] = [valuesWith(() => false), valuesWith(() => true)];
  const { mean, variance } = momentsOf(Float64Array.of(...a, ...b));
  const caused = model.inputs.map((_, input) => {
    const changes = valuesWith((other) => other === input).map((value, i) => value - a[i]);
    return {
      first: changes.reduce((sum, change, i) => sum + (b[i] - mean) * change, 0) / count,
      total: changes.reduce((sum, change) => sum + change * change, 0) / (2 * count),
    };
  });
  return { variance, caused };
}
