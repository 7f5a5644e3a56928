// Polynomial chaos: u(z) = Σ uₙ ψₙ(z), over the products ψₙ = Π ψ_nᵢ(zᵢ) of total degree |n| ≤ N. Its mean is u₀, and its
// variance the sum of the other squares. This file runs in the browser too.
import { memoize } from '../../math/memoize.ts';
import { recurrence, rescaling, type Density } from './polynomials.ts';

/** A multi-index, as its entries that are not zero. The axes ascend. */
export type Term = readonly (readonly [axis: number, degree: number])[];

export interface Basis {
  densities: readonly Density[];
  degree: number;
}

/** Values of the variables, an array for each axis. */
export type Draws = readonly Float64Array[];

export function binomial(n: number, k: number): number {
  let product = 1;
  for (let i = 1; i <= k; i++) product = (product * (n - k + i)) / i;
  return product;
}

export const termCount = (dimension: number, degree: number): number => binomial(dimension + degree, degree);

export const degreeOf = (term: Term): number => term.reduce((sum, [, degree]) => sum + degree, 0);

/** By total degree, so that those of a lower one come first. Stored models rely on this order. */
export const termsOf = memoize((dimension: number, degree: number): Term[] => {
  const ofTotal = (first: number, total: number): Term[] => {
    if (total === 0) return [[]];
    const terms: Term[] = [];
    for (let axis = first; axis < dimension; axis++)
      for (let own = total; own > 0; own--)
        for (const rest of ofTotal(axis + 1, total - own)) terms.push([[axis, own], ...rest]);
    return terms;
  };
  return Array.from({ length: degree + 1 }, (_, total) => ofTotal(0, total)).flat();
});

const numbering = memoize(
  (dimension: number, degree: number) => new Map(termsOf(dimension, degree).map((term, i) => [term.join(), i])),
);

/** Its place among the terms. Entries of degree 0 are allowed. */
export function indexOfTerm({ densities, degree }: Basis, term: Term): number {
  return numbering(densities.length, degree).get(term.filter(([, own]) => own > 0).join()) as number;
}

/** Every term that is nowhere above this one, with its entries of degree 0. */
export function termsUnder(term: Term): Term[] {
  return term.reduce<Term[]>(
    (heads, [axis, degree]) =>
      heads.flatMap((head) => Array.from({ length: degree + 1 }, (_, own): Term => [...head, [axis, own]])),
    [[]],
  );
}

/** Each term at every draw. */
export function basisValues({ densities, degree }: Basis, draws: Draws): Float64Array[] {
  const ones = new Float64Array(draws[0].length).fill(1);
  const factors = densities.map((density, axis) => {
    const [z, values] = [draws[axis], [ones, draws[axis]]];
    for (let k = 1; k < degree; k++) {
      const [back, forth, next] = [recurrence(density, k), recurrence(density, k + 1), new Float64Array(z.length)];
      for (let i = 0; i < z.length; i++) next[i] = (z[i] * values[k][i] - back * values[k - 1][i]) / forth;
      values.push(next);
    }
    return values;
  });
  return termsOf(densities.length, degree).map((term) => {
    if (term.length < 2) return term.length === 0 ? ones : factors[term[0][0]][term[0][1]];
    const product = ones.slice();
    for (const factor of term.map(([axis, own]) => factors[axis][own]))
      for (let i = 0; i < product.length; i++) product[i] *= factor[i];
    return product;
  });
}

/** Σ weights[k] · arrays[k]. Weights beyond the last array do not count. */
export function combine(arrays: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(arrays[0].length);
  let k = 0;
  // Four at a time, which saves passes over the sum.
  for (; k + 3 < arrays.length; k += 4) {
    const [a, b, c, d] = [arrays[k], arrays[k + 1], arrays[k + 2], arrays[k + 3]];
    const [p, q, r, s] = [weights[k], weights[k + 1], weights[k + 2], weights[k + 3]];
    for (let i = 0; i < sum.length; i++) sum[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
  }
  for (; k < arrays.length; k++) addMultiple(sum, weights[k], arrays[k]);
  return sum;
}

export function addMultiple(sum: Float64Array, factor: number, array: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * array[i];
}

/** Takes the coefficients of u(z) to those of u(τz). */
export function rescaler(basis: Basis, scale: number): (coefficients: Float64Array) => Float64Array {
  const { densities, degree } = basis;
  const tables = { normal: rescaling('normal', degree, scale), uniform: rescaling('uniform', degree, scale) };
  const terms = termsOf(densities.length, degree);
  const entries = terms.flatMap((term, from) =>
    termsUnder(term).flatMap((lower) => {
      const factor = lower.reduce((product, [axis, n], i) => product * tables[densities[axis]][n][term[i][1]], 1);
      return factor === 0 ? [] : [{ from, to: indexOfTerm(basis, lower), factor }];
    }),
  );
  return (coefficients) => {
    const scaled = new Float64Array(terms.length);
    for (const { from, to, factor } of entries) scaled[to] += factor * coefficients[from];
    return scaled;
  };
}

export function varianceOf(coefficients: Float64Array): number {
  return coefficients.reduce((sum, value, term) => (term > 0 ? sum + value * value : sum), 0);
}
