// Windows as cosine series, w(t) = Σ a_m cos 2πmt for |t| ≤ ½. Being functions of the place and not of an index, they
// suit uneven steps. This file runs in the browser too.
import { WINDOW_TITLES, type WindowName } from '../../case/imaging-names.ts';
import type { Sampling } from './sampling.ts';

export interface Windowing {
  window: WindowName;
  /** Of a Taylor window, in decibels below the peak. */
  sideLobes: number;
}

const SERIES = { rectangular: [1], hann: [0.5, 0.5], hamming: [0.54, 0.46], blackman: [0.42, 0.5, 0.08] };

/** The window times the cell of each sample. They add up to 1, so a point keeps its level. */
export function weightsOver({ values, widths, middle, span, isClosed }: Sampling, windowing: Windowing): number[] {
  const { window, sideLobes } = windowing;
  const series = isClosed ? SERIES.rectangular : window === 'taylor' ? taylorSeries(sideLobes) : SERIES[window];
  return normalised(
    values.map((value, i) => {
      const turn = (2 * Math.PI * (value - middle)) / span;
      return widths[i] * series.reduce((sum, term, m) => sum + term * Math.cos(m * turn), 0);
    }),
  );
}

export function normalised(weights: number[]): number[] {
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}

/** Such as "Taylor window (35 dB)". */
export function describeWindow({ window, sideLobes }: Windowing): string {
  return `${WINDOW_TITLES[window]} window${window === 'taylor' ? ` (${sideLobes} dB)` : ''}`;
}

/**
 * Taylor's pattern moves the first n̄ − 1 zeros of the sinc to σ √(A² + (n − ½)²), where cosh πA is the peak over the
 * side lobes. n̄ is the least that reaches this level, 2A² + ½ rounded up.
 */
function taylorSeries(sideLobes: number): number[] {
  const a = Math.acosh(10 ** (sideLobes / 20)) / Math.PI;
  const count = Math.ceil(2 * a * a + 0.5);
  const squaredZero = (n: number): number => (count ** 2 * (a * a + (n - 0.5) ** 2)) / (a * a + (count - 0.5) ** 2);
  const moved = Array.from({ length: count - 1 }, (_, i) => i + 1);
  const factor = (m: number, n: number): number => (1 - m ** 2 / squaredZero(n)) / (n === m ? 1 : 1 - (m / n) ** 2);
  return [1, ...moved.map((m) => moved.reduce((product, n) => product * factor(m, n), (-1) ** (m + 1)))];
}
