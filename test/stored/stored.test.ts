import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { createProject } from '../../electron/projects/create.ts';
import { ProjectFolder } from '../../electron/projects/project.ts';
import { readCase } from '../../solver/case/read.ts';
import { solveOnPool } from '../../solver/design/solve.ts';
import { readModel } from '../../solver/design/tolerance/read.ts';
import { toleranceTables } from '../../solver/design/tolerance/tables.ts';
import { readColumns } from '../../solver/index.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { readPortFile } from '../../solver/results/port-file.ts';
import { readSummary } from '../../solver/results/read.ts';
import { readTouchstone } from '../../solver/results/touchstone/read.ts';
import { createService } from '../../solver/service/service.ts';
import { patternOf } from '../../solver/studies/waves/views.ts';
import { version } from '../../solver/version.ts';
import { copyStored, filesIn } from './copy.ts';

const ignore = () => undefined;
const service = createService({ onStep: ignore, onProgress: ignore, onMessage: ignore });
const work = { signal: new AbortController().signal, onStep: ignore } as never;
const pool = new Pool(1);
afterAll(() => pool.close());

const near = (values: number[], digits = 5) => values.map((value) => expect.closeTo(value, digits));
const column = (folder: string, table: string, key: string) => [...readColumns(folder, table)[key]];

