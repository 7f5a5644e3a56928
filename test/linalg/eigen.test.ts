import { expect, test } from 'vitest';
import { columnValues } from '../../solver/linalg/dense/matrix.ts';
import { largestEigenpairs } from '../../solver/linalg/eigen/arnoldi.ts';

// Two unconnected chains with 1 + j on the diagonal, 1.1 above it and 1 / 1.1 below. Each eigenvalue comes twice.
function multiplyChains(x, n) {
  return x.map((own, at) => {
    const link = (at >> 1) % n;
    const neighbours = (link < n - 1 ? 1.1 * x[at + 2] : 0) + (link > 0 ? x[at - 2] / 1.1 : 0);
    return own + (at % 2 ? x[at - 1] : -x[at + 1]) + neighbours;
  });
}

test.each([3, 40])('finds the double eigenvalues of unsymmetric chains of %i, with independent vectors', (n) => {
  const apply = (block) => {
    for (let column = 0; column < block.columns; column++)
      columnValues(block, column).set(multiplyChains(columnValues(block, column), n));
  };
  const pairs = largestEigenpairs({ size: 2 * n, apply, count: 4, block: 2 });
  expect(pairs).toHaveLength(4);
  pairs.forEach(({ value: { re, im }, vector }, i) => {
    expect([re, im]).toEqual(
      [1 + 2 * Math.cos((Math.PI * (1 + (i >> 1))) / (n + 1)), 1].map((x) => expect.closeTo(x, 8)),
    );
    const residual = multiplyChains(vector, n).map(
      (y, at) => y - re * vector[at] - im * (at % 2 ? vector[at - 1] : -vector[at + 1]),
    );
    expect(Math.hypot(...residual) / Math.hypot(...vector)).toBeLessThan(1e-9);
  });
  const [first, second] = pairs.map(
    ({ vector }) => Math.hypot(vector[0], vector[1]) / Math.hypot(vector[2 * n], vector[2 * n + 1]),
  );
  expect(Math.abs(Math.log(first / second))).toBeGreaterThan(1e-3);
});
