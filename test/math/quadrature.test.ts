import { expect, test } from 'vitest';
import { gaussRule, leanTetrahedronRule, tetrahedronRule, triangleRule } from '../../solver/math/quadrature.ts';

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

/** The largest relative error over all monomials up to the degree, against Dirichlet's a! b! c! / (a + b + c + d)!. */
function worstError({ points, weights }, dimension, degree) {
  let worst = 0;
  for (let code = 0; code < (degree + 1) ** dimension; code++) {
    const powers = Array.from(
      { length: dimension },
      (_, axis) => Math.floor(code / (degree + 1) ** axis) % (degree + 1),
    );
    const total = powers.reduce((a, b) => a + b);
    if (total > degree) continue;
    const term = (i) =>
      powers.reduce((value, power, axis) => value * points[dimension * i + axis] ** power, weights[i]);
    const exact = powers.reduce((value, power) => value * factorial(power), 1 / factorial(total + dimension));
    worst = Math.max(worst, Math.abs(weights.reduce((sum, _, i) => sum + term(i), 0) / exact - 1));
  }
  return worst;
}

test('every rule is exact to its degree', () => {
  for (let count = 1; count <= 40; count++) expect(worstError(gaussRule(count), 1, 2 * count - 1)).toBeLessThan(1e-12);
  for (let degree = 1; degree <= 30; degree++) expect(worstError(triangleRule(degree), 2, degree)).toBeLessThan(1e-12);
  for (let degree = 1; degree <= 7; degree++)
    expect(worstError(leanTetrahedronRule(degree), 3, degree)).toBeLessThan(1e-12);
  for (let degree = 1; degree <= 16; degree++)
    expect(worstError(tetrahedronRule(degree), 3, degree)).toBeLessThan(1e-12);
});