/** Its text, without the pictures. */
async function reportOf(folder: string, request = {}) {
  const out = `${folder}.html`;
  await service.report({ folder, out, ...request });
  return readFileSync(out, 'utf8').replace(/data:[^"]+/g, '');
}

/** The amplitude |F| towards +z, which the kept currents radiate. */
async function zenithAmplitude(folder: string, frequency: number) {
  const { points, quantities } = await patternOf(folder, frequency, quietJob(pool));
  const zenith = points.findIndex((z, i) => i % 3 === 2 && z > 1 - 1e-12);
  const at = (4 * (zenith - 2)) / 3;
  return Math.hypot(...quantities[0].values.subarray(at, at + 4));
}

const decibelsOf = (amplitude: number) => 10 * Math.log10(4 * Math.PI * amplitude ** 2);

async function expectTileProject(project: ProjectFolder) {
  const { case: draft, plots, measurements, report, view } = project.document;
  expect(project.caseText).toMatch(/^\/\/ A tile of foam on metal/);
  expect(draft).toMatchObject({ parameters: { f: '3 GHz' }, geometry: { mesh: 'files/tile.msh' } });
  expect(draft.materials.foam.table[1]).toEqual([2e9, 4, 1]);
  expect(plots).toMatchObject([
    { title: 'Echo against aspect', runs: ['001-1145c4'], markers: [{ x: 30 }], sectors: [{ from: 0, to: 60 }] },
  ]);
  expect(measurements[0].columns).toEqual([
    { key: 'theta_deg', values: [0, 30, 60, 90] },
    { key: 'vv_dbsm', values: [-45.5, -46.8, null, -61] },
  ]);
  expect(report).toMatchObject({ title: 'Tile for the mast', author: 'Büro 2' });
  expect(view).toMatchObject({ tab: 'plots', run: '002-59e518', viewport: { camera: { zoom: 1.5 } } });
  expect((await readCase(join(project.folder, 'case.json'))).scope.number('f', 'frequency', null)).toBe(3e9);
  const runs = project.runs.list();
  expect(runs.map(({ name, status, case: own }) => [name, status, own.parameters.f])).toEqual([
    ['At 2 GHz', 'finished', '2 GHz'],
    ['Run 2', 'finished', '3 GHz'],
  ]);
  const folder = project.runs.folderOf(runs[1].id);
  expect(column(folder, 'monostatic', 'vv_dbsm')).toEqual(near([-35.187888, -37.672441, -46.065811, -58.532737]));
  expect(decibelsOf(await zenithAmplitude(folder, 3e9))).toBeCloseTo(-35.1879, 2);
  return runs.map(({ id, name }) => [id, { folder: project.runs.folderOf(id), name }]);
}

describe('format 1', () => {
  it('opens a project, with its unsaved work, and reports on it', async () => {
    const project = new ProjectFolder(join(copyStored('project'), 'project'));
    const runs = Object.fromEntries(await expectTileProject(project));
    expect(project.recovery().document.case.parameters).toEqual({ f: '3.5 GHz' });
    const { report: settings, plots, measurements } = project.document;
    const text = await reportOf(runs['002-59e518'].folder, { settings, plots, measurements, runs, run: '002-59e518' });
    for (const words of ['Tile for the mast', 'Echo against aspect', 'At 2 GHz', 'range'])
      expect(text).toContain(words);
    project.unlock();
  });

  it('opens an archive', async () => {
    const top = copyStored('project.boresight.zip');
    const project = new ProjectFolder(await createProject(join(top, 'project.boresight.zip'), join(top, 'new'), work));
    await expectTileProject(project);
    project.unlock();
  });

  it('reads radar cross sections, and their fields', async () => {
    const folder = join(copyStored('rcs'), 'rcs');
    const { summary, solutions } = await service.results(folder);
    expect([summary.status, solutions]).toEqual(['finished', { frequencies: [2e9], incident: { theta: 0, phi: 0 } }]);
    expect(column(folder, 'monostatic', 'hh_dbsm')).toEqual(near([-43.744393, -43.287653, -42.52905, -42.20109]));
    expect(column(folder, 'bistatic', 'vv_phase_deg')).toEqual(near([-1.701899, -91.760346, 175.738503]));
    expect(decibelsOf(await zenithAmplitude(folder, 2e9))).toBeCloseTo(-43.7445, 2);
    const { quantities } = await service.currents(folder, 2e9);
    expect(quantities.map(({ name }) => name)).toEqual(['J_v', 'M_v', 'J_h', 'M_h']);
    const text = await reportOf(folder);
    expect(text).toContain('Absorbing tile');
    expect(text).not.toMatch(/has changed since|moved or deleted|cannot be read/);
  });

  it('reads an antenna', async () => {
    const folder = join(copyStored('antenna'), 'antenna');
    const { solutions, farFields } = await service.results(folder);
    expect([solutions.frequencies, farFields]).toEqual(Array(2).fill([0.95e9, 1e9]));
    expect(column(folder, 'network', 'zin1_real_ohm')).toEqual(near([60.56221, 71.614707]));
    expect(column(folder, 'radiation', 'peak_directivity_dbi')).toEqual(near([2.094437, 2.134467]));
    const [written] = readTouchstone(join(folder, 'network.s1p'))[1].s[0];
    const [kept] = (await service.portFields(folder, 1e9)).s[0];
    expect([written, kept].map(({ re, im }) => 20 * Math.log10(Math.hypot(re, im)))).toEqual(
      near([-39.639758, -39.639758]),
    );
    expect(readPortFile(folder)).toMatchObject([{ direction: near([0, 0, 1]) }]);
    expect(await reportOf(folder)).toMatch(/Strip dipole.*39\.6/s);
  });

  it('reads the three kinds of design', async () => {
    const top = copyStored('sweep', 'optimum', 'tolerance');
    const [sweep, optimum, tolerance] = ['sweep', 'optimum', 'tolerance'].map((name) => join(top, name));
    expect(column(sweep, 'points', 'echo_dbsm')).toEqual(near([-37.262463, -43.157038]));
    const { points } = (await service.results(sweep)).design;
    expect(points.map(({ set }) => set.resistance)).toEqual([100, 400]);
    expect(column(join(sweep, 'points', points[1].key), 'monostatic', 'vv_dbsm')).toEqual(
      near([-43.157038, -49.75315]),
    );
    const { files } = (await service.results(optimum)).design;
    expect(files['optimum.json']).toMatchObject({ point: 3, measures: { echo: expect.closeTo(-41.56837, 5) } });
    const tables = toleranceTables(readModel(tolerance, readSummary(tolerance)), 1);
    const measures = tables.find(({ name }) => name === 'tolerance-measures');
    expect([...measures.values.subarray(1, 4)]).toEqual(near([-37.262463, -37.262336, 2.18813], 3));
    expect(await reportOf(sweep)).toMatch(/Film, swept.*43\.[12]/s);
    expect(await reportOf(optimum)).toMatch(/Film, optimised.*41\.[56]/s);
    expect(await reportOf(tolerance)).toMatch(/Film, with a tolerance.*37\.[23]/s);
  });

  it('finishes an interrupted sweep', async () => {
    const top = copyStored('interrupted');
    const [out, notices] = [join(top, 'interrupted'), []];
    const before = { ...readSummary(out), rows: readFileSync(join(out, 'monostatic.csv'), 'utf8') };
    expect(before).toMatchObject({ status: 'interrupted', frequenciesSolved: 2 });
    const onMessage = (_, text) => notices.push(text);
    const summary = await solveOnPool(join(top, 'cases/interrupted.json'), { out, onMessage }, pool);
    expect(summary).toMatchObject({ status: 'finished', frequenciesSolved: 3 });
    const expected = [-49.992432, -56.141758, -37.262463, -43.779897, -31.135498, -38.235912];
    expect(column(out, 'monostatic', 'vv_dbsm')).toEqual(near(expected, 2));
    // Rows of two versions never share a table, so another version solves them all again.
    const isSameVersion = before.version === version;
    expect(notices.join()).toMatch(isSameVersion ? /Resuming: 2 of 3/ : /Replacing the results/);
    if (isSameVersion) expect(readFileSync(join(out, 'monostatic.csv'), 'utf8')).toContain(before.rows);
  });
});

describe('a later format is refused, and left as it is', () => {
  async function expectRefused(name: string, file: string, actions: ((top: string) => unknown)[], cause: RegExp) {
    const top = copyStored(name);
    const path = join(top, file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(/"format": 1,|(?="version")/, '"format": 1000,'));
    const before = filesIn(top);
    for (const action of actions) {
      const outcome = Promise.resolve(top).then(action);
      await expect(outcome).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(cause) });
    }
    expect(filesIn(top)).toEqual(before);
  }

  const open = (top) => new ProjectFolder(join(top, 'project'));

  it('in a project', () => expectRefused('project', 'project/project.boresight', [open], /format 1000.*Update/));

  it('in a case', () =>
    expectRefused(
      'project',
      'project/case.json',
      [open, (top) => readCase(join(top, 'project/case.json'))],
      /format 1000.*later version/,
    ));

  it('in a result folder', () =>
    expectRefused(
      'interrupted',
      'interrupted/summary.json',
      [
        (top) => service.results(join(top, 'interrupted')),
        (top) => reportOf(join(top, 'interrupted')),
        (top) =>
          solveOnPool(join(top, 'cases/interrupted.json'), { out: join(top, 'interrupted'), restart: true }, pool),
      ],
      /format 1000.*later version/,
    ));
});
