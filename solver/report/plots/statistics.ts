// Statistics over the samples in a sector. Decibels are averaged as powers: mean = 10 log₁₀( Σ 10^(σᵢ/10) / n ).
import { firstFrom } from '../../math/ascending.ts';
import { FLOOR_DB, isDecibels } from '../../results/columns.ts';
import type { PlotSpec } from '../plot-spec.ts';
import { widestStep, type Curve, type Figure } from './figure.ts';
import { extentOf } from './limits.ts';
import { formatPlace } from './wording.ts';

type Sector = NonNullable<PlotSpec['sectors']>[number];

export interface SectorStatistics {
  /** Such as "350° to 10°". */
  sector: string;
  /** The name in the legend. */
  curve: string;
  samples: number;
  /** Of the mean, the median and the peak. */
  unit: string;
  mean: number;
  median: number;
  peak: number;
  /** Such as "45°" or "3 GHz". */
  peakAt: string;
}

/** Solved minus measured, in decibels or degrees. */
export interface Difference {
  solved: string;
  measured: string;
  samples: number;
  unit: string;
  mean: number;
  meanAbsolute: number;
}

const SLACK = 1e-9;

/** For each sector and curve with samples in it. Without sectors, for the whole plot. Maps and phases have none. */
export function statisticsOf(figure: Figure): SectorStatistics[] {
  const { unit } = figure.value;
  if (unit === '°' || figure.spec.kind === 'smith') return [];
  const toLinear = (value: number): number => (isDecibels(unit) ? 10 ** (value / 10) : value);
  const fromLinear = (value: number): number => (isDecibels(unit) ? 10 * Math.log10(value) : value);
  const whole = (curve: Curve): Sector => ({ from: curve.x[0], to: curve.x[curve.x.length - 1] });
  const sectors = figure.spec.sectors?.length ? figure.spec.sectors : [undefined];
  return sectors.flatMap((given) =>
    figure.curves.flatMap((curve) => {
      const sector = given ?? whole(curve);
      const inside = samplesIn(curve, sector, figure.x.unit === '°');
      const count = inside.length;
      if (count === 0) return [];
      const linear = new Float64Array(inside.map((i) => toLinear(curve.values[i]))).sort();
      const top = inside.reduce((best, i) => (curve.values[i] > curve.values[best] ? i : best));
      return {
        sector: `${formatPlace(sector.from, figure.x.unit)} to ${formatPlace(sector.to, figure.x.unit)}`,
        curve: curve.name,
        samples: count,
        unit,
        mean: fromLinear(linear.reduce((sum, value) => sum + value) / count),
        median: fromLinear((linear[(count - 1) >> 1] + linear[count >> 1]) / 2),
        peak: curve.values[top],
        peakAt: formatPlace(curve.x[top], figure.x.unit),
      };
    }),
  );
}

/** From its start, upwards. An angular sector is at most a turn wide. */
function spanOf({ from, to }: Sector, isAngle: boolean): [number, number] {
  if (!isAngle) return [Math.min(from, to), Math.max(from, to)];
  return [from, from + (to >= from ? Math.min(to - from, 360) : 360 - ((from - to) % 360))];
}

/** A direction that is sampled again a turn later, as 0° and 360° are, counts once. */
function samplesIn({ x }: Curve, sector: Sector, isAngle: boolean): number[] {
  const [from, to] = spanOf(sector, isAngle);
  return [...x.keys()].filter((i) => {
    if (!isAngle) return x[i] >= from && x[i] <= to;
    const turned = x[i] - 360 * Math.floor((x[i] - from + SLACK) / 360);
    const isRepeat = x[i] - 360 >= x[0] - SLACK && x[firstFrom(x, x[i] - 360 - SLACK)] <= x[i] - 360 + SLACK;
    return turned <= to + SLACK && !isRepeat;
  });
}

/** The stretches of the x axis that the sectors cover. In a Cartesian plot, one across 0° has two. */
export function sectorSpans(figure: Figure): [number, number][] {
  const isAngle = figure.x.unit === '°';
  const spans = (figure.spec.sectors ?? []).map((sector) => spanOf(sector, isAngle));
  if (!isAngle || figure.spec.kind === 'polar') return spans;
  const [first] = extentOf(figure, 'x');
  return spans.flatMap(([from, to]) => {
    const start = from - 360 * Math.ceil((from - first) / 360);
    return [start, start + 360, start + 720].map((at): [number, number] => [at, at + to - from]);
  });
}

/** Between each measured curve and the current run, at the solved points that the measurement covers. */
export function meanDifferences({ spec, curves, value }: Figure): Difference[] {
  if (spec.kind === 'smith') return [];
  const isPhase = value.unit === '°';
  const minus = (a: number, b: number): number => (isPhase ? a - b - 360 * Math.round((a - b) / 360) : a - b);
  const pairs = curves
    .filter(({ origin }) => origin === 'measurement')
    .flatMap((measured) =>
      curves
        .filter(({ origin, quantity }) => origin === 'current' && [quantity, 'rcs_dbsm'].includes(measured.quantity))
        .map((solved) => ({ solved, measured })),
    );
  return pairs.flatMap(({ solved, measured }) => {
    // The finer curve is interpolated at the points of the coarser one, which keeps lobes from being cut across.
    const [coarse, fine] = solved.step >= measured.step ? [solved, measured] : [measured, solved];
    const gap = widestStep(fine);
    const differences = [...coarse.x.keys()].flatMap((i) => {
      const [own, other] = [coarse.values[i], interpolate(fine, coarse.x[i], gap, minus)];
      const isExactZero = isDecibels(value.unit) && Math.min(own, other) <= FLOOR_DB;
      if (Number.isNaN(other) || isExactZero) return [];
      return coarse === solved ? minus(own, other) : minus(other, own);
    });
    if (differences.length === 0) return [];
    const mean = (values: number[]): number => values.reduce((sum, term) => sum + term) / values.length;
    return {
      solved: solved.name,
      measured: measured.name,
      samples: differences.length,
      unit: isDecibels(value.unit) ? 'dB' : value.unit,
      mean: mean(differences),
      meanAbsolute: mean(differences.map(Math.abs)),
    };
  });
}

function interpolate({ x, values }: Curve, at: number, gap: number, minus: (a: number, b: number) => number): number {
  const slack = SLACK * (1 + Math.abs(at));
  const i = firstFrom(x, at - slack);
  if (x[i] <= at + slack) return values[i];
  if (i === 0 || i === x.length || x[i] - x[i - 1] > gap) return NaN;
  return values[i - 1] + (minus(values[i], values[i - 1]) * (at - x[i - 1])) / (x[i] - x[i - 1]);
}
