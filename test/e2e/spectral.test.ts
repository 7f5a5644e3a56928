import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

const SLOW = { timeout: 100_000 };
let app;
beforeAll(async () => void (app = await launchApp()));
afterAll(() => app?.close());

test('the spectral method takes its keys from the form, solves, and shows its currents', async () => {
  const { page, home } = app;
  const { labelled, byRole, type } = controlsOf(page);
  const sphere = {
    units: 'm',
    geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 0.5 }] },
    regions: { ball: 'pec' },
    study: { type: 'rcs', frequencies: '200 MHz', monostatic: { theta: 0, phi: 0 } },
    solver: { method: 'spectral' },
  };
  writeFileSync(join(home, 'sphere.json'), JSON.stringify(sphere));
  await page.getByRole('toolbar').waitFor();
  await page.keyboard.press('Control+o');
  await type('File name', join(home, 'sphere.json'));
  // A smooth body is fitted to the solids, so there is no mesh to set up or to replace.
  await byRole('treeitem', 'Geometry').click();
  await labelled('Units').waitFor();
  expect([await labelled('Replace the mesh').count(), await labelled('Preset').count()]).toEqual([0, 0]);
  await byRole('treeitem', 'Solver').click();
  await labelled('Formulation').selectOption('hybrid');
  expect(await labelled('Order').count()).toBe(0);
  await type('Degree', '8');
  await labelled('Status').getByText('241 unknowns, degree 8').waitFor(SLOW);

  await labelled('Solve').click();
  await page.locator('[role=tab][aria-selected=true]', { hasText: 'Plots' }).waitFor(SLOW);
  await byRole('tab', 'Fields').click();
  await expect.poll(() => labelled('Colour scale').textContent(), SLOW).toMatch(/A\/m/);
  expect(app.errors).toEqual([]);
});
