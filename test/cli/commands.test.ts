import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { mieAmplitudes } from '../../solver/index.ts';
import { MESH, scratch, writeCase } from '../studies/scratch.ts';
import { boresight, launcher, readCsv } from './boresight.ts';

test('an example is copied, stops at Ctrl-C with its rows kept, and agrees with the Mie series', async () => {
  const cwd = scratch();
  expect(boresight(['examples', 'metal-sphere'], { cwd }).stdout).toContain('boresight solve metal-sphere/case.json');
  const command = ['solve', 'metal-sphere/case.json', '--out', 'out', '--set', 'highest=400 MHz', '--threads', '1'];
  const table = join(cwd, 'out', 'monostatic.csv');
  const summary = () => JSON.parse(readFileSync(join(cwd, 'out', 'summary.json'), 'utf8'));

  // A sweep that is far too long to end before the signal arrives.
  const endless = [...launcher(), ...command, '--set', 'step=10 kHz'];
  const child = spawn(process.execPath, endless, { cwd, stdio: 'ignore' });
  const exit = once(child, 'exit');
  await vi
    .waitUntil(() => existsSync(table) || child.exitCode !== null, { timeout: 200_000 })
    .finally(() => child.kill('SIGINT'));
  expect(await exit).toEqual([130, null]);
  expect(summary()).toMatchObject({ status: 'interrupted', frequenciesSolved: readCsv(table).length });

  const { status, stdout, stderr } = boresight(command, { cwd });
  expect([status, summary().status, summary().threads]).toEqual([0, 'finished', 1]);
  expect(stdout).toContain('4 frequencies solved');
  expect(stderr).toMatch(/^ +0% .* left {2}100 MHz \(1 of 4\)/m);
  expect(stderr).not.toContain('\x1b');
  const rows = readCsv(table);
  expect(rows.map((row) => row.frequency_hz)).toEqual([1e8, 2e8, 3e8, 4e8]);
  for (const row of rows) {
    const [{ vv }] = mieAmplitudes({ core: { radius: 0.1524, surface: 'pec' }, layers: [] }, row.frequency_hz, [0]);
    expect(row.vv_dbsm).toBeCloseTo(10 * Math.log10(4 * Math.PI * (vv.re ** 2 + vv.im ** 2)), 1);
  }
});

test.each([
  [
    ['solve', 'case.json', '--out', 'out', '--set', 'f=3 mm'],
    2,
    /^error: case.json, line \d+, study.frequencies: .*\n$/,
  ],
  [['solve', 'case.json'], 2, /required option '--out/],
  [['check', 'case.json', '--threads', 'many'], 2, /^error: --threads: give a whole number/],
  [['check', 'case.json'], 3, /unknowns need about .* BORESIGHT_MEMORY allows 1 MB/],
  [['examples', 'plates'], 2, /Did you mean "plate"/],
])('%j ends with status %d and no stack trace', (args, expected, message) => {
  const cwd = dirname(writeCase());
  const { status, stderr } = boresight(args, { cwd, env: { BORESIGHT_MEMORY: '1MB' } });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, readdirSync(cwd).sort()]).toEqual([expected, ['case.json', 'model.msh']]);
});

test('mesh-info counts elements and lists groups', () => {
  const info = JSON.parse(boresight(['mesh-info', 'a.msh', '--json'], { cwd: scratch({ 'a.msh': MESH }) }).stdout);
  expect(info).toMatchObject({ nodes: 6, tetrahedra: 2, triangles: 3, boundingBox: { min: [0, 0, -1] } });
  expect(info.groups).toContainEqual({ dimension: 3, tag: 3, name: 'all', elements: 2 });
});

test('doctor says how to get what is missing', () => {
  const { status, stdout } = boresight(['doctor'], { env: { PATH: scratch(), BORESIGHT_BLAS: 'wasm' } });
  expect(status).toBe(0);
  expect(stdout).toMatch(/unset BORESIGHT_BLAS[^]*Gmsh +not found[^]*To get it/);
});
