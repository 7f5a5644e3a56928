// A model from nothing to a run, with the mouse and the keyboard alone. Each test goes on where the one before ended.
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

const SLOW = { timeout: 120_000 };
let app, page, labelled, byRole, type, menu, pointInView, colourOf;

beforeAll(async () => {
  app = await launchApp({ viewport: { width: 1100, height: 600 } });
  page = app.page;
  page.setDefaultTimeout(SLOW.timeout);
  ({ labelled, byRole, type, menu, pointInView, colourOf } = controlsOf(page));
}, 180_000);
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const select = (name) => byRole('treeitem', name).click();
const selected = () =>
  expect.poll(() => page.getByRole('treeitem', { selected: true }).getAttribute('aria-label'), SLOW);
const valueOf = (label) => expect.poll(() => labelled(label).inputValue(), SLOW);
const built = () => page.locator('.view-canvas[aria-busy=false]').waitFor();
const undo = () => page.keyboard.press('Control+z');

async function typeAll(entries) {
  for (const [label, text] of Object.entries(entries)) await type(label, text);
}

async function middleOf(handle) {
  const { x, y, width, height } = await byRole('slider', `Handle: ${handle}`).boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Seen from above, by the knobs of the block, which is 50 mm wide and centred. */
let pixelsPerMillimetre;
const above = (x, y) => pointInView(x * pixelsPerMillimetre, -y * pixelsPerMillimetre);

async function coloursAbove(...places) {
  await built();
  const picture = await page.screenshot();
  return Promise.all(places.map(async ([x, y]) => colourOf(picture, await above(x, y))));
}

const isBackground = (colour) => colour.every((part) => part === 255);
const isCoat = ([red, , blue]) => blue > red + 50;
const expectCoatAndGap = (coat, gap) =>
  expect
    .poll(() => coloursAbove(coat, gap), SLOW)
    .toSatisfy(([first, second]) => isCoat(first) && isBackground(second));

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
  await menu('Add shape', 'Cylinder');
  await typeAll({ 'Base x': '0', Radius: 'bore' });
  await menu('Boolean', 'Subtract');
  await byRole('button', 'Subtract').click();
  await byRole('button', 'Coat this body').click();
  await built();

  for (const key of '5ow') await labelled('3D view').press(key);
  await select('box');
  await labelled('Outline').waitFor();
  pixelsPerMillimetre = ((await middleOf('Size along x'))[0] - (await middleOf('Size along −x'))[0]) / 50;
  await expectCoatAndGap([-15, -15], [-4, -4]);
  await page.mouse.click(...(await above(-15, -15)));
  await selected().toBe('subtraction');
});

test('a handle snaps, can be abandoned, and makes one step', SLOW, async () => {
  await select('box');
  await pull('Size along x', -14.7);
  await page.getByRole('tooltip').getByText('Snapped to a face of cylinder').waitFor();
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await valueOf('Size x').toBe('50');

  await pull('Size along x', 10.2);
  await page.getByRole('tooltip').getByText('Size along x: 60 mm').waitFor();
  await page.mouse.up();
  await valueOf('Size x').toBe('60');
  // The camera has stayed, so the new part lies where it was dragged to.
  await expectCoatAndGap([31, -15], [-31, -15]);
  await page.keyboard.press('ArrowLeft');
  await expect.poll(async () => Number(await labelled('Size x').inputValue()), SLOW).toBeLessThan(60);
  await undo();
  await undo();
  await valueOf('Size x').toBe('50');
});

test('a step that fails says so in the view', SLOW, async () => {
  await select('Parameters');
  await type('Value of bore', '70');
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
  await labelled('Mesh statistics').waitFor();
});
