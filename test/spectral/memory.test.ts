// V8 does not count shared arrays, so they are freed only on request, and a request takes as long as a small solve.
import { afterEach, expect, test, vi } from 'vitest';
import { solveOnPool } from '../../solver/design/solve.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { SpectralSystem } from '../../solver/spectral/system.ts';
import { directionOf } from '../../solver/studies/rcs/directions.ts';
import { warmPool } from '../pools.ts';
import { inFolder } from '../scattering/cases.ts';
import { ball } from './published.ts';

function countReleases() {
  const run = vi.spyOn(Pool.prototype, 'run');
  return () => run.mock.calls.filter(([task]) => task.name === 'collectOnWorker').length;
}

afterEach(() => vi.restoreAllMocks());

test('a sweep of a small body does not stop for garbage at each frequency', async () => {
  const file = {
    units: 'm',
    geometry: { solids: [{ name: 'a', type: 'sphere', radius: 0.1 }] },
    regions: { a: 'pec' },
    study: { type: 'rcs', frequencies: [1e6, 2e6, 3e6, 4e6], monostatic: { theta: 0, phi: 0 } },
    solver: { method: 'spectral' },
  };
  const releases = countReleases();
  // `solveWarm` would add releases of its own, for what earlier tests have left in this process.
  await inFolder(file, (path, out) => solveOnPool(path, { out }, warmPool()));
  expect(releases()).toBe(0);
});

test('a large block of directions is freed before the next', async () => {
  const [job, direction] = [quietJob(warmPool()), directionOf({ theta: 30, phi: 20 })];
  const system = await SpectralSystem.assemble({ body: ball(1), k: 1, degree: 21, formulation: 'resonance-free' }, job);
  const [solution, releases] = [await system.solve([direction], job), countReleases()];
  const { values } = await system.radiate(Array(1025).fill(direction), solution, job);
  expect(releases()).toBe(1);
  expect(values[4 * 1024]).toBeCloseTo(values[0], 12);
});
