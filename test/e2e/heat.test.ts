import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeCase } from '../studies/scratch.ts';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

let app;
beforeAll(async () => void (app = await launchApp()));
afterAll(() => app?.close());

const textOf = (locator) => expect.poll(() => locator.innerText(), { timeout: 100_000 });

test('a study of heat is set up in its form, and has a table and a field', async () => {
  const { page } = app;
  const { labelled, byRole, type, pointInView } = controlsOf(page);
  await page.getByRole('toolbar').waitFor();
  await page.keyboard.press('Control+o');
  const geometry = {
    solids: [{ name: 'bar', type: 'box', corner: [0, 0, 0], size: [10, 10, 10] }],
    meshing: { preset: 'draft' },
  };
  await type('File name', writeCase({ geometry, boundaries: {}, solver: { order: 1 } }));

  await byRole('treeitem', 'Study').click();
  await labelled('Type of study').selectOption('thermal');
  await byRole('button', 'Delete convection 1').click();
  await byRole('button', 'Add temperature').click();
  await labelled('Temperature 1 surface').selectOption('bar.zmin');
  await byRole('button', 'Add heated face').click();
  await type('Heated face 2 power', '200 mW');
  await byRole('button', 'Pick Heated face 2 surface in the view').click();
  await labelled('3D view').press('5');
  await page.mouse.click(...(await pointInView()));
  await textOf(byRole('group', 'Heated face 2')).toContain('bar.zmax');
  await byRole('treeitem', 'glass').click();
  await type('Conduction', '2');

  // 0.2 W through 10 mm of 100 mm² at 2 W/(m K) makes 10 K.
  await labelled('Solve').click();
  await textOf(byRole('table', 'Temperatures')).toMatch(/Max\s+30(\.0+)? °C/);
  await textOf(byRole('table', 'Heat')).toMatch(/Leaving\s+200(\.0+)? mW/);

  await byRole('tab', 'Fields').click();
  await expect.poll(() => labelled('Colour scale').textContent(), { timeout: 100_000 }).toMatch(/Temperature°C20.*30/);
  await page.mouse.move(...(await pointInView(5, 5)));
  await page.getByText('Temperature = 30 °C').waitFor();
  expect(app.errors).toEqual([]);
});
