// Result folders and archives that somebody has changed.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { extractArchive } from '../../electron/projects/archive-import.ts';
import { blamingChanges } from '../../solver/results/changes.ts';
import { earlierCheckpoints, recordedCheckpoint } from '../../solver/results/checkpoint.ts';
import { LEDGER, ResultFolder } from '../../solver/results/folder.ts';
import { parseTable, readRun } from '../../solver/results/read.ts';
import { copyStored } from '../stored/copy.ts';
import { refusal, scratch } from '../studies/scratch.ts';

const interrupted = () => join(copyStored('interrupted'), 'interrupted');

function edit(path, change) {
  writeFileSync(path, JSON.stringify(change(JSON.parse(readFileSync(path, 'utf8')))));
}

it('takes no memory for the rows that a heading only claims', () => {
  const bytes = Buffer.from(`${'a,'.repeat(200_000)}a\n${'1\n'.repeat(200_000)}`);
  expect(() => parseTable(bytes, 'a.csv')).toThrow(/line 2: this row has been changed/);
});

it('does not take a blank cell for zero', () => {
  expect(() => parseTable(Buffer.from('a,b,c\n1, ,3\n'), 'a.csv')).toThrow(/line 2/);
});

it('reads a table once, however often it is listed', () => {
  const folder = interrupted();
  edit(join(folder, 'summary.json'), (summary) => ({ ...summary, files: Array(1000).fill('monostatic.csv') }));
  expect(readRun(folder).tables).toHaveLength(1);
});

it('passes over a checkpoint that is damaged', () => {
  const path = interrupted();
  edit(join(path, LEDGER), ({ hashes, state: [sound] }) => ({
    hashes,
    state: [null, { ...sound, fingerprint: 1 }, { ...sound, files: { a: null } }, sound],
  }));
  const folder = new ResultFolder(path);
  folder.close();
  expect(earlierCheckpoints(folder)).toEqual([recordedCheckpoint(path)]);
  expect(recordedCheckpoint(path).totals.frequenciesSolved).toBe(2);
});

it('tells a changed file from a bug', async () => {
  const folder = interrupted();
  const fail = () => blamingChanges(folder, () => Promise.reject(new TypeError('A bug.')));
  await expect(fail()).rejects.toThrow(TypeError);
  writeFileSync(join(folder, 'monostatic.csv'), 'other\n');
  expect(await refusal(fail())).toMatch(/monostatic.csv: this has been changed/);
});

it.skipIf(process.platform === 'win32')('does not wait for a pipe in the place of a file', () => {
  const folder = interrupted();
  for (const name of ['monostatic.csv', '.boresight-lock']) {
    rmSync(join(folder, name), { force: true });
    execFileSync('mkfifo', [join(folder, name)]);
  }
  expect(() => readRun(folder)).toThrow(/cut short/);
  expect(() => new ResultFolder(folder)).toThrow(/not a lock/);
});

it('refuses an archive whose members claim bytes that it lacks, or lie too deep', async () => {
  const work = { signal: new AbortController().signal, onStep: () => undefined };
  const unpack = (bytes) => refusal(extractArchive(join(scratch({ 'a.zip': bytes }), 'a.zip'), scratch(), work));
  const members = { 'project.boresight': Buffer.from('{}') };
  const boastful = Buffer.from(zipSync(members));
  boastful.writeUInt32LE(4e9, boastful.lastIndexOf('PK\x01\x02') + 20);
  expect(await unpack(boastful)).toMatch(/damaged/);
  expect(await unpack(zipSync({ ...members, [`${'a/'.repeat(60)}b`]: Buffer.from('') }))).toMatch(/50 folders deep/);
});
