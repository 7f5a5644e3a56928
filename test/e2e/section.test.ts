import { afterAll, beforeAll, expect, test } from 'vitest';
import { ringMesh } from '../section/flat-meshes.ts';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

let app;
beforeAll(async () => void (app = await launchApp()));
afterAll(() => app?.close());

test('a flat mesh is assigned as a section, and shows its near field', async () => {
  const { page } = app;
  const { labelled, byRole, type, pointInView } = controlsOf(page);
  await page.getByRole('toolbar').waitFor();
  await page.keyboard.press('Control+o');
  await type('File name', ringMesh());
  await byRole('treeitem', 'ring').waitFor();
  await byRole('treeitem', 'Study').click();
  await labelled('Type of study').selectOption('section');
  await type('Accuracy', '0.01');
  await byRole('switch', 'Near field').click();
  await byRole('treeitem', 'ring').click();
  await labelled('Material').selectOption('air');

  // From above, the view is 2.1 × 1.5 radii high, and the strip's end lies at the radius.
  await labelled('3D view').press('5');
  const { height } = await labelled('3D view').boundingBox();
  await page.mouse.click(...(await pointInView((7 * height) / (3.15 * Math.hypot(13, 4)))));
  await labelled('Properties').getByRole('heading', { name: 'wall' }).waitFor();
  await labelled('Boundary').selectOption('open');
  await byRole('treeitem', 'Curve group 3').click();
  await labelled('Boundary').selectOption('pec');

  await labelled('Solve').click();
  await page.locator('[role=tab][aria-selected=true]', { hasText: 'Plots' }).waitFor({ timeout: 100_000 });
  await byRole('tab', 'Fields').click();
  await expect.poll(() => labelled('Colour scale').textContent(), { timeout: 100_000 }).toMatch(/\|Ez\|V\/m/);
  await page.mouse.move(...(await pointInView(5, 5)));
  await page.getByText(/\|Ez\| = [\d.]+ V\/m/).waitFor();
  expect(app.errors).toEqual([]);
});
