// `npm run screenshots`: goes through docs/first-run.md in the real app, solves an antenna, draws a model, and saves the pictures in docs/images.
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { launchApp } from '../test/e2e/app.ts';
import { controlsOf } from '../test/e2e/controls.ts';
import { root } from '../test/electron/host-process.ts';

const IMAGES = join(root, 'docs/images');
const SETTLING_MS = 800;

const app = await launchApp({ viewport: { width: 1440, height: 860 } });
const { page } = app;
const { labelled, byRole, type, menu, pointInView } = controlsOf(page);

async function shoot(name: string): Promise<void> {
  await page.waitForTimeout(SETTLING_MS);
  await page.screenshot({ path: join(IMAGES, `${name}.png`) });
}

function choose(group: string, name: string): Promise<void> {
  return labelled(group).getByRole('radio', { name, exact: true }).check();
}

async function assign(): Promise<void> {
  const mesh = join(app.home, 'Finned body.msh');
  copyFileSync(join(root, 'resources/examples/finned-body/body.msh'), mesh);
  await byRole('button', 'Import a mesh').click();
  await type('File name', mesh);
  await labelled('Legend').getByText('Unassigned').waitFor();
  for (const face of ['hull', 'fin']) {
    await byRole('treeitem', face).click({ button: 'right' });
    await byRole('menuitem', 'Perfect conductor').click();
  }
  await labelled('Status').getByText('1 error').waitFor();
  await page.mouse.click(...(await pointInView(110, 70)), { button: 'right' });
  await byRole('menuitem', 'New material').hover();
  await shoot('assign');
  await byRole('menuitem', 'New material').click();
  await type('Material name', 'Absorber');
  await type('ε′', '7');
  await type('ε″', '2');
}

async function setStudy(): Promise<void> {
  await byRole('treeitem', 'Study').click();
  await type('Frequency', '2 GHz');
  await labelled('Frequency sweep').selectOption('range');
  await type('Frequency to', '3 GHz');
  await type('Frequency count', '3');
  await labelled('Status').getByText('Ready to solve').waitFor();
  await shoot('study');
}

async function solve(): Promise<void> {
  await labelled('Solve').click();
  await labelled('Jobs').getByText('Finished').waitFor();
  await labelled('Cut at Frequency').press('End');
  await labelled('Edit plot').click();
  await page.getByRole('application', { name: /^Chart/ }).click();
  await type('Marker 1 φ', '90');
  await shoot('plot');
}

async function showFields(): Promise<void> {
  await menu('View', 'Dark theme');
  await byRole('treeitem', 'Run 1').click();
  await byRole('tab', 'Fields').click();
  await choose('Show', 'Slice');
  await labelled('Field settings').getByLabel('Frequency').click();
  await page.locator('.n-base-select-option').getByText('3 GHz').click();
  await choose('Slice normal', 'z');
  await type('Slice position', '0');
  await choose('Field', 'H');
  await choose('Colour of the model', 'Currents');
  await choose('Colour map', 'Inferno');
  await choose('Scale', 'dB');
  await type('Lower end of the range', '-60');
  await type('Upper end of the range', '-36');
  await type('Slice width', '280');
  await labelled('3D view').press('ArrowDown');
  await labelled('3D view').blur();
  await labelled('Colour scale').getByText('|J|').waitFor();
  await page.locator('.view-canvas[aria-busy=false]').waitFor();
  await shoot('fields');
  await menu('View', 'Light theme');
}

async function showReport(): Promise<void> {
  await byRole('tab', 'Report').click();
  await labelled('Report').locator('iframe').first().waitFor();
  await labelled('Report progress').waitFor({ state: 'detached' });
  await shoot('report');
}

async function model(): Promise<void> {
  const typeAll = async (entries: Record<string, string>): Promise<void> => {
    for (const [label, text] of Object.entries(entries)) await type(label, text);
  };
  await byRole('button', 'New model').click();
  await byRole('treeitem', 'Parameters').click();
  await labelled('Add a parameter').click();
  await typeAll({ 'Name of parameter p': 'bore', 'Value of bore': '12' });
  await byRole('button', 'Add a box').click();
  await typeAll({
    'Corner x': '-30',
    'Corner y': '-25',
    'Corner z': '0',
    'Size x': '60',
    'Size y': '50',
    'Size z': '20',
  });
  await menu('Add shape', 'Cylinder');
  await typeAll({ 'Base x': '0', 'Base z': '-8', Height: '40', Radius: 'bore' });
  await menu('Boolean', 'Subtract');
  await byRole('button', 'Subtract').click();
  await byRole('button', 'Coat this body').click();
  await byRole('treeitem', 'cylinder').click();
  await labelled('Status').getByText('Ready to solve').waitFor();
  for (const key of 'wf') await labelled('3D view').press(key);
  await labelled('3D view').blur();
  await shoot('modelling');
  await menu('File', 'Close the project');
  await byRole('button', "Don't save").click();
}

async function showAntenna(): Promise<void> {
  await page.locator('[data-example=monopole]').click();
  await byRole('treeitem', 'Study').click();
  await type('Frequency count', '5');
  await labelled('Solve').click();
  await labelled('Jobs').getByText('Finished').waitFor();
  await byRole('treeitem', 'Port 1').click();
  await byRole('tab', 'Fields').click();
  await choose('Show', 'Pattern');
  await labelled('Colour scale').getByText('dBi').waitFor();
  await shoot('antenna');
  await menu('File', 'Close the project');
  await byRole('button', 'New model').waitFor();
}

try {
  mkdirSync(IMAGES, { recursive: true });
  page.setDefaultTimeout(300_000);
  await byRole('button', 'Import a mesh').waitFor();
  await shoot('start');
  for (const step of [showAntenna, model, assign, setStudy, solve, showFields, showReport]) await step();
  if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
} finally {
  await app.close();
}
