import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeCase } from '../studies/scratch.ts';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

let app;
beforeAll(async () => void (app = await launchApp()));
afterAll(() => app?.close());

const textOf = (locator) => expect.poll(() => locator.innerText(), { timeout: 100_000 });

test('multigrid is set up in the form, stalls in plain words, and then converges', async () => {
  const { page, home } = app;
  const { labelled, byRole, type } = controlsOf(page);
  await page.getByRole('toolbar').waitFor();
  await page.keyboard.press('Control+o');
  const solver = { order: 1, refine: 2, multigrid: { sweeps: 0.5 } };
  await type('File name', writeCase({ parameters: { f: '40 GHz' }, solver }));
  await byRole('treeitem', 'Solver').click();

  // A wrong setting unfolds, although its method is not chosen.
  await textOf(labelled('Properties')).toContain('0.5 is not allowed');
  expect(await labelled('Smoothing sweeps').getAttribute('aria-invalid')).toBe('true');
  await labelled('Method').selectOption('multigrid');
  await type('Smoothing sweeps', '');
  await type('Most steps', '2');
  await textOf(labelled('Properties').getByLabel('Levels')).toMatch(/Refined 2×.*Boundary/s);

  await labelled('Solve').click();
  const job = labelled('Jobs').getByRole('group').first();
  await textOf(job).toMatch(/stalled at 40 GHz.*Refined 2×.*step 2, residual/s);
  expect(await job.innerText()).not.toContain('"solver.');

  await type('Most steps', '');
  await labelled('Solve').click();
  await labelled('Plot').selectOption({ label: 'Residual against step' }, { timeout: 100_000 });
  await page.getByRole('application', { name: /^Chart/ }).press('ArrowRight');
  await textOf(labelled('Readout')).toMatch(/Step = 0.*Residual/s);
  const [project] = readdirSync(join(home, 'projects'));
  const saved = JSON.parse(readFileSync(join(home, 'projects', project, 'case.json'), 'utf8'));
  expect(saved.solver).toEqual({ method: 'multigrid', order: 1, refine: 2 });
  expect(app.errors).toEqual([]);
});
