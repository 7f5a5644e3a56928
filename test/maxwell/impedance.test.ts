import { expect, test } from 'vitest';
import { complex, ONE } from '../../solver/math/complex.ts';
import { conductorImpedance } from '../../solver/maxwell/impedance.ts';
import { mieError, scatter } from '../scattering/cases.ts';
import { sphereSurface } from '../scattering/shapes.ts';

test('copper has 26.1 mΩ per square at 10 GHz, and as much reactance', () => {
  const { re, im } = conductorImpedance(5.8e7, 1, 1e10);
  expect([re, im]).toEqual([expect.closeTo(0.02609, 5), expect.closeTo(0.02609, 5)]);
});

test('thin layers of high index act as their impedance, in their order', async () => {
  const materials = { inner: { epsilon: [900, 100] }, outer: { epsilon: [20, 2], mu: [30, 12] } };
  const layers = ['inner', 'outer'].map((material) => ({ material, thickness: 0.002 }));
  const settings = { materials, boundaries: { skin: { type: 'coated', layers } }, solver: { order: 3 } };
  const { bistatic } = await scatter(sphereSurface(0.3, 0.2, 4), settings);
  const sphere = {
    core: { radius: 0.296, surface: 'pec' },
    layers: [
      { radius: 0.298, epsilon: complex(900, -100), mu: ONE },
      { radius: 0.3, epsilon: complex(20, -2), mu: complex(30, -12) },
    ],
  };
  expect(mieError(bistatic, sphere).amplitude).toBeLessThan(0.01);
});
