// Integrated Legendre polynomials on (−1, 1). The modes 0 and 1 are the hats (1 ∓ x) / 2, and the bubbles are
//
//   N_k = (P_k − P_{k−2}) / √(4k − 2),        whose slopes √(k − ½) P_{k−1} are orthonormal.
import { memoize } from '../../math/memoize.ts';
import { gaussRule } from '../../math/quadrature.ts';

/** By mode, at one point. */
export interface Modes {
  values: number[];
  slopes: number[];
  bends: number[];
}

export function modesAt(degree: number, x: number): Modes {
  const modes = { values: [(1 - x) / 2, (1 + x) / 2], slopes: [-0.5, 0.5], bends: [0, 0] };
  for (let k = 2, before = 1, last = x, lastSlope = 1; k <= degree; k++) {
    const next = ((2 * k - 1) * x * last - (k - 1) * before) / k;
    modes.values.push((next - before) / Math.sqrt(4 * k - 2));
    modes.slopes.push(Math.sqrt(k - 0.5) * last);
    modes.bends.push(Math.sqrt(k - 0.5) * lastSlope);
    [before, last, lastSlope] = [last, next, x * lastSlope + k * last];
  }
  return modes;
}

/** Gauss's rule on (−1, 1). */
export const nodesOf = memoize((count: number): { x: number; weight: number }[] => {
  const { points, weights } = gaussRule(count);
  return Array.from(points, (t, i) => ({ x: 2 * t - 1, weight: 2 * weights[i] }));
});

/** ∫ N_i N_j */
export const massOf = memoize((degree: number): number[][] => {
  const samples = nodesOf(degree + 1).map(({ x, weight }) => ({ weight, ...modesAt(degree, x) }));
  const modes = [...samples[0].values.keys()];
  return modes.map((i) =>
    modes.map((j) => samples.reduce((sum, at) => sum + at.weight * at.values[i] * at.values[j], 0)),
  );
});

/** Row i gives mode i of a polynomial on the stretch between two points, from its modes on the whole. */
export const restrictionOf = memoize((degree: number, from: number, to: number): number[][] => {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const rows = [from, to].map((x) => modesAt(degree, x).values);
  const samples = nodesOf(degree).map(({ x, weight }) => ({
    weight: weight * half,
    part: modesAt(degree, x).slopes,
    whole: modesAt(degree, middle + half * x).slopes,
  }));
  const entry = (i: number, j: number): number =>
    samples.reduce((sum, at) => sum + at.weight * at.part[i] * at.whole[j], 0);
  for (let i = 2; i <= degree; i++) rows.push(rows[0].map((_, j) => (j < i ? 0 : entry(i, j))));
  return rows;
});

/**
 * What the values of f at both ends and at `count` nodes each add to the modes of its projection, which keeps the ends
 * and has the bubbles  ∫ f′ N′ = [f N′] − ∫ f N″.
 */
export const projectionOf = memoize((degree: number, count: number): { x: number; shares: number[] }[] => [
  ...[-1, 1].map((x) => {
    const { values, slopes } = modesAt(degree, x);
    return { x, shares: values.map((value, k) => (k < 2 ? value : x * slopes[k])) };
  }),
  ...nodesOf(count).map(({ x, weight }) => ({ x, shares: modesAt(degree, x).bends.map((bend) => -weight * bend) })),
]);
