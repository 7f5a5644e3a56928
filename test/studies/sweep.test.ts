import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import writeFileAtomic from 'write-file-atomic';
import { Cancelled } from '../../solver/errors.ts';
import { prepareCase } from '../../solver/studies/prepare.ts';
import { runSweep } from '../../solver/studies/sweep.ts';
import { readCsv } from '../cli/boresight.ts';
import { MESH, recordingStudy, refusal, writeCase } from './scratch.ts';

afterEach(() => void (vi.unstubAllEnvs(), vi.restoreAllMocks()));

/** A sweep over 1, 2 and 3 GHz, with what a test needs to run it and to look at its folder. */
function sweep(changes = {}, files = {}, folder = 'out') {
  const path = writeCase({ ...changes, study: { frequencies: [1e9, 2e9, 'f'], ...changes.study } }, files);
  const out = join(dirname(path), folder);
  /** Returns the frequencies that it solved, in GHz. */
  async function solve({ alter = undefined, input = path, ...options } = {}) {
    const study = recordingStudy(alter);
    const pool = { cancel: () => (pool.throwIfCancelled = interrupt), throwIfCancelled() {} };
    await runSweep(await prepareCase(input, options, study), pool, { out, ...options });
    return study.solved.map((frequency) => frequency / 1e9);
  }
  return {
    path,
    out,
    solve,
    file: (name) => join(out, name),
    json: (name) => JSON.parse(readFileSync(join(out, name), 'utf8')),
    names: () =>
      readdirSync(out)
        .filter((name) => !name.startsWith('.'))
        .sort(),
    written: () => readCsv(join(out, 'monostatic.csv')).map((row) => row.frequency_hz / 1e9),
  };
}

function interrupt() {
  throw new Cancelled('Interrupted.');
}
const at = (gigahertz, alter) => ({
  alter: (results, frequency) => (frequency === gigahertz * 1e9 ? alter(results) : results),
});

test('a sweep writes exact numbers, a summary, and a case that solves again', async () => {
  const run = sweep(
    { materials: { glass: { table: 't.csv' } }, study: { fields: { frequencies: 'f' } } },
    { 't.csv': '1e9,4,0\n5e9,2,1' },
  );
  await run.solve({ set: { f: '3.5 GHz' }, threads: 1 });
  expect(run.names()).toEqual(['case.json', 'currents-3.5GHz.vtu', 'monostatic.csv', 'summary.json']);
  expect(readCsv(run.file('monostatic.csv'))[1]).toEqual({ frequency_hz: 1e9, phi_deg: 45, third: 1e9 / 3 });
  const facts = { status: 'finished', frequenciesSolved: 3, unknowns: 1234, threads: 1, residual: 1e-3 / 1e9 };
  expect(run.json('summary.json')).toMatchObject({ ...facts, warnings: expect.arrayContaining(['A warning.']) });
  expect(run.json('case.json')).toMatchObject({
    format: 1,
    solver: { order: 'auto', refine: 0 },
    materials: { glass: { mu: 1 } },
  });
  rmSync(join(dirname(run.path), 't.csv'));
  expect(await run.solve({ input: run.file('case.json'), out: join(run.out, '..', 'again') })).toEqual([1, 2, 3.5]);
});

test('frequencies are written as they finish, and an interrupted sweep resumes', async () => {
  const run = sweep();
  const controller = new AbortController();
  const stop = at(2, (results) => {
    expect([run.written(), run.json('summary.json').status]).toEqual([[1, 1], 'running']);
    controller.abort();
    return results;
  });
  await expect(run.solve({ ...stop, signal: controller.signal })).rejects.toThrow('2 of 3 frequencies');
  expect(run.json('summary.json')).toMatchObject({ status: 'interrupted', frequenciesSolved: 2 });
  const fractions = [];
  expect(await run.solve({ onProgress: ({ fraction }) => fractions.push(3 * fraction) })).toEqual([3]);
  expect(fractions).toEqual([2, 2.5]);
  expect(run.written()).toEqual([1, 1, 2, 2, 3, 3]);
  expect(run.json('summary.json')).toMatchObject({ status: 'finished', residual: 1e-3 / 1e9 });
});

test('a finished sweep is solved again only on request, with other threads, or if a file is missing', async () => {
  const run = sweep();
  await run.solve({ threads: 1 });
  expect(await run.solve({ threads: 1 })).toEqual([]);
  expect(await run.solve({ threads: 1, restart: true })).toEqual([1, 2, 3]);
  expect(await run.solve({ threads: 2 })).toEqual([1, 2, 3]);
  rmSync(run.file('monostatic.csv'));
  expect(await run.solve({ threads: 2 })).toEqual([1, 2, 3]);
  expect(run.written()).toEqual([1, 1, 2, 2, 3, 3]);
});

