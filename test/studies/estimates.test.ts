import { afterEach, expect, test, vi } from 'vitest';
import { checkCase } from '../../solver/index.ts';
import { processBytes, roomForArrays } from '../../solver/parallel/footprint.ts';
import { inFolder } from '../scattering/cases.ts';

afterEach(() => vi.unstubAllEnvs());

test('arrays that fill their room bring the process to its limit', () => {
  const mesh = { tetrahedra: { count: 3000 }, triangles: { count: 500 } };
  for (const threads of [1, 4, 16]) {
    for (const memoryBytes of [4.5e8, 1e9, 6.4e10]) {
      const room = roomForArrays({ threads, memoryBytes }, mesh);
      expect(processBytes(room.memoryBytes, threads, mesh) / memoryBytes).toBeCloseTo(1, 12);
    }
  }
});

test('the degrees that a slender body is likely to reach are counted, and need not fit', async () => {
  const file = (spectral) => ({
    units: 'mm',
    geometry: { solids: [{ name: 'body', type: 'ellipsoid', radii: [200, 40, 25] }] },
    regions: { body: 'pec' },
    study: { type: 'rcs', frequencies: '500 MHz', monostatic: { theta: 90, phi: 0 } },
    solver: { method: 'spectral', spectral },
  });
  const check = (spectral = {}) => inFolder(file(spectral), (path) => checkCase(path, { threads: 1 }));
  vi.stubEnv('BORESIGHT_MEMORY', '4GB');
  const free = await check();
  const capped = await check({ highestDegree: free.order });
  expect(free.memoryBytes).toBeGreaterThan(1.2 * capped.memoryBytes);

  const limit = Math.ceil(capped.memoryBytes);
  vi.stubEnv('BORESIGHT_MEMORY', String(limit));
  const cramped = await check();
  expect(cramped.order).toBe(free.order);
  expect(cramped.memoryBytes).toBeLessThanOrEqual(limit);
});
