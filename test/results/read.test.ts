import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { InputError } from '../../solver/errors.ts';
import { ResultFolder } from '../../solver/results/folder.ts';
import { readRun } from '../../solver/results/read.ts';
import { ResultWriter } from '../../solver/results/writer.ts';
import { RcsTable } from '../../solver/studies/rcs/tables.ts';

const scratch = mkdtempSync(join(tmpdir(), 'boresight-read-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Stopped after the first of two frequencies. */
function unfinishedRun(name) {
  const table = new RcsTable('bistatic', 1e9, 3);
  table.values.set(table.values.map((_, i) => Math.tan(i)));
  const folder = new ResultFolder(join(scratch, name));
  const facts = {
    name,
    method: 'direct',
    order: 1,
    unknowns: 1,
    frequencies: 2,
    blas: 'wasm',
    threads: 1,
    warnings: [],
    notices: [],
  };
  const run = {
    fingerprint: name,
    facts,
    input: scratch,
    solvedCase: {},
    companions: new Map(),
    tables: ['bistatic'],
    tags: ['a', 'b'],
    startedAt: 0,
  };
  new ResultWriter(folder, run).add({ tables: [table], fields: [], residual: 0, iterations: 0 });
  folder.close();
  return { path: folder.path, table };
}

test('an unfinished run reads back to the bit, with the labels and units of its study', () => {
  const { path, table } = unfinishedRun('whole');
  const { summary, tables } = readRun(path);
  expect(summary).toMatchObject({ status: 'running', frequenciesSolved: 1 });
  expect(tables).toEqual([{ name: 'bistatic', columns: table.columns, values: table.values }]);
});

test('a folder that holds no run, or a damaged one, is bad input', () => {
  expect(() => readRun(scratch)).toThrow(InputError);
  const { path } = unfinishedRun('damaged');
  const { summary } = readRun(path);
  writeFileSync(join(path, 'bistatic.csv'), 'frequency_hz,vv_dbsm\n1,2\n3\n');
  expect(() => readRun(path)).toThrow(/bistatic.csv, line 3/);
  writeFileSync(join(path, 'summary.json'), JSON.stringify({ ...summary, files: ['../whole/bistatic.csv'] }));
  expect(() => readRun(path)).toThrow(/summary.json: this is damaged/);
});
