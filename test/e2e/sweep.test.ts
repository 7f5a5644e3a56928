import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ballSweep } from '../design/sweeps.ts';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

let app;
beforeAll(async () => void (app = await launchApp()));
afterAll(() => app?.close());

test('a sweep is set up, solved, sorted, opened and applied, and the next one reuses its points', async () => {
  const { page, home } = app;
  const { labelled, byRole, type } = controlsOf(page);
  const [patient, path] = [{ timeout: 100_000 }, join(home, 'ball.json')];
  writeFileSync(path, JSON.stringify(ballSweep()));
  await page.getByRole('toolbar').waitFor();
  await page.keyboard.press('Control+o');
  await type('File name', path);
  await byRole('treeitem', 'Design').click(patient);
  await labelled('Type of design').selectOption('sweep');
  await labelled('Vary a parameter').click();
  await type('r from', '0');
  await type('r count', '3');
  await labelled('Add a measure').click();
  await labelled('Quantity of mean_vv').selectOption('hh_dbsm');
  await type('Name of measure 1', 'level');
  await expect.poll(() => labelled('Cost').textContent(), patient).toMatch(/takes 3 solves, which is about/);

  await labelled('Solve').click();
  const rows = () => labelled('Design points').locator('tbody tr:has(th)').allInnerTexts();
  await expect.poll(rows, patient).toHaveLength(3);
  await labelled('Design points').getByRole('button', { name: 'level (dBsm)' }).dblclick();
  expect(await rows()).toEqual(
    [/3\s+120\s+−/, /2\s+60\s+−/, /1\s+0\s+–.*above zero/s].map((row) => expect.stringMatching(row)),
  );
  const curves = async () => {
    await page.getByRole('application', { name: /^Chart/ }).press('ArrowRight');
    return (await labelled('Readout').textContent()).match(/r = \d+ mm/g);
  };
  expect(await curves()).toEqual(['r = 60 mm', 'r = 120 mm']);
  await labelled('Draw point 2').click();
  expect(await curves()).toEqual(['r = 120 mm']);

  await labelled('Apply point 3').click();
  await byRole('treeitem', 'Parameters').click();
  expect(await labelled('Value of r').inputValue()).toBe('120');
  expect(await page.getByText('is stale').count()).toBe(0);
  await labelled('Open point 3').click();
  await expect.poll(() => labelled('Shown point').inputValue()).toBe('3');
  await page.keyboard.press('Control+z');
  expect(await labelled('Value of r').inputValue()).toBe('100');

  await labelled('Solve').click();
  await byRole('treeitem', 'Run 2').click(patient);
  await expect
    .poll(() => labelled('Properties').textContent(), patient)
    .toMatch(/Finished.*2 solved, 1 failed.*Reused2/);
  expect(app.errors).toEqual([]);
});
