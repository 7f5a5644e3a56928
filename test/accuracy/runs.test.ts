import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { checkCase } from '../../solver/index.ts';
import { composeReport } from '../../solver/report/compose.ts';
import { defaultPlots } from '../../solver/report/plots/defaults.ts';
import { readSolvedCase, readSolvedMesh } from '../../solver/report/solved-case.ts';
import { readRun } from '../../solver/results/read.ts';
import { solveOnPool } from '../../solver/design/solve.ts';
import { prepareCase } from '../../solver/studies/prepare.ts';
import { readCsv } from '../cli/boresight.ts';
import { warmPool } from '../pools.ts';
import { caseFile } from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';
import { refusal, scratch } from '../studies/scratch.ts';
import { irisError, irisLine, sweepError } from './models.ts';

const pool = warmPool();
afterEach(() => void (vi.unstubAllEnvs(), vi.restoreAllMocks()));

function project(file) {
  const path = join(scratch({ 'case.json': JSON.stringify(file) }), 'case.json');
  const out = join(dirname(path), 'out');
  /** `stopAt` interrupts at the first stage that matches, and leaves the pool usable. */
  async function solve(stopAt = undefined) {
    const progress = [];
    const onProgress = (step) => {
      progress.push(step);
      if (stopAt?.test(`${step.stage} ${step.solved}`) && step.stage.endsWith('Starting')) throw new Error('Stopped.');
    };
    const summary = await solveOnPool(path, { out, onProgress }, pool);
    const tables = summary.files
      .filter((name) => name.endsWith('.csv'))
      .map((name) => [name.slice(0, -4), readCsv(join(out, name))]);
    return { summary, progress, ...Object.fromEntries(tables) };
  }
  return { path, out, solve, text: (name) => readFileSync(join(out, name), 'utf8') };
}
const solve = (file) => project(file).solve();
const started = ({ progress }, pattern) =>
  progress.filter(({ stage }) => pattern.test(stage) && stage.endsWith('Starting'));

describe('an adaptive sweep', () => {
  const line = (count, solver) => irisLine({ from: 1e8, to: 6e8, count }, { order: 1, ...solver });

  test('gives S at 201 frequencies from a few solves, and goes on where it was stopped', async () => {
    const [whole, broken] = [project(line(201)), project(line(201))];
    const swept = await whole.solve();
    expect(swept.summary.fullSolves).toBeLessThanOrEqual(15);
    expect(swept.sweep).toHaveLength(swept.summary.fullSolves);
    const each = await solve(line(11));
    expect(each.summary.fullSolves).toBeUndefined();
    expect(sweepError(swept.network, each.network)).toBeLessThan(Math.max(swept.summary.sweepError, 1e-9));
    expect(swept.summary.sweepError).toBeLessThan(5e-4);
    const fractions = swept.progress.map(({ fraction }) => fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));

    await expect(broken.solve(/Full solve 6 /)).rejects.toThrow('Stopped.');
    const steps = started(await broken.solve(), /Full solve/);
    expect(steps).toHaveLength(swept.summary.fullSolves - 5);
    for (const name of ['network.csv', 'sweep.csv']) expect(broken.text(name)).toBe(whole.text(name));
    expect(readdirSync(broken.out).filter((name) => name.includes('-sweep-'))).toEqual([]);
  });

  test.each([
    ['currents', 60],
    ['amplitudes', 0.35],
  ])('gives the RCS of a body off the origin, from %s', async (_, step) => {
    const mesh = shape('Box(1) = {2, 1, 0, 0.3, 0.2, 0.1}; Physical Volume(1) = {1};', { size: 0.3 });
    const bistatic = { incident: { theta: [20, 70], phi: 10 }, theta: [0, 50, 130], phi: 200 };
    const body = (count, sweep) =>
      caseFile(mesh, {
        materials: { glass: { epsilon: 3 } },
        regions: { '*': 'glass' },
        study: {
          frequencies: { from: 2e8, to: 4e8, count },
          monostatic: { theta: 60, phi: { from: 0, to: 360, step } },
          bistatic,
        },
        solver: { order: 2, sweep },
      });
    const [swept, each] = [await solve(body(16, 'adaptive')), await solve(body(4, 'auto'))];
    expect(swept.summary.fullSolves).toBeLessThan(12);
    for (const name of ['monostatic', 'bistatic']) expect(sweepError(swept[name], each[name])).toBeLessThan(1e-3);
  });

  test('counts its snapshots, and gives way if they do not fit', async () => {
    const check = (sweep) => checkCase(project(line(201, { sweep })).path, { threads: 1 });
    const [adaptive, discrete] = [await check('adaptive'), await check('discrete')];
    expect(adaptive.memoryBytes).toBeGreaterThan(discrete.memoryBytes);
    const { plan } = await prepareCase(project(line(201, { sweep: 'discrete' })).path, { threads: 1 });
    vi.stubEnv('BORESIGHT_MEMORY', String(Math.ceil(plan.memoryBytes) + 1));
    expect((await check('adaptive')).notices.join()).toContain('every frequency is solved in full');
  });
});

