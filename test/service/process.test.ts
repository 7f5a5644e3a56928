import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { unpack } from '../../solver/results/packed.ts';
import { area, BLOCKS, pathOf } from '../scene/shapes.ts';
import { scratch, writeCase } from '../studies/scratch.ts';
import { startService } from './client.ts';

const heard = { steps: [], progress: [], onProgress: (progress) => progress };
const { solver, disconnect } = startService({
  onStep: (_, fraction) => void heard.steps.push(fraction),
  onProgress: (progress) => void heard.progress.push(heard.onProgress(progress)),
});
afterAll(disconnect);

const sweep = (count) =>
  writeCase({ study: { frequencies: { from: '20 GHz', to: '30 GHz', count } }, solver: { order: 1 } });

function sharesMemory(value) {
  if (ArrayBuffer.isView(value)) return value.buffer instanceof SharedArrayBuffer;
  return typeof value === 'object' && Object.values(value ?? {}).some(sharesMemory);
}

test('a mesh becomes a scene, with progress, and can be cut', async () => {
  const out = join(scratch(), 'scene');
  await solver.writeScene(pathOf(BLOCKS), out);
  expect(area(...unpack(readFileSync(out)).surfaces)).toBeCloseTo(48, 5);
  expect(heard.steps).toEqual(heard.steps.toSorted((a, b) => a - b));
  expect([heard.steps.length > 5, heard.steps.at(-1)]).toEqual([true, 1]);
  expect(area(...(await solver.section(pathOf(BLOCKS), { origin: [0, 0.7, 0], normal: [0, 1, 0] })))).toBeCloseTo(9, 5);
});

test('an error arrives as its name and message', async () => {
  const error = await solver.writeScene(join(scratch(), 'none.msh'), 'unused').catch((reason) => reason);
  expect(error).toEqual({ name: 'InputError', message: expect.stringContaining('no such file') });
});

test('a cancelled solve keeps its frequencies, resumes, and can be viewed', async () => {
  const [path, folder] = [sweep(40), scratch()];
  heard.onProgress = (progress) => (progress.solved > 0 && void solver.cancel(), progress);
  await expect(solver.solve(path, folder, 1)).rejects.toMatchObject({ name: 'Cancelled' });
  const { summary } = await solver.results(folder);
  expect(summary.status).toBe('interrupted');
  expect([heard.progress[0].residual, heard.progress.at(-1).residual < 1e-6]).toEqual([undefined, true]);

  heard.onProgress = (progress) => progress;
  heard.progress = [];
  expect(await solver.solve(path, folder, 1)).toMatchObject({ status: 'finished', frequenciesSolved: 40 });
  expect(heard.progress[0].solved).toBe(summary.frequenciesSolved);
  const results = await solver.results(folder);
  expect(results.tables[0].values.length / results.tables[0].columns.length).toBe(80);
  expect(sharesMemory(results)).toBe(false);
});

test('a kept solution gives currents, slices and a pattern', async () => {
  const folder = scratch();
  await solver.solve(writeCase({ study: { keepSolution: true }, solver: { order: 1 } }), folder, 1);
  expect((await solver.results(folder)).solutions).toEqual({ frequencies: [3e9], incident: { theta: 90, phi: 0 } });
  const far = { origin: [0, 0, 1], normal: [0, 0, 1], width: 0.1, resolution: 4 };
  const fields = [
    await solver.currents(folder, 3e9),
    await solver.pattern(folder, 3e9),
    await solver.slice(folder, 3e9, far),
  ];
  expect(sharesMemory(fields)).toBe(false);
  // A metre from a target of a millimetre, only the incident wave of 1 V/m is left.
  expect(Math.hypot(...fields[2].quantities.find(({ name }) => name === 'E_v').values.subarray(0, 6))).toBeCloseTo(
    1,
    3,
  );
});

test('the process ends with its host, and leaves the run whole', async () => {
  const folder = scratch();
  const status = await new Promise((resolve) => {
    const other = startService({ onProgress: ({ solved }) => void (solved > 0 && resolve(other.disconnect())) });
    void other.solver.solve(sweep(5000), folder, 1);
  });
  const { summary } = await solver.results(folder);
  expect([status, summary.status, summary.frequenciesSolved > 0]).toEqual([0, 'interrupted', true]);
  expect(readdirSync(folder).filter((name) => name.includes('lock'))).toEqual([]);
});
