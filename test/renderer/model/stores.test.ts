import { answers, renderer } from './fake-host.ts';
import { createPinia, disposePinia, setActivePinia } from 'pinia';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { useAutosave } from '../../../renderer/model/autosave.ts';
import { useCase } from '../../../renderer/model/case.ts';
import { attempt, log, question } from '../../../renderer/model/feedback.ts';
import { useJobs } from '../../../renderer/model/jobs.ts';
import { useLayout } from '../../../renderer/model/layout.ts';
import { useMeshed } from '../../../renderer/model/meshed.ts';
import { useProject } from '../../../renderer/model/project.ts';
import { useSession } from '../../../renderer/model/session.ts';
import { useValues } from '../../../renderer/model/values.ts';
import { useVerdict } from '../../../renderer/model/verdict.ts';
import { withoutPlace } from '../../../renderer/model/wording.ts';
import { Cancelled, InputError } from '../../../solver/errors.ts';

const draft = { name: 'Plate', units: 'cm', parameters: { f: '3 GHz' }, study: { type: 'rcs', frequencies: 'f' } };
const document = { case: draft, plots: [], measurements: [], report: {}, view: {} };
const opened = { folder: '/plate', document, runs: [] };
const soon = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });
let pinia;

async function start(project = opened) {
  if (pinia) disposePinia(pinia);
  setActivePinia((pinia = createPinia()));
  answers.environment = () => ({ preferences: { theme: 'system', panes: {} }, jobs: [], project });
  await useSession().start();
}

async function reply(answer) {
  await soon(() => expect(question.value).toBeDefined());
  question.value.answer(answer);
}

const rename = (name) => useCase().set('Rename', ['name'], name);

beforeEach(async () => {
  Object.assign(answers, { check: vi.fn(() => ({ problems: [] })), save: vi.fn(), autosave: vi.fn(), close: vi.fn() });
  answers.solve = vi.fn(() => ({ id: 'a' }));
  await start();
});
afterEach(() => useProject().load(undefined));

test('undo and redo walk through the edits, and an edit that changes nothing is no step', () => {
  const [project, model] = [useProject(), useCase()];
  model.set('Order', ['solver', 'order'], 3);
  model.set('Again', ['solver', 'order'], 3);
  model.set('Nothing', ['ports', 'feed'], undefined);
  expect([project.undoLabel, project.unsaved, model.draft.solver]).toEqual(['Order', true, { order: 3 }]);
  project.undo();
  expect([project.unsaved, model.draft]).toEqual([false, draft]);
  project.redo();
  expect(model.draft.solver.order).toBe(3);
});

test('a wrong parameter spoils only the values that use it', () => {
  const values = useValues();
  useCase().set('Add', ['parameters'], { width: 30, loop: 'loop + 1', f: '2,4 GHz' });
  expect(values.number('width / 2', 'length')).toBe(0.15);
  expect(values.sweep({ from: 'f', to: '2 * f', count: 3 }, 'frequency')).toEqual([2.4e9, 3.6e9, 4.8e9]);
  expect(values.number('f', 'length')).toBeUndefined();
  expect(values.read((scope, site) => scope.number('loop', 'number', site)).error).toMatch(/^Parameter loop.*itself/);
});

test('a burst of edits is checked once, and a late verdict on an older case is dropped', async () => {
  const checked = useVerdict();
  await checked.settled();
  let finishOld;
  answers.check = vi.fn(({ name }) =>
    name === 'old' ? new Promise((resolve) => (finishOld = resolve)) : { problems: [], frequencies: [name] },
  );
  rename('old');
  await soon(() => expect(finishOld).toBeDefined());
  ['a', 'b', 'c'].forEach(rename);
  finishOld({ problems: [], frequencies: ['old'] });
  expect((await checked.settled()).frequencies).toEqual(['c']);
  expect(answers.check).toHaveBeenCalledTimes(2);
});

test('Solve waits for the verdict, and refuses with the reason', async () => {
  answers.check = () => ({ problems: [{ severity: 'error', message: 'the hull has no material.' }] });
  rename('wrong');
  await expect(useJobs().solve()).rejects.toThrow('Not solved. The hull has no material.');
  expect(answers.solve).not.toHaveBeenCalled();
});

