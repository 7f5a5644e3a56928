// Polynomials that are orthonormal for a variable z of mean 0 and variance 1: Hermite's for a normal one, and Legendre's
// for a uniform one. This file runs in the browser too.
//
//   ψ₀ = 1,   b(k + 1) ψₖ₊₁ = z ψₖ − b(k) ψₖ₋₁
import { memoize } from '../../math/memoize.ts';
import type { Rule } from '../../math/quadrature.ts';

export type Density = 'normal' | 'uniform';

/** A uniform variable of variance 1 reaches this far. */
export const UNIFORM_REACH = Math.sqrt(3);

export function recurrence(density: Density, k: number): number {
  if (density === 'normal' || k === 0) return Math.sqrt(k);
  return (UNIFORM_REACH * k) / Math.sqrt(4 * k * k - 1);
}

/** ψ₀(z) to ψ_degree(z). */
export function polynomialsAt(density: Density, degree: number, z: number): number[] {
  const values = [1];
  for (let k = 0; k < degree; k++)
    values.push((z * values[k] - recurrence(density, k) * (values[k - 1] ?? 0)) / recurrence(density, k + 1));
  return values;
}

/** Gauss's rule, whose weights add up to 1. Its nodes lie between those of the rule before. */
export const densityRule: (density: Density, count: number) => Rule = memoize((density: Density, count: number) => {
  const reach = 2 * Math.sqrt(count);
  const fences = [-reach, ...(count > 1 ? densityRule(density, count - 1).points : []), reach];
  const isPositive = (z: number): boolean => polynomialsAt(density, count, z)[count] > 0;
  const roots = fences.slice(1).map((high, i) => {
    let low = fences[i];
    for (let halving = 0; halving < 60; halving++) {
      if (isPositive((low + high) / 2) === isPositive(high)) high = (low + high) / 2;
      else low = (low + high) / 2;
    }
    return high;
  });
  // The middle node must be exactly 0, for the rules of a sparse grid share it.
  const points = Float64Array.from(roots, (root, i) => (root - roots[count - 1 - i]) / 2);
  const weightAt = (z: number): number =>
    1 / polynomialsAt(density, count - 1, z).reduce((sum, value) => sum + value * value, 0);
  return { points, weights: points.map(weightAt) };
});

/** t[n][m] = E[ψₘ(τz) ψₙ(z)], so that ψₘ(τz) = Σ t[n][m] ψₙ(z). It vanishes unless m − n is even and not negative. */
export function rescaling(density: Density, degree: number, scale: number): number[][] {
  const { points, weights } = densityRule(density, degree + 1);
  const [own, scaled] = [1, scale].map((factor) =>
    Array.from(points, (z) => polynomialsAt(density, degree, factor * z)),
  );
  return own[0].map((_, n) =>
    own[0].map((_, m) => {
      if (m < n || (m - n) % 2 === 1) return 0;
      return m === n ? scale ** n : weights.reduce((sum, weight, q) => sum + weight * own[q][n] * scaled[q][m], 0);
    }),
  );
}
