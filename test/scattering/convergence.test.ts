import { expect, test } from 'vitest';
import { fieldConvergence } from './convergence.ts';

// `npm run validate -- rates` goes up to order 6.
test.each([1, 2, 3, 4])('the field converges as hᵖ at order %i', async (order) => {
  const { errors, rate } = await fieldConvergence(order, order <= 2 ? [2, 4] : [1, 2]);
  expect(rate).toBeGreaterThan(order - 0.15);
  expect(errors[1]).toBeLessThan(0.1 / 4 ** (order - 1));
});