test.each([
  ['plots', () => undefined],
  ['mesh', () => (useLayout().tab = 'mesh')],
  ['model', () => rename('busy')],
])('the first result leaves the tab %s open', async (tab, meanwhile) => {
  rename('solved');
  await useJobs().solve();
  expect(useProject().unsaved).toBe(false);
  meanwhile();
  await renderer.onRuns([{ id: 'a', name: 'Run 1', summary: { frequenciesSolved: 1 } }]);
  expect(useLayout().tab).toBe(tab);
});

test('a project stays open, and unsaved, if the user cancels or the save fails', async () => {
  rename('edited');
  await Promise.all([useSession().close(), reply(undefined)]);
  answers.save = () => Promise.reject({ name: 'InputError', message: 'The disk is full.' });
  await Promise.all([attempt(useSession().close), reply('Save')]);
  expect(log.value.at(-1)).toMatchObject({ kind: 'error', text: 'The disk is full.' });
  expect(answers.close).not.toHaveBeenCalled();
  expect(useProject().unsaved).toBe(true);
});

test('work that was given up for a file that does not open is kept again', async () => {
  rename('edited');
  answers.open = () => Promise.reject({ name: 'InputError', message: 'No project.' });
  await Promise.all([attempt(() => useSession().open('/nothing')), reply("Don't save")]);
  await soon(() => expect(answers.autosave.mock.lastCall[0]?.case.name).toBe('edited'));
});

test('what an earlier session left is untouched until the user answers', async () => {
  const recovery = { document: { ...document, case: { ...draft, name: 'left' } }, savedAt: '2026-01-01T00:00:00Z' };
  await Promise.all([start({ ...opened, recovery }), reply('Recover')]);
  expect([useCase().title, useProject().unsaved]).toEqual(['left', true]);
  expect(answers.autosave).not.toHaveBeenCalledWith(null);
  await Promise.all([start({ ...opened, recovery }), reply('Discard')]);
  expect(useCase().title).toBe('Plate');
  expect(answers.autosave).toHaveBeenLastCalledWith(null);
});

test('a reload brings back the edits and the tab without a question', async () => {
  rename('edited');
  useLayout().tab = 'mesh';
  useAutosave().stash();
  await start();
  expect([useCase().title, useLayout().tab, useProject().unsaved]).toEqual(['edited', 'mesh', true]);
});

test('a cancellation is silent, and a bug is told from bad input', async () => {
  const before = log.value.length;
  for (const error of [new Cancelled(), new InputError('Bad.'), new TypeError('x is null')]) {
    await attempt(() => Promise.reject(error));
  }
  expect(log.value.slice(before).map(({ text }) => text)).toEqual(['Bad.', 'Unexpected failure: x is null']);
});

test('the Mesh tab gets the mesh that the check has made, and leaves a large one to be asked for', async () => {
  answers.check = ({ name }) => ({ problems: [], estimate: name === 'large' ? undefined : { unknowns: 9 } });
  answers.preview = () => ({ problems: [] });
  answers.meshCase = vi.fn((source) => ({ ...source, geometry: { mesh: 'made.msh' } }));
  answers.scene = () => ({ triangles: 12 });
  const geometry = { solids: [{ name: 'ball', type: 'sphere', radius: 1 }] };
  await start({ ...opened, document: { ...document, case: { ...draft, name: 'large', geometry } } });
  const meshed = useMeshed();
  useLayout().tab = 'mesh';
  await useVerdict().settled();
  expect([meshed.isAwaited, meshed.scene]).toEqual([false, undefined]);
  rename('small');
  expect(meshed.isAwaited).toBe(true);
  await soon(() => expect([meshed.isAwaited, meshed.scene]).toEqual([false, { triangles: 12 }]));
  expect(answers.meshCase).toHaveBeenCalledOnce();
});

test("a run's notice loses its place in the run's copy of the case, and keeps one in a file of the user's", () => {
  const places = [
    '/my runs/1/input.json, line 2, regions["a: b"].x',
    'C:\\runs\\input.json, line 2',
    'foam.csv, line 2',
  ];
  const texts = places.map((place) => withoutPlace(`${place}: thin: 1 mm.`));
  expect(texts).toEqual(['thin: 1 mm.', 'thin: 1 mm.', 'foam.csv, line 2: thin: 1 mm.']);
});
