import { expect, test } from 'vitest';
import { differentiate, evaluateMonomials, interpolate, monomialCount } from '../../solver/math/monomials.ts';
import { latticeCells, latticePoints } from '../../solver/math/simplex.ts';

test.each([2, 3])('the lattice cells of dimension %i are as many as fill the simplex, all different', (dimension) => {
  for (const order of [1, 2, 3, 4]) {
    const cells = latticeCells(dimension, order).map((cell) => cell.toSorted().join());
    expect(new Set(cells).size).toBe(order ** dimension);
  }
});

test('interpolation reproduces a polynomial and its derivatives', () => {
  const f = (u, v) => (1 + 2 * u - 3 * v) ** 5;
  const points = latticePoints(2, 6);
  const coefficients = interpolate(6, (node) => f(points[2 * node], points[2 * node + 1]));
  const monomials = new Float64Array(monomialCount(6));
  evaluateMonomials(6, 0.31, 0.17, monomials);
  const at = (polynomial) => polynomial.reduce((sum, c, i) => sum + c * monomials[i], 0);
  expect(at(coefficients)).toBeCloseTo(1.11 ** 5, 9);
  expect(at(differentiate(6, coefficients, 0))).toBeCloseTo(10 * 1.11 ** 4, 9);
  expect(at(differentiate(6, coefficients, 1))).toBeCloseTo(-15 * 1.11 ** 4, 9);
});
