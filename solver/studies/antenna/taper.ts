// Amplitudes that fall towards the edges of an array. This file runs in the browser too.
import type { TAPERS } from '../../case/feed-names.ts';
import { dot, minus, norm, times, unit, type Vector } from '../../math/vector.ts';

export type Taper = (typeof TAPERS)[number];

/** Ports closer than this share of the spacing stand in one row. */
const SAME_ROW = 0.25;

/** The product of a window along each axis of the array, with 1 as the largest. `sideLobes` is in decibels. */
export function taperOver(positions: Vector[], taper: Taper, sideLobes: number): number[] {
  const windows = rowsOf(positions).map((rows) => {
    const count = Math.max(...rows) + 1;
    return rows.map((row) => WINDOWS[taper](row, count, sideLobes));
  });
  const amplitudes = positions.map((_, port) => windows.reduce((product, window) => product * window[port], 1));
  return amplitudes.map((amplitude) => amplitude / Math.max(...amplitudes));
}

/** The row of each port along each axis. An axis is the shortest step between ports that is across the axes before it. */
function rowsOf(positions: Vector[]): number[][] {
  let steps = positions.flatMap((a, i) => positions.slice(0, i).map((b) => minus(a, b)));
  let least = 1e-3 * steps.reduce((most, step) => Math.max(most, norm(step)), 0);
  const rows: number[][] = [];
  while ((steps = steps.filter((step) => norm(step) > least)).length > 0) {
    const shortest = steps.reduce((best, step) => (norm(step) < norm(best) ? step : best));
    const axis = unit(shortest);
    least = SAME_ROW * norm(shortest);
    const places = positions.map((position) => dot(position, axis));
    const starts = places.toSorted((a, b) => a - b).filter((x, i, sorted) => i > 0 && x - sorted[i - 1] > least);
    rows.push(places.map((place) => starts.filter((start) => start <= place).length));
    steps = steps.map((step) => minus(step, times(axis, dot(step, axis))));
  }
  return rows;
}

const WINDOWS: Record<Taper, (i: number, count: number, sideLobes: number) => number> = {
  uniform: () => 1,
  cosine: (i, count) => Math.sin((Math.PI * (i + 0.5)) / count),
  binomial: (i, count) => Array.from({ length: i }, (_, j) => (count - 1 - j) / (j + 1)).reduce((a, b) => a * b, 1),
  chebyshev: dolph,
};

/** The inverse transform of the array factor T_(n−1)(x₀ cos ψ/2), where T_(n−1)(x₀) is the peak over the side lobes. */
function dolph(i: number, count: number, sideLobes: number): number {
  const degree = count - 1;
  const x0 = Math.cosh(Math.acosh(10 ** (sideLobes / 20)) / degree);
  const chebyshev = (x: number): number =>
    Math.abs(x) <= 1
      ? Math.cos(degree * Math.acos(x))
      : Math.sign(x) ** degree * Math.cosh(degree * Math.acosh(Math.abs(x)));
  const angles = Array.from({ length: count }, (_, k) => (Math.PI * k) / count);
  return angles.reduce((sum, half) => sum + chebyshev(x0 * Math.cos(half)) * Math.cos((2 * i - degree) * half), 0);
}
