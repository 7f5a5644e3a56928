// By reciprocity the far field of currents x is bᵀx / 4π, with b the right side of the wave from that direction.
import { expect, test } from 'vitest';
import { excite, radiate } from '../../solver/bem/plane-waves.ts';
import { fillWithPhases } from '../../solver/linalg/dense/columns.ts';
import { denseMatrix, entryOf } from '../../solver/linalg/dense/matrix.ts';
import { add, magnitude, multiply, scale, subtract, ZERO } from '../../solver/math/complex.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { directionOf } from '../../solver/studies/rcs/directions.ts';
import { warmPool } from '../pools.ts';
import { onion } from '../scattering/shapes.ts';
import { surfaceOf } from './surfaces.ts';

test.each([1, 3, 5])('%d columns of electric and magnetic currents radiate as they receive', async (columns) => {
  const glass = { materials: { m: { epsilon: 2 } }, regions: { '*': 'm' } };
  const [{ surface, k }, job] = [await surfaceOf(onion([0.3, 0.4], 0.3, 2), glass, 2), quietJob(warmPool())];
  const directions = Array.from({ length: 263 }, (_, i) => directionOf({ theta: (7 * i) % 181, phi: 41 * i }));
  const [currents, sides] = [denseMatrix(surface.size, columns), denseMatrix(surface.size, 2 * directions.length)];
  fillWithPhases(currents, 1);
  await excite(surface, k, directions, sides, job);
  const amplitudes = await radiate(surface, k, directions, currents, job);
  for (const row of [0, 1, 200, 511, 512, 525]) {
    const term = (_, i) => multiply(entryOf(sides, i, row), entryOf(currents, i, columns - 1));
    const expected = scale(Array.from({ length: surface.size }, term).reduce(add, ZERO), 0.25 / Math.PI);
    const error = magnitude(subtract(entryOf(amplitudes, row, columns - 1), expected));
    expect(error).toBeLessThan(1e-11 * magnitude(expected));
  }
  expect(await radiate(surface, k, directions, currents, quietJob(warmPool(2)))).toEqual(amplitudes);
});
