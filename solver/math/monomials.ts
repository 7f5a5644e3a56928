// Polynomials on the reference triangle in the monomials 1, u, v, u², uv, v², …, so that a lower degree is a prefix.
import { memoize } from './memoize.ts';
import { lattice, nodesPerElement } from './simplex.ts';

export function monomialCount(degree: number): number {
  return nodesPerElement(2, degree);
}

export function evaluateMonomials(degree: number, u: number, v: number, values: Float64Array): void {
  values[0] = 1;
  for (let d = 1, at = 1; d <= degree; d++) {
    for (let i = 0; i < d; i++, at++) values[at] = values[at - d] * u;
    values[at] = values[at - d - 1] * v;
    at++;
  }
}

/** The Lagrange polynomial of each lattice node, multiplied out from its linear factors (degree·λ − l)/(l + 1). */
const lagrangeCoefficients = memoize((degree: number): Float64Array[] =>
  lattice(2, degree).map((label) => {
    let product = new Float64Array(monomialCount(degree));
    product[0] = 1;
    label.forEach((power, vertex) => {
      const [one, u, v] = vertex === 0 ? [1, -1, -1] : [0, 2 - vertex, vertex - 1];
      for (let l = 0; l < power; l++) {
        const next = new Float64Array(product.length);
        for (let d = 0, at = 0; d < degree; d++) {
          for (let i = 0; i <= d; i++, at++) {
            next[at] += (product[at] * (degree * one - l)) / (l + 1);
            next[at + d + 1] += (product[at] * degree * u) / (l + 1);
            next[at + d + 2] += (product[at] * degree * v) / (l + 1);
          }
        }
        product = next;
      }
    });
    return product;
  }),
);

/** The coefficients of the polynomial that takes the given value at each node of `lattice(2, degree)`. */
export function interpolate(
  degree: number,
  valueAt: (node: number) => number,
  coefficients: Float64Array = new Float64Array(monomialCount(degree)),
): Float64Array {
  const shapes = lagrangeCoefficients(degree);
  coefficients.fill(0);
  for (let node = 0; node < shapes.length; node++) {
    const value = valueAt(node);
    for (let i = 0; i < shapes.length; i++) coefficients[i] += value * shapes[node][i];
  }
  return coefficients;
}

/** The coefficients of the derivative by u (axis 0) or v (axis 1). Those of the highest degree are left at zero. */
export function differentiate(
  degree: number,
  coefficients: Float64Array,
  axis: number,
  derivative: Float64Array = new Float64Array(coefficients.length),
): Float64Array {
  for (let d = 0, at = 0; d < degree; d++) {
    for (let i = 0; i <= d; i++, at++) derivative[at] = ((axis ? i : d - i) + 1) * coefficients[at + d + 1 + axis];
  }
  return derivative;
}
