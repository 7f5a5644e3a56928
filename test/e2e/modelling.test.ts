// A model from nothing to a run, with the mouse and the keyboard alone. Each test goes on where the one before ended.
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

const SLOW = { timeout: 120_000 };
let app, page, labelled, byRole, type, menu, pointInView, colourOf;

beforeAll(async () => {
  app = await launchApp();
  page = app.page;
  page.setDefaultTimeout(SLOW.timeout);
  ({ labelled, byRole, type, menu, pointInView, colourOf } = controlsOf(page));
}, 180_000);
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const select = (name) => byRole('treeitem', name).click();
const selected = () => expect.poll(() => page.getByRole('treeitem', { selected: true }).getAttribute('aria-label'));
const valueOf = (label) => expect.poll(() => labelled(label).inputValue());
const built = () => page.locator('.view-canvas[aria-busy=false]').waitFor();
const undo = () => page.keyboard.press('Control+z');

async function typeAll(entries) {
  for (const [label, text] of Object.entries(entries)) await type(label, text);
}

async function middleOf(handle) {
  const { x, y, width, height } = await byRole('slider', `Handle: ${handle}`).boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Seen from above, by the knobs of the block, which is 40 mm wide and centred. */
let pixelsPerMillimetre;
const above = (x, y) => pointInView(x * pixelsPerMillimetre, -y * pixelsPerMillimetre);
const colourAbove = (x, y) => expect.poll(async () => colourOf(await page.screenshot(), await above(x, y)), SLOW);
const isBackground = (colour) => colour.every((part) => part === 255);
const isBlue = ([red, , blue]) => blue > red + 50;

async function pull(handle, millimetres) {
  const [x, y] = await middleOf(handle);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + millimetres * pixelsPerMillimetre, y, { steps: 2 });
}

test('two shapes are drawn, subtracted and coated', SLOW, async () => {
  await byRole('button', 'New model').click();
  await labelled('Preset').selectOption('draft');
  await select('Solver');
  await type('Order', '1');
  await select('Parameters');
  await labelled('Add a parameter').click();
  await typeAll({ 'Name of parameter p': 'bore', 'Value of bore': '10' });
  await byRole('button', 'Add a box').click();
  await typeAll({ 'Corner x': '-20', 'Corner y': '-20', 'Corner z': '0', 'Size x': '40', 'Size y': '40' });
  await type('Size z', '20');
  await menu('Add shape', 'Cylinder');
  await typeAll({ 'Base x': '0', 'Base z': '-5', Height: '30', Radius: 'bore' });
  await menu('Boolean', 'Subtract');
  await byRole('button', 'Subtract').click();
  await byRole('button', 'Coat this body').click();
  await built();

  for (const key of '5ow') await labelled('3D view').press(key);
  await select('box');
  await labelled('Outline').waitFor();
  pixelsPerMillimetre = ((await middleOf('Size along x'))[0] - (await middleOf('Size along −x'))[0]) / 40;
  await colourAbove(-15, -15).toSatisfy(isBlue);
  await colourAbove(-4, -4).toSatisfy(isBackground);
  await page.mouse.click(...(await above(-15, -15)));
  await selected().toBe('subtraction');
});

test('a handle snaps, can be abandoned, and makes one step', SLOW, async () => {
  await select('box');
  await pull('Size along x', -9.7);
  await page.getByRole('tooltip').getByText('Snapped to a face of cylinder').waitFor();
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await valueOf('Size x').toBe('40');

  await pull('Size along x', 8.2);
  await page.getByRole('tooltip').getByText('Size along x: 48 mm').waitFor();
  await page.mouse.up();
  await valueOf('Size x').toBe('48');
  // The camera has stayed, so the new part lies where it was dragged to.
  await colourAbove(25, -15).toSatisfy(isBlue);
  await colourAbove(-26, -15).toSatisfy(isBackground);
  await page.keyboard.press('ArrowLeft');
  await expect.poll(async () => Number(await labelled('Size x').inputValue())).toBeLessThan(48);
  await undo();
  await undo();
  await valueOf('Size x').toBe('40');
});

test('a step that fails says so in the view', SLOW, async () => {
  await select('Parameters');
  await type('Value of bore', '50');
  await page.locator('.view-canvas').getByRole('alert').getByText('subtraction').waitFor();
  await labelled('Outline of subtraction').waitFor();
  expect(await page.locator('.view-canvas').getByRole('alert').getByRole('button').count()).toBe(1);
  await undo();
  await valueOf('Value of bore').toBe('10');
});

test('a run is stale once a parameter changes, until that is undone', { timeout: 300_000 }, async () => {
  await select('Study');
  await type('Frequency', '300 MHz');
  await labelled('Solve').click();
  await labelled('Jobs').getByText('Finished').waitFor();

  await select('Parameters');
  await type('Value of bore', '12');
  await byRole('tab', 'Fields').click();
  await page.getByText('Run 1 is stale').waitFor();
  await labelled('Colour scale').getByText('|J|').waitFor();
  await undo();
  await page.getByText('Run 1 is stale').waitFor({ state: 'detached' });
  await valueOf('Value of bore').toBe('10');

  await byRole('tab', 'Mesh').click();
  await byRole('button', 'Make the mesh').click();
  await labelled('Mesh statistics').waitFor();
});
