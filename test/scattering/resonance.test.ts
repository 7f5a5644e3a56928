import { expect, test } from 'vitest';
import { RESONANCES, RESONANT_SPHERES, sweepAcross } from './resonance.ts';

test.each(Object.keys(RESONANT_SPHERES))('a %s has no spike at an interior resonance', async (name) => {
  const { error, spike } = await sweepAcross(RESONANT_SPHERES[name], RESONANCES[1], 9);
  expect(error).toBeLessThan(0.02);
  expect(spike).toBeLessThan(0.002);
});
