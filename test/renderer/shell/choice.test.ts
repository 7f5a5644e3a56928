import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { listFolder } from '../../../electron/host/browse.ts';
import { resolveChoice } from '../../../renderer/shell/dialogs/choice.ts';

const folder = mkdtempSync(join(tmpdir(), 'boresight-choice-'));
for (const name of ['meshes', 'wing', '.hidden']) mkdirSync(join(folder, name));
for (const name of ['report.pdf', 'meshes/a b.msh', 'wing/project.boresight']) writeFileSync(join(folder, name), '');
afterAll(() => rmSync(folder, { recursive: true }));

const choose = (typed, mode, ...extensions) =>
  resolveChoice(typed, { mode, title: '', extensions }, { folder, separator: sep, list: listFolder });

test('a file is found by a relative path, or by a whole one in quotes', async () => {
  const path = join(folder, 'meshes', 'a b.msh');
  for (const typed of ['meshes/a b.msh', ` "${path}" `]) expect((await choose(typed, 'open', 'msh')).path).toBe(path);
  await expect(choose('missing.msh', 'open', 'msh')).rejects.toThrow('There is no "missing.msh"');
});

test('a folder is entered, and so is a project unless a project is asked for', async () => {
  for (const name of ['meshes', 'wing', '.hidden', '..']) {
    expect((await choose(name, 'open', 'msh')).enter.path).toBe(join(folder, name));
  }
  expect((await choose('wing', 'open', 'boresight')).path).toBe(join(folder, 'wing'));
});

test('the extension is added before looking for a file that would be replaced', async () => {
  expect(await choose('report', 'save', 'pdf')).toEqual({ path: join(folder, 'report.pdf'), replaces: true });
  expect(await choose('new.PDF', 'save', 'pdf')).toEqual({ path: join(folder, 'new.PDF'), replaces: false });
});
