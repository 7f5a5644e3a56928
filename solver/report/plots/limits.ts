// The ends and ticks of axes. Nulls and noise reach hundreds of decibels down, so they do not set a range.
import { tidy } from '../../case/units.ts';
import { FLOOR_DB, isDecibels } from '../../results/columns.ts';
import { HISTORY_TABLE } from '../../results/optimum.ts';
import { decadesAround, heightOf, isLogarithmic } from './decades.ts';
import type { Figure } from './figure.ts';

export type Span = [number, number];

/** A curve whose peak is this far below the highest one is taken for noise, as cross-polarisation often is. */
const NOISE_DB = 45;
/** Values this far below the peak are rounding errors or exact zeros. */
const ROUNDING_DB = 120;
/** How far the range follows nulls below the lowest twentieth of the values. */
const NULL_DB = 10;
/** The narrowest and the widest automatic range. */
const SPANS_DB = { cartesian: [1, 100], polar: [20, 50], map: [1, 60], smith: [1, 100] };
/** How far a plot of S follows a dip below its peak. */
const DEEPEST_DB = 80;
const WITH_DIPS = ['S-parameters', 'Active reflection', 'Reflection', 'Reflection and transmission'];
const HIGHEST_VSWR = 10;
/** An impedance this many times the median is near a pole, and does not set the range. */
const POLE = 30;
/** Of its values: the narrowest range of a linear axis, so that what is all but constant looks so. */
const NARROWEST_SHARE = 0.02;

/** On a logarithmic axis, exponents. */
export function valueLimits({ spec, value, curves, grid }: Figure): Span {
  const sets = (grid ? [grid] : curves)
    .map(({ values }) => values.filter(Number.isFinite).sort())
    .filter(({ length }) => length > 0);
  const level = spec.kind === 'cartesian' ? spec.level : undefined;
  const [low, high] = isLogarithmic(spec)
    ? decadesAround([...sets.flatMap((values) => [...values]), ...(level && level > 0 ? [level] : [])])
    : including(
        (spec.table === HISTORY_TABLE ? historyLimits(sets, value) : networkLimits(sets, value)) ??
          automaticLimits(sets, value, SPANS_DB[spec.kind]),
        level,
      );
  const [min, max] = [spec.range?.min, spec.range?.max].map((end) => (end === undefined ? end : heightOf(spec, end)));
  if (min !== undefined && max !== undefined)
    return min === max ? [low, high] : [Math.min(min, max), Math.max(min, max)];
  if (min !== undefined) return [min, high > min ? high : min + high - low];
  if (max !== undefined) return [low < max ? low : max - high + low, max];
  return [low, high];
}

function including([low, high]: Span, level: number | undefined): Span {
  if (level === undefined || (level > low && level < high)) return [low, high];
  const room = (Math.max(high, level) - Math.min(low, level)) / 10;
  return level <= low ? [roundOut([level - room, high])[0], high] : [low, roundOut([low, level + room])[1]];
}

/** The best point of a search is no null to be cut off. */
function historyLimits(sorted: Float64Array[], { unit }: Figure['value']): Span | undefined {
  const all = Float64Array.from(sorted.flatMap((values) => [...values])).sort();
  const shown = isDecibels(unit) ? all.filter((value) => value > FLOOR_DB) : all;
  return shown.length > 0 ? roundOut(widen([shown[0], shown[shown.length - 1]])) : undefined;
}

/** In a match the dip is what counts, and the poles of VSWR and impedance are not. */
function networkLimits(sorted: Float64Array[], { label, unit }: Figure['value']): Span | undefined {
  if (sorted.length === 0) return undefined;
  const all = Float64Array.from(sorted.flatMap((values) => [...values])).sort();
  const [least, peak] = [all[0], all[all.length - 1]];
  if (label === 'VSWR') return [1, roundOut([1, Math.min(Math.max(peak, 1.1), Math.max(HIGHEST_VSWR, 3 * least))])[1]];
  if (WITH_DIPS.includes(label)) {
    // Rounding may lift a total reflection a little above 0 dB.
    return roundOut([Math.min(Math.max(least, peak - DEEPEST_DB), -1), peak > 0.01 ? peak : 0]);
  }
  if (unit !== 'Ω') return undefined;
  const reach = POLE * Math.max(...sorted.map((values) => values.map(Math.abs).sort()[(values.length - 1) >> 1]));
  return roundOut(widen([Math.max(least, -reach), Math.min(peak, reach)]));
}

function automaticLimits(
  sorted: Float64Array[],
  { label, unit }: Figure['value'],
  [narrowest, widest]: number[],
): Span {
  if (label === 'Phase') return [-180, 180];
  if (sorted.length === 0) return [0, 1];
  const peak = Math.max(...sorted.map((values) => values[values.length - 1]));
  if (!isDecibels(unit)) {
    const [low, high] = widen([Math.min(...sorted.map(([least]) => least)), peak]);
    // Of a frequency or a temperature, a small share is much.
    const room = ['Hz', '°C'].includes(unit) ? 0 : Math.max(NARROWEST_SHARE * Math.abs(high) - (high - low), 0) / 2;
    return roundOut([low - room, high + room]);
  }
  const bottoms = sorted
    .filter((values) => values[values.length - 1] > peak - NOISE_DB)
    .map((values) => values.filter((value) => value > peak - ROUNDING_DB))
    .map((values) => Math.max(values[0], values[Math.floor(values.length / 20)] - NULL_DB));
  const bottom = Math.max(Math.min(...bottoms), peak - widest);
  const lack = Math.max(narrowest - (peak - bottom), 0);
  return roundOut([bottom - 0.8 * lack, peak + 0.2 * lack]);
}

function roundOut([low, high]: Span): Span {
  const step = tickStep([low, high], '');
  // Noise beyond a tick is not worth another step.
  return [tidy(step * Math.floor(low / step + 1e-3)), tidy(step * Math.ceil(high / step - 1e-3))];
}

/** Gives a single value some room. */
function widen([low, high]: Span): Span {
  const room = high - low > 1e-9 * Math.abs(high) ? 0 : Math.abs(low) / 10 || 1;
  return [low - room, high + room];
}

/** Of all that the figure holds along one of its coordinates. */
export function extentOf({ curves, grid }: Figure, axis: 'x' | 'y'): Span {
  const sets = grid ? [grid[axis]] : curves.map(({ x }) => x);
  if (sets.length === 0) return [0, 1];
  const [low, high] = widen([
    Math.min(...sets.map(([first]) => first)),
    Math.max(...sets.map((set) => set[set.length - 1])),
  ]);
  // A dot on the frame is easily missed.
  const room = curves.some(({ isScattered }) => isScattered) ? (high - low) / 30 : 0;
  return [low - room, high + room];
}

function tickStep([low, high]: Span, unit: string, most = 8): number {
  const least = (high - low) / most;
  const ofTurn = unit === '°' && least > 10 && [15, 30, 45, 90].find((step) => step >= least);
  const decade = 10 ** Math.floor(Math.log10(least));
  return ofTurn || decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
}

export function ticksOf([low, high]: Span, unit: string, most?: number): number[] {
  const step = tickStep([low, high], unit, most);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => tidy((first + i) * step));
}
