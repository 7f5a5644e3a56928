import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratch } from '../studies/scratch.ts';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

const SOLVED = { timeout: 100_000 };
const CASE = {
  units: 'm',
  geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 0.1 }] },
  regions: { ball: 'pec' },
  study: { type: 'rcs', frequencies: '500 MHz', monostatic: { theta: [30, 90, 150], phi: [0, 90, 180, 270] } },
  solver: { method: 'spectral' },
};

let app;
beforeAll(async () => void (app = await launchApp()));
afterAll(() => app?.close());

test('a sphere shows its sensitivity, and is recovered from its own echoes', async () => {
  const { page } = app;
  const { labelled, byRole, type } = controlsOf(page);
  await page.getByRole('toolbar').waitFor();
  await page.keyboard.press('Control+o');
  await type('File name', join(scratch({ 'echo.json': JSON.stringify(CASE) }), 'echo.json'));
  await byRole('treeitem', 'Study').click();
  await byRole('switch', 'Sensitivity').click();
  await labelled('Solve').click();
  await page.locator('[role=tab][aria-selected=true]', { hasText: 'Plots' }).waitFor(SOLVED);
  await byRole('tab', 'Fields').click();
  await expect.poll(() => labelled('Colour scale').textContent(), SOLVED).toMatch(/VV change for a bumpdB\/λ³/);

  await labelled('Type of study').selectOption('shape-recovery');
  await labelled('Import the data').click();
  const echoes = readdirSync(app.home, { recursive: true }).find((name) => name.endsWith('monostatic.csv'));
  await type('File name', join(app.home, echoes));
  await labelled('Properties').getByText('monostatic.csv').waitFor();
  await type('Degree', '2');
  await byRole('treeitem', 'ball').click();
  await type('Radius', '0.12');
  await labelled('Solve').click();
  await labelled('Iteration slider').waitFor(SOLVED);
  await type('Iteration', '0');
  await page.getByText(/^First guess, misfit/).waitFor();
  expect(app.errors).toEqual([]);
});
