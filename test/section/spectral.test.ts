import { afterAll, describe, expect, it } from 'vitest';
import { complex, magnitude } from '../../solver/math/complex.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { planSpectral } from '../../solver/section/spectral/plan.ts';
import { amplitudesOf, circle, cylinderModel, requestFor } from './models.ts';
import { cylinderAmplitudes, largestError } from './series.ts';
import { solveSquare } from './torn-square.ts';

const job = quietJob(new Pool(1));
afterAll(() => job.pool.close());

describe('FETI-DP', () => {
  it('takes the published number of steps', async () => {
    const { steps, error, factored } = await solveSquare({ k: 11, degree: 8, primal: 3 }, job);
    expect(Math.abs(steps - 10)).toBeLessThanOrEqual(2);
    expect(error).toBeLessThan(1e-6);
    expect(factored).toBe(1);
  });

  it('needs its Robin terms at a resonance of the elements', async () => {
    const square = { k: 8.370213744673311, cells: 4, degree: 10, primal: 3 };
    expect((await solveSquare(square, job)).error).toBeGreaterThan(1e-5);
    expect((await solveSquare({ ...square, isResonanceProof: true }, job)).error).toBeLessThan(1e-7);
  });

  it('joins elements of other degrees across hanging vertices', async () => {
    const depthAt = (column, row) => (row === 1 && column < 3 ? column : 0);
    const square = { k: 3, cells: 4, depthAt, degree: (quad) => 7 + (quad % 2), primal: 2 };
    expect((await solveSquare(square, job)).error).toBeLessThan(1e-7);
  });
});

describe('spectral elements', () => {
  it('scatter as the series of a coated cylinder under a sheet does', async () => {
    const layers = [{ radius: 1, epsilon: complex(3, -0.5), mu: 1.5, sheet: complex(300, -40) }];
    const [cylinder, angles] = [{ core: { radius: 0.5, wall: 'pec' }, layers }, [0, 1, 2, 3]];
    const solver = await planSpectral(cylinderModel(cylinder), requestFor(2, { accuracy: 1e-2 }));
    for (const polarisation of ['tm', 'te']) {
      const { amplitudes, fieldAt } = await amplitudesOf(solver, 2, polarisation, angles, job);
      expect(largestError(amplitudes, cylinderAmplitudes(cylinder, 2, polarisation, angles))).toBeLessThan(1e-4);
      const [inMetal, onMetal] = fieldAt([[0, 0], circle(0.500001)(0.1)]).map(magnitude);
      expect(inMetal).toBe(0);
      expect(onMetal < 1e-3).toBe(polarisation === 'tm');
    }
  });
});
