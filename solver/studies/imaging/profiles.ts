// Range profiles. With exp(+jωt), a point that lies s beyond the origin as the radar sees it returns a exp(−2jks), so
//
//   P(s) = Σ w(k) a(k) exp(+2jks),   Σ w = 1,
//
// peaks there with the point's own amplitude. The sum is direct, and takes any steps. This file runs in the browser too.
import { PAIRS, type Pair } from '../../case/polarisations.ts';
import { tidy } from '../../case/units.ts';
import { DEGREE, wavenumber } from '../../math/constants.ts';
import { columnOf } from '../../results/columns.ts';
import { roundStep } from '../../results/levels.ts';
import type { Table } from '../../results/results.ts';
import { profileKeys, PROFILES_TABLE } from '../../results/tables/imaging.ts';
import { profileLimit } from './limits.ts';
import { levelOf, type Returns } from './returns.ts';
import type { Sampling } from './sampling.ts';
import { weightsOver, type Windowing } from './windows.ts';

/** Evenly spaced places along a line, in metres. */
export interface Axis {
  from: number;
  step: number;
  count: number;
}

/** With at least so many samples to a cell, none misses the top of a peak by more than 0.23 dB. */
export const SAMPLES_PER_CELL = 4;
/** Of a profile whose ends nobody has chosen. */
const USUAL_CELLS = 256;
const MOST_SAMPLES = 8192;

export const placeOn = ({ from, step }: Axis, i: number): number => step * (Math.round(from / step) + i);

/** The multiples of a step that cover an interval. */
export function axisOver(from: number, to: number, step: number): Axis {
  const [first, last] = [Math.floor(from / step + 1e-9), Math.ceil(to / step - 1e-9)];
  return { from: first * step, step, count: last - first + 1 };
}

/** How far a profile reaches to either side: over the unambiguous extent, unless that is mostly empty. */
export function usualReach(band: Sampling): number {
  const { cell, extent } = profileLimit(band);
  return Math.min(extent, USUAL_CELLS * cell) / 2;
}

export function rangeAxis(band: Sampling, from: number, to: number, perCell = SAMPLES_PER_CELL): Axis {
  const step = roundStep(Math.max(profileLimit(band).cell / perCell, (to - from) / MOST_SAMPLES));
  return axisOver(from, to, step);
}

/** Σ a exp(jκs) at each place s of the axis, as (real, imaginary) pairs. Each term turns by a fixed angle in a step. */
export function sumWaves(amplitudes: Float64Array, rates: number[], { from, step, count }: Axis): Float64Array {
  const [terms, turns] = [new Float64Array(amplitudes.length), new Float64Array(amplitudes.length)];
  rates.forEach((rate, i) => {
    const [cos, sin] = [Math.cos(rate * from), Math.sin(rate * from)];
    terms[2 * i] = amplitudes[2 * i] * cos - amplitudes[2 * i + 1] * sin;
    terms[2 * i + 1] = amplitudes[2 * i] * sin + amplitudes[2 * i + 1] * cos;
    turns[2 * i] = Math.cos(rate * step);
    turns[2 * i + 1] = Math.sin(rate * step);
  });
  const sums = new Float64Array(2 * count);
  for (let at = 0; at < sums.length; at += 2) {
    let sumRe = 0;
    let sumIm = 0;
    for (let i = 0; i < terms.length; i += 2) {
      const re = terms[i];
      const im = terms[i + 1];
      sumRe += re;
      sumIm += im;
      terms[i] = re * turns[i] - im * turns[i + 1];
      terms[i + 1] = re * turns[i + 1] + im * turns[i];
    }
    sums[at] = sumRe;
    sums[at + 1] = sumIm;
  }
  return sums;
}

export function profilesTable(
  { band, directions, amplitudes }: Returns,
  looks: number[],
  windowing: Windowing,
  axis: Axis,
  pairs: readonly Pair[] = PAIRS,
): Table {
  const columns = profileKeys(pairs).map(columnOf);
  const values = new Float64Array(looks.length * axis.count * columns.length);
  const [weights, rates] = [weightsOver(band, windowing), band.values.map((frequency) => 2 * wavenumber(frequency))];
  const ranges = Array.from({ length: axis.count }, (_, i) => tidy(placeOn(axis, i)));
  looks.forEach((look, n) => {
    const startOf = (i: number): number => (n * axis.count + i) * columns.length;
    ranges.forEach((range, i) => values.set([range, directions[look].theta, directions[look].phi], startOf(i)));
    pairs.forEach((pair, p) => {
      const weighted = amplitudes(look, pair).map((part, i) => part * weights[i >> 1]);
      const profile = sumWaves(weighted, rates, axis);
      for (let i = 0; i < axis.count; i++) {
        values[startOf(i) + 3 + p] = levelOf(profile[2 * i], profile[2 * i + 1]);
        values[startOf(i) + 3 + pairs.length + p] = Math.atan2(profile[2 * i + 1], profile[2 * i]) / DEGREE;
      }
    });
  });
  return { name: PROFILES_TABLE, columns, values };
}
