import { describe, expect, test } from 'vitest';
import { quietJob } from '../../solver/parallel/job.ts';
import { warmPool } from '../pools.ts';
import { ALGORITHMS, coilCube, kernelIdentities, mixedCube, solveCoil } from './cubes.ts';
import { SQUARE_ERRORS, squareError } from './square.ts';

const pool = warmPool();
const job = quietJob(pool);

test('the eddy currents on a square have the published error', async () => {
  expect(await squareError(16, job)).toBeCloseTo(SQUARE_ERRORS[16], 7);
});

describe('the mixed form', () => {
  test.each([0, 1 / 4])('takes five steps at k = %s', async (k) => {
    const { sizes, steps, errors } = await mixedCube({ boxes: 4, k }, job);
    expect([...sizes, steps]).toEqual([316, 27, 5]);
    [0.87671, 1.6149].forEach((error, i) => expect(errors[i]).toBeCloseTo(error, k ? 3 : 5));
  });

  test('needs no more with materials, once its weight follows them', async () => {
    expect((await mixedCube({ boxes: 4, octants: 1 }, job)).steps).toBe(18);
    expect((await mixedCube({ boxes: 4, octants: 20, weight: 160 ** -2 }, job)).steps).toBeLessThanOrEqual(5);
  });
});

describe('the kernel-corrected solvers', () => {
  const cube = coilCube(4);

  test('have a kernel without curl, whose matrix is that of the potentials', async () => {
    expect(Math.max(...(await kernelIdentities(cube, job)))).toBeLessThan(1e-13);
  });

  test('agree with a direct solve and conserve charge, with a conductor beside air', async () => {
    for (const { converged, difference, charge } of await solveCoil(cube, [0, 1], ALGORITHMS, job, true)) {
      expect(converged).toBe(true);
      expect(Math.max(difference, charge)).toBeLessThan(1e-4);
    }
  });
});