test('wherever the writing breaks off, the same command ends with the same files', async () => {
  const write = writeFileAtomic.sync;
  for (let allowed = 0, broke = true; broke; allowed++) {
    const run = sweep({ study: { fields: true } });
    let writes = 0;
    const spy = vi
      .spyOn(writeFileAtomic, 'sync')
      .mockImplementation((...args) => (writes++ < allowed ? write(...args) : interrupt()));
    broke = await run.solve().then(
      () => false,
      () => true,
    );
    spy.mockRestore();
    const finished = existsSync(run.file('summary.json')) ? run.json('summary.json').frequenciesSolved : 0;
    expect((await run.solve()).length).toBeLessThanOrEqual(3 - finished);
    expect([run.written(), run.names().length, run.json('summary.json').status]).toEqual([
      [1, 1, 2, 2, 3, 3],
      6,
      'finished',
    ]);
    if (!broke) expect(allowed).toBeGreaterThan(10);
  }
});

test('a changed case or mesh starts afresh and leaves nothing stale', async () => {
  const run = sweep({ study: { fields: { frequencies: 'f' } } });
  await run.solve();
  writeFileSync(run.file('notes.txt'), 'Mine.');
  await expect(run.solve({ set: { f: 4e9 }, ...at(1, interrupt) })).rejects.toThrow(Cancelled);
  expect(run.names()).toEqual(['case.json', 'notes.txt', 'summary.json']);
  await expect(run.solve({ set: { f: 4e9 }, ...at(2, interrupt) })).rejects.toThrow(Cancelled);
  writeFileSync(join(dirname(run.path), 'model.msh'), MESH.replace('6 1 1 0', '6 2 1 0'));
  expect(await run.solve({ set: { f: 4e9 } })).toEqual([1, 2, 4]);
  expect(run.written()).toEqual([1, 1, 2, 2, 4, 4]);
});

test.each([
  ['did not converge', (results) => ({ ...results, residual: 2e-6 })],
  ['not finite', (results) => ({ ...results, residual: NaN })],
  ['not finite', (results) => (results.tables[0].values.fill(-Infinity, 5), results)],
])('a result that %s is not written', async (cause, spoil) => {
  const run = sweep();
  await expect(run.solve(at(2, spoil))).rejects.toMatchObject({
    name: 'SolveError',
    message: expect.stringContaining(cause),
  });
  expect(run.written()).toEqual([1, 1]);
  expect(run.json('summary.json')).toMatchObject({ status: 'failed', error: expect.stringContaining('at 2 GHz') });
});

test('a model that will not fit is refused before the folder is touched', async () => {
  vi.stubEnv('BORESIGHT_MEMORY', '100MB');
  const run = sweep();
  await expect(run.solve()).rejects.toThrow(
    '1,234 unknowns need about 200 MB of memory, and BORESIGHT_MEMORY allows 100 MB',
  );
  expect(existsSync(run.out)).toBe(false);
  await expect(sweep({ solver: { refine: 9 } }).solve()).rejects.toThrow('Lower "solver.refine"');
});

test.each(['monostatic.csv', 'summary.json', 'currents-2GHz.vtu'])("the user's %s is not overwritten", async (name) => {
  const run = sweep({ study: { fields: true } }, { [`out/${name}`]: 'Mine.' });
  expect(await refusal(run.solve())).toContain(`${name}: Boresight did not write this file`);
  expect([run.names(), readFileSync(run.file(name), 'utf8')]).toEqual([[name], 'Mine.']);
});

test('a result that the user edited is theirs, even during the run', async () => {
  const run = sweep();
  const edit = at(2, (results) => (appendFileSync(run.file('monostatic.csv'), '7e9,0,0\n'), results));
  expect(await refusal(run.solve(edit))).toContain('changed since');
  expect(await refusal(run.solve({ restart: true }))).toContain('changed since');
  expect(run.written()).toEqual([1, 1, 7]);
});

test('the input survives in the result folder, whoever wrote it', async () => {
  const beside = sweep({}, {}, '.');
  const original = readFileSync(beside.path, 'utf8');
  await beside.solve();
  expect([readFileSync(beside.path, 'utf8'), beside.json('case.solved.json').geometry.mesh]).toEqual([
    original,
    'model.msh',
  ]);

  const run = sweep();
  await run.solve();
  expect(await run.solve({ input: run.file('case.json') })).toEqual([]);
  await run.solve({ input: run.file('case.json'), set: { f: 5e9 } });
  expect(['case.json', 'case.solved.json'].map((name) => run.json(name).parameters.f)).toEqual(['3 GHz', 5e9]);
});

test('a folder that is in use, or is a file, is refused', async () => {
  const run = sweep();
  mkdirSync(run.out);
  writeFileSync(run.file('.boresight-lock'), `${process.ppid} ${hostname()}`);
  expect(await refusal(run.solve())).toContain('is solving into this folder');
  expect(await refusal(run.solve({ out: run.path }))).toContain('a file is in the way');
});