test.each([
  [1, 'higher'],
  [3, 'lower'],
])('at order %i the error is estimated from a %s one', async (order, against) => {
  const run = project(irisLine([2e8, 3e8], { order, estimateError: true }));
  await expect(run.solve(/^Starting 1/)).rejects.toThrow('Stopped.');
  const own = await run.solve();
  expect(started(own, /One order/)).toEqual([]);
  const other = await solve(irisLine([2e8, 3e8], { order: 2 }));
  expect(readRun(run.out).summary.errorEstimate).toEqual({
    against,
    s: expect.closeTo(sweepError(own.network, other.network), 10),
  });
  expect(own.summary.errorEstimate.s / irisError(own)).toSatisfy((ratio) => ratio > 0.5 && ratio < 3);
});

describe('adaptive refinement', () => {
  test('converges on the susceptance of an iris, and goes on where it was stopped', async () => {
    const run = project(irisLine(3e8, { order: 2, adapt: { tolerance: 0.01 } }));
    await expect(run.solve(/Pass 3/)).rejects.toThrow('Stopped.');
    const refined = await run.solve();
    const { summary, convergence } = refined;
    expect(started(refined, /Pass/)).toHaveLength(summary.refinement.passes - 2);
    expect(convergence.at(-1)).toEqual({
      pass: summary.refinement.passes,
      change: summary.refinement.s,
      unknowns: summary.unknowns,
    });
    expect(irisError(refined)).toBeLessThan(2 * summary.refinement.s);
    const uniform = await solve(irisLine(3e8, { order: 2, refine: 1 }));
    expect(summary.unknowns).toBeLessThan(uniform.summary.unknowns / 2);
    expect(irisError(refined)).toBeLessThan(irisError(uniform));

    expect((await run.solve()).progress).toEqual([]);
    expect(defaultPlots(readRun(run.out).tables).at(-1)).toMatchObject({ x: 'pass', quantities: ['change'] });
    const { given } = await readSolvedCase(run.out, summary);
    expect(await readSolvedMesh(run.out, summary, given)).toHaveProperty('scene');
  });

  test('warns when the passes or the memory run out', async () => {
    const mesh = shape('Rectangle(1) = {0, 0, 0, 0.6, 0.4}; Physical Surface(1) = {1};', { size: 0.3, dimension: 2 });
    const plate = (adapt) => project(caseFile(mesh, { boundaries: { '*': 'pec' }, solver: { order: 2, adapt } }));
    const brief = plate({ tolerance: 0.001, passes: 2 });
    const { summary, convergence } = await brief.solve();
    expect(JSON.stringify(await composeReport({ folder: brief.out }))).toContain('Not converged after 2 passes');
    expect(summary.warnings.join()).toContain('ran out of passes');
    expect(summary.refinement).toEqual({ passes: 2, converged: false, rcsDb: convergence[0].change_db });

    const cramped = plate({});
    const { memoryBytes, unknowns } = await checkCase(cramped.path, { threads: 1 });
    vi.stubEnv('BORESIGHT_MEMORY', String(Math.ceil(memoryBytes)));
    expect((await cramped.solve()).summary).toMatchObject({
      unknowns,
      status: 'finished',
      warnings: [expect.stringContaining('would not fit')],
    });
  });
});

test.each([
  [{ sweepTolerance: 0 }, 'solver.sweepTolerance'],
  [{ adapt: { passes: 1 } }, 'from 2 to 30'],
  [{ adapt: { tolerance: -1 } }, 'solver.adapt.tolerance'],
  [{ adapt: { frequencies: 1e9 } }, "not among the study's frequencies"],
])('%j is refused', async (solver, words) => {
  expect(await refusal(checkCase(project(irisLine(3e8, solver)).path))).toContain(words);
});
