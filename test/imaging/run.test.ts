import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { image } from '../../solver/cli/image.ts';
import { expectedTables } from '../../solver/design/study-tables.ts';
import { checkCase, solveCase } from '../../solver/index.ts';
import { defaultPlots, offeredPlots } from '../../solver/report/plots/defaults.ts';
import { figureOf } from '../../solver/report/plots/figure.ts';
import { imagingSection } from '../../solver/report/sections/imaging.ts';
import { readSolvedCase, readSolvedMesh } from '../../solver/report/solved-case.ts';
import { LEDGER } from '../../solver/results/folder.ts';
import { readRun } from '../../solver/results/read.ts';
import { readCsv } from '../cli/boresight.ts';
import { solveWarm } from '../scattering/cases.ts';
import { scratch } from '../studies/scratch.ts';

/** In millimetres, from the largest down. No mirror or turn maps them onto each other. */
const SPHERES = [
  { radius: 3, centre: [70, 25, 0] },
  { radius: 2.6, centre: [-15, -65, 0] },
  { radius: 2.2, centre: [-55, 40, 0] },
];
const STUDY = {
  type: 'rcs',
  frequencies: { from: '4 GHz', to: '9 GHz', count: 8 },
  monostatic: { theta: 90, phi: { from: -20, to: 40, step: 4 } },
};
const CASE = {
  units: 'mm',
  geometry: {
    solids: SPHERES.map((each, i) => ({ name: `s${i}`, type: 'sphere', ...each })),
    meshing: { preset: 'draft' },
  },
  regions: { s0: 'pec', s1: 'pec', s2: 'pec' },
  solver: { order: 1 },
};
const FILES = ['range-profiles.csv', 'isar-image.csv', 'isar-peaks.csv'];

const folder = scratch({});
const out = join(folder, 'out');
let plain, beforeLast;

function caseWith(study, rest = {}) {
  const path = join(folder, 'spheres.json');
  writeFileSync(path, JSON.stringify({ ...CASE, study: { ...STUDY, ...study }, ...rest }));
  return path;
}

async function solve(study, options = {}) {
  const notices = [];
  const summary = await solveWarm(caseWith(study), { out, onMessage: (_, text) => notices.push(text), ...options });
  return { summary, notices: notices.join('\n') };
}

function expectSpheres(path) {
  const peaks = readCsv(path).slice(0, 3);
  const misses = SPHERES.map(({ centre: [x, y] }, i) => Math.hypot(1e3 * peaks[i].x_m - x, 1e3 * peaks[i].y_m - y));
  // The finer cell is 22 mm.
  expect(Math.max(...misses)).toBeLessThan(4);
}

beforeAll(async () => {
  await solve({});
  plain = readRun(out);
  [, beforeLast] = JSON.parse(readFileSync(join(out, LEDGER), 'utf8')).state;
});
afterEach(() => vi.restoreAllMocks());

test('the command and the plots find three spheres in a run that has not asked for an image', async () => {
  vi.spyOn(console, 'log').mockImplementation(() => {});
  await image(out, { out: join(folder, 'image'), sideLobes: '30', width: '52 deg' });
  expectSpheres(join(folder, 'image', 'isar-peaks.csv'));

  const plot = offeredPlots(plain.tables).find(({ title }) => title === 'Range profile');
  const sources = { current: 'run', runs: { run: { name: 'Run', tables: plain.tables } } };
  const [{ x, values }] = figureOf({ ...plot, cut: { phi_deg: 0 }, profile: { window: 'hamming' } }, sources).curves;
  expect(Math.abs(x[values.indexOf(Math.max(...values))] + 0.07)).toBeLessThan(0.004);

  await expect(image(out, { out })).rejects.toThrow(/belongs to a run/);
  await expect(image(out, { dynamicRange: '1' })).rejects.toThrow(/^--dynamic-range: 1 dB is not allowed/);
  writeFileSync(join(folder, 'image', 'isar-peaks.csv'), 'mine');
  await expect(image(out, { out: join(folder, 'image') })).rejects.toThrow(/did not write this file/);
});

