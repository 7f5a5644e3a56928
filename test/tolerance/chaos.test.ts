import { expect, test } from 'vitest';
import { basisValues, rescaler, termsOf, varianceOf } from '../../solver/design/tolerance/chaos.ts';
import { drawsOf, normalQuantile } from '../../solver/design/tolerance/draws.ts';
import { fitChaos } from '../../solver/design/tolerance/fit.ts';
import { densityRule, rescaling } from '../../solver/design/tolerance/polynomials.ts';
import { fieldModes } from '../../solver/design/tolerance/principal.ts';
import { gridSize, sparseGrid } from '../../solver/design/tolerance/smolyak.ts';

const normals = (count) => new Array(count).fill('normal');
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const MOMENTS = {
  normal: (n) => (n % 2 ? 0 : factorial(n) / (2 ** (n / 2) * factorial(n / 2))),
  uniform: (n) => (n % 2 ? 0 : 3 ** (n / 2) / (n + 1)),
};

test.each([
  [10, 7, 162025],
  [5, 7, 5593],
  [10, 5, 8761],
  [100, 2, 201],
  [3, 5, 165],
  [10, 3, 221],
])('%i dimensions at level %i have the published %i points', (dimension, level, count) => {
  expect(gridSize(dimension, level)).toBe(count);
  if (count < 1e4) expect(sparseGrid(normals(dimension), level).nodes).toHaveLength(count);
});

test('the count is that of the grid where the level is above the dimension too', () => {
  for (const dimension of [1, 2, 3])
    for (const level of [2, 3, 4, 5, 8])
      expect(sparseGrid(normals(dimension), level).nodes).toHaveLength(gridSize(dimension, level));
});

test('a grid integrates total degree 2ℓ − 1, and a rule of twelve points degree 23', () => {
  const densities = ['normal', 'uniform', 'normal'];
  const { nodes } = sparseGrid(densities, 4);
  for (const term of termsOf(3, 7)) {
    const sum = nodes.reduce(
      (s, { point, shares }) => s + term.reduce((p, [i, n]) => p * point[i] ** n, shares.get(0)),
      0,
    );
    expect(sum).toBeCloseTo(
      term.reduce((p, [i, n]) => p * MOMENTS[densities[i]](n), 1),
      11,
    );
  }
  for (const [density, moment] of Object.entries(MOMENTS)) {
    const { points, weights } = densityRule(density, 12);
    expect(weights.reduce((sum, weight, i) => sum + weight * points[i] ** 22, 0) / moment(22)).toBeCloseTo(1, 12);
  }
});

test('rescaling has the closed form, and the published values', () => {
  const t = rescaling('normal', 7, 0.5);
  [-0.530330086, -0.459279327, 0.25].forEach((value, n) => expect(t[n][n < 2 ? n + 2 : n]).toBeCloseTo(value, 9));
  for (let n = 0; n <= 7; n++) {
    for (let k = 0; n + 2 * k <= 7; k++) {
      const exact = (Math.sqrt(factorial(n + 2 * k) / factorial(n)) * 0.5 ** n * (-0.375) ** k) / factorial(k);
      expect(t[n][n + 2 * k]).toBeCloseTo(exact, 13);
    }
  }
});

test.each([1, 0.5, 0.1])('ξ₁² + ξ₁ξ₂ has the mean τ² and the variance 3τ⁴ at τ = %f', (scale) => {
  const grid = sparseGrid(normals(2), 4);
  const { terms } = fitChaos(
    grid,
    grid.nodes.map(({ point: [a, b] }) => Float64Array.of(a * a + a * b)),
  );
  const scaled = rescaler(grid.basis, scale)(Float64Array.from(terms, ([value]) => value));
  expect(scaled[0]).toBeCloseTo(scale ** 2, 14);
  expect(varianceOf(scaled)).toBeCloseTo(3 * scale ** 4, 13);
});

test.each([[[]], [[0, 7, 20]]])('every term is recovered when the nodes %j fail', (failed) => {
  const grid = sparseGrid(['uniform', 'normal', 'normal'], 4);
  const values = basisValues(
    grid.basis,
    [0, 1, 2].map((i) => Float64Array.from(grid.nodes, ({ point }) => point[i])),
  );
  const outputs = grid.nodes.map((_, q) =>
    failed.includes(q) ? undefined : Float64Array.from(values, (own) => own[q]),
  );
  const { terms } = fitChaos(grid, outputs);
  expect(terms).toHaveLength(20);
  terms.forEach((term, i) => term.forEach((value, j) => expect(value).toBeCloseTo(Number(i === j), 11)));
});

test('the modes of a field add up to its covariance', () => {
  const places = Array.from({ length: 9 }, (_, i) => [0.3 * i, 0.5 * (i % 3)]);
  const modes = fieldModes(places);
  expect(modes.map(({ variance }) => variance)).toEqual(modes.map(({ variance }) => variance).sort((a, b) => b - a));
  for (const [i, [x, y]] of places.entries()) {
    const sum = modes.reduce((total, { variance, vector }) => total + variance * vector[2] * vector[i], 0);
    expect(sum).toBeCloseTo(Math.exp(-((x - 0.6) ** 2) - (y - 1) ** 2), 13);
  }
});

test('draws have the quantiles and the moments of their densities', () => {
  expect(normalQuantile(0.975)).toBeCloseTo(1.959963984540054, 9);
  expect(normalQuantile(1e-6)).toBeCloseTo(-4.753424308822899, 8);
  const draws = drawsOf([...normals(11), 'uniform'], 4096);
  draws.forEach((a, i) =>
    draws.forEach((b, j) =>
      expect(Math.abs(a.reduce((sum, x, q) => sum + x * b[q], 0) / 4096 - Number(i === j))).toBeLessThan(0.015),
    ),
  );
});
