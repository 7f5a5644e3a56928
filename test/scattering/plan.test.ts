// What the user is told before a solve.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { checkCase, InputError } from '../../solver/index.ts';
import { caseFile, ONE_METRE } from './cases.ts';
import { onion, shape, sphereSurface } from './shapes.ts';

const folder = mkdtempSync(join(tmpdir(), 'boresight-plan-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

function check(mesh, settings) {
  writeFileSync(join(folder, 'case.json'), JSON.stringify(caseFile(mesh, settings)));
  return checkCase(join(folder, 'case.json'), { threads: 2 });
}
const metal = (settings = {}) => check(sphereSurface(1, 0.4, 2), { boundaries: { skin: 'pec' }, ...settings });

test('a closed surface of order p has p² + p/2 currents per triangle, and a few dampers', async () => {
  const { unknowns, triangles, warnings } = await metal({ solver: { order: 3 } });
  expect(unknowns - 10.5 * triangles).toBeGreaterThan(16);
  expect(unknowns - 10.5 * triangles).toBeLessThan(60);
  expect(warnings).toEqual([]);
});

test('a coarse mesh gets a warning, unless the order may rise to meet it', async () => {
  expect((await metal({ solver: { order: 1 } })).warnings).toEqual([expect.stringMatching(/too coarse.*solver.order/)]);
  const faster = await metal({ study: { frequencies: 1.8 * ONE_METRE } });
  expect(faster.warnings).toEqual([]);
  expect(faster.order).toBeGreaterThan((await metal()).order);
});

test('a size that suggests the wrong unit gets a warning', async () => {
  // A small target may be meant, so its size is only stated.
  const small = await metal({ units: 'mm' });
  expect([small.warnings, small.notices.join('\n')]).toEqual([[], expect.stringMatching(/0\.002 wavelengths/)]);
  expect((await metal({ study: { frequencies: 3 } })).warnings[0]).toMatch(/2e-8 wavelengths.*"units"/);
  expect((await metal({ study: { frequencies: 1000 * ONE_METRE } })).warnings[0]).toMatch(/wavelengths.*"units"/);
});

test('the automatic order gives way to a memory limit, and says so', async () => {
  // Left to choose, it may keep the order and iterate instead.
  const direct = { solver: { method: 'direct' } };
  const free = await metal(direct);
  vi.stubEnv('BORESIGHT_MEMORY', String(free.memoryBytes - 1e6));
  const limited = await metal(direct);
  expect(limited.unknowns).toBeLessThan(free.unknowns);
  expect(limited.warnings).toContainEqual(expect.stringMatching(/lowered to fit/));
});

test('an unnamed void and shielded cells get notices', async () => {
  const hollow = await check(onion([0.2, 0.3], 0.2, 2), { regions: { v1: 'air' } });
  expect(hollow.notices).toContainEqual(expect.stringMatching(/void.*taken as metal/));
  const shut = await check(onion([0.2, 0.3], 0.2, 2, false), { regions: { '*': 'air' }, boundaries: { s0: 'pec' } });
  expect(shut.notices).toContainEqual(expect.stringMatching(/tetrahedra are shut in/));
  expect(shut.notices).not.toContainEqual(expect.stringMatching(/void/));
});

test('a surface that floats inside a volume is refused', async () => {
  const geo = `Box(1) = {-1, -1, -1, 2, 2, 2}; Rectangle(20) = {0, 0, 0, 0.5, 0.5};
    Physical Volume("v") = {1}; Physical Surface("s") = {20};`;
  const checking = check(shape(geo, { size: 0.7 }), { regions: { v: 'air' }, boundaries: { s: 'pec' } });
  await expect(checking).rejects.toThrow(InputError);
  await expect(checking).rejects.toThrow(/inside a meshed volume.*BooleanFragments/);
});

test('a model of open surfaces alone is refused', async () => {
  await expect(metal({ boundaries: { skin: 'open' } })).rejects.toThrow(/nothing.* scatters/i);
});

test('no order is spent where none would help', async () => {
  expect((await metal({ study: { frequencies: 1000 * ONE_METRE } })).order).toBeLessThan(4);
  const copper = { materials: { copper: { conductivity: 5.8e7 } }, regions: { v0: 'copper' } };
  const { order, notices } = await check(onion([0.2], 0.15, 2, false), copper);
  expect(order).toBeLessThan(4);
  expect(notices).toContainEqual(expect.stringMatching(/"copper".*"pec"/));
});