test('a finished run gains, changes and loses its image with no solve', async () => {
  const { summary, notices } = await solve({ imaging: true });
  expect(notices).toMatch(/Resolution: 26.2 mm in range, 21.8 mm across.*holds these results already/s);
  expect(summary.files).toEqual(expect.arrayContaining(FILES));
  expectSpheres(join(out, 'isar-peaks.csv'));
  const { tables } = readRun(out);
  expect(defaultPlots(tables).map(({ title }) => title)).toEqual(
    expect.arrayContaining(['Range profile', 'Range profiles against φ']),
  );

  const { given } = await readSolvedCase(out, summary);
  const headings = (some) => Object.fromEntries(some.map(({ name, columns }) => [name, columns.map(({ key }) => key)]));
  expect(headings(expectedTables(given.file))).toEqual(headings(tables));
  const { blocks } = imagingSection({ given, tables, mesh: await readSolvedMesh(out, summary, given) });
  expect(blocks.find(({ kind }) => kind === 'figure').caption).toMatch(/z = 0 mm. White lines/);
  expect(Number(blocks.at(-1).rows[0][2])).toBeCloseTo(25, -0.5);

  await solve({ imaging: { peaks: 2 } });
  expect(readCsv(join(out, 'isar-peaks.csv'))).toHaveLength(2);
  expect((await solve({})).summary.files).toEqual(plain.summary.files);
});

test('a resumed sweep ends with the same image', async () => {
  await solve({ imaging: true });
  const whole = FILES.map((name) => readFileSync(join(out, name), 'utf8'));
  // As if it had been killed before the last frequency.
  await solve({});
  const ledger = JSON.parse(readFileSync(join(out, LEDGER), 'utf8'));
  writeFileSync(join(out, LEDGER), JSON.stringify({ ...ledger, state: [beforeLast] }));
  expect((await solve({ imaging: true })).notices).toMatch(/Resuming: 7 of 8/);
  expect(FILES.map((name) => readFileSync(join(out, name), 'utf8'))).toEqual(whole);
});

test.each([
  [{ frequencies: '4 GHz', imaging: true }, /study.imaging: ranges are told apart by a band/],
  [{ imaging: { theta: 80 } }, /imaging.theta: there is no sweep of φ at θ = 80°. Take the nearest, 90°/],
  [{ imaging: { centre: 100, width: 20 } }, /imaging.width: this sub-aperture holds fewer than 3/],
  [{ imaging: { window: 'kaiser' } }, /"hann"/],
])('%j is refused before the solve', (study, message) => expect(checkCase(caseWith(study))).rejects.toThrow(message));

test('the spectral method warns of aliasing too', async () => {
  const geometry = { solids: [{ name: 'ball', type: 'sphere', radius: 150 }] };
  const study = { frequencies: { from: '0.1 GHz', to: '1.9 GHz', count: 4 }, imaging: true };
  const path = caseWith(study, { geometry, regions: { ball: 'pec' }, solver: { method: 'spectral' } });
  expect((await checkCase(path)).warnings).toEqual([
    expect.stringMatching(/study.frequencies: the model is 300 mm deep.*Take steps of (390|400) MHz/),
  ]);
});

test('a design measures the image, in which a sphere over a ground has its mirror image', async () => {
  const geometry = { ...CASE.geometry, solids: [{ name: 's0', type: 'sphere', radius: 3, centre: [30, 0, 'z'] }] };
  const ofPeaks = (take) => ({ table: 'isar-peaks', column: 'z_m', take });
  const path = caseWith(
    { monostatic: { theta: { from: 10, to: 70, step: 4 }, phi: 0 }, imaging: { peaks: 2 } },
    {
      ...{ geometry, regions: { s0: 'pec' }, ground: { z: -10 }, parameters: { z: 30 } },
      design: { type: 'sweep', vary: { z: [35] }, measures: { sphere: ofPeaks('max'), mirrored: ofPeaks('min') } },
    },
  );
  await solveCase(path, { out: join(folder, 'design'), threads: 1 });
  const [row] = readCsv(join(folder, 'design', 'points.csv'));
  expect(Math.hypot(1e3 * row.sphere_m - 35, 1e3 * row.mirrored_m + 55)).toBeLessThan(4);
});
