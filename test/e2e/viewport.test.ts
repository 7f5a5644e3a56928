import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { mieAmplitudes } from '../../solver/maxwell/mie.ts';
import { root } from '../electron/host-process.ts';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

const SLOW = { timeout: 120_000 };
let app, page, labelled, type, pointInView, colourOf;

const showTab = (name) => page.getByRole('tab', { name }).click();
const choose = (group, name) => labelled(group).getByRole('radio', { name, exact: true }).check();
const textOf = (label) => expect.poll(() => labelled(label).textContent(), SLOW);
const selected = () => expect.poll(() => page.getByRole('treeitem', { selected: true }).getAttribute('aria-label'));

async function tipAt(dx) {
  await page.mouse.move(...(await pointInView(dx)));
  return page.getByRole('tooltip').innerText();
}

const valueAt = async (dx) => Number(/= (\S+)/.exec(await tipAt(dx))[1].replace('−', '-'));

async function seenColour() {
  await page.mouse.move(0, 0);
  return colourOf(await labelled('3D view').screenshot());
}

const isNear = (wanted) => (colour) => colour.every((part, i) => Math.abs(part - wanted[i]) < 14);
const expectColour = (...wanted) => expect.poll(seenColour, { timeout: 30_000 }).toSatisfy(isNear(wanted));

async function fieldsDrawn(legend) {
  await textOf('Colour scale').toContain(legend);
  await page.locator('.view-canvas[aria-busy=false]').waitFor(SLOW);
}

beforeAll(async () => {
  app = await launchApp();
  page = app.page;
  ({ labelled, type, pointInView, colourOf } = controlsOf(page));
  const sphere = {
    units: 'mm',
    geometry: { mesh: join(root, 'resources/examples/coated-sphere/sphere.msh') },
    materials: { absorber: { epsilon: [4, 1] } },
    regions: { coating: 'absorber' },
    boundaries: { ball: 'pec' },
    study: { type: 'rcs', frequencies: '1 GHz', monostatic: { theta: 0, phi: 0 } },
    solver: { order: 1 },
  };
  writeFileSync(join(app.home, 'sphere.json'), JSON.stringify(sphere));
  await labelled('Commands').waitFor();
  await page.keyboard.press('Control+o');
  await type('File name', join(app.home, 'sphere.json'));
  await labelled('Legend').getByText('absorber').waitFor(SLOW);
}, 180_000);
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

test("the model has its material's colour, on the screen and in a saved picture", async () => {
  await expectColour(0x4c, 0x8f, 0xbd);
  const path = join(app.home, 'view.png');
  await labelled('Save a picture').click();
  await type('File name', path);
  await expect.poll(() => existsSync(path), SLOW).toBe(true);
  expect(await colourOf(readFileSync(path))).toSatisfy(isNear([0x4c, 0x8f, 0xbd]));
});

test('a click selects what is seen, with the coating whole, cut open or hidden', async () => {
  await page.mouse.click(...(await pointInView()));
  await selected().toBe('coating');
  await page.keyboard.press('c');
  await page.mouse.click(...(await pointInView()));
  await selected().toBe('ball');
  await page.keyboard.press('c');
  await page.mouse.click(...(await pointInView()), { button: 'right' });
  await page.locator('.n-dropdown').getByText('Hide', { exact: true }).click();
  expect(await tipAt(0)).toBe('ball: PEC');
  await expectColour(0xb4, 0xb9, 0xc1);
  await labelled('Show coating').click();
  expect(await tipAt(0)).toBe('coating: absorber');
});

test('two clicks measure what the scale bar says', async () => {
  await labelled('3D view').press('5');
  for (const key of 'owm') await page.keyboard.press(key);
  for (const dx of [-60, 60]) await page.mouse.click(...(await pointInView(dx)));
  const across = Number(/Δx ([\d.]+)/.exec(await labelled('Measurement').textContent())[1]);
  const pixels = await labelled('Scale bar')
    .locator('path')
    .evaluate((path) => path.getBBox().width);
  const perPixel = parseFloat(await labelled('Scale bar').textContent()) / pixels;
  // Either end may snap to a corner.
  expect(Math.abs(across / perPixel - 120)).toBeLessThan(20);
  await page.keyboard.press('Escape');
});

test('the Mesh tab tells the quality of the element under the pointer', async () => {
  await showTab('Mesh');
  await textOf('Colour scale').toContain('Element quality');
  await textOf('Mesh statistics').toMatch(/Median[\d.]+ mm[\d.]+ λ/);
  expect(await tipAt(0)).toMatch(/Quality 0\.\d\d/);
});

test('currents, a slice and the pattern are drawn from a run', { timeout: 300_000 }, async () => {
  await showTab('Fields');
  await page.getByText('No fields yet').waitFor();
  await labelled('Solve').click();
  await fieldsDrawn('Electric current |J|');
  // Facing the radar, the current is of the order of 2 H = 5.3 mA/m.
  expect(await valueAt(0)).toSatisfy((current) => current > 2e-3 && current < 9e-3);
  await type('Upper end of the range', '1000');
  await expectColour(68, 1, 84);

  // Seen from above, the middle of the pattern is the echo.
  await choose('Show', 'Pattern');
  await fieldsDrawn('dBsm');
  const layers = [{ radius: 0.055, epsilon: { re: 4, im: -1 }, mu: { re: 1, im: 0 } }];
  const [{ vv }] = mieAmplitudes({ core: { radius: 0.05, surface: 'pec' }, layers }, 1e9, [0]);
  expect(await valueAt(0)).toBeCloseTo(10 * Math.log10(4 * Math.PI * (vv.re ** 2 + vv.im ** 2)), 0);

  // Far before the sphere, the total field is the incident one: exp(jkz) V/m along x.
  await choose('Show', 'Slice');
  await choose('Slice normal', 'z');
  await type('Slice position', '2.5 * c0 / 1 GHz');
  await choose('Component', 'x');
  await choose('Value', 'Instant');
  await fieldsDrawn('Total field Ex(t)');
  expect(Math.abs((await valueAt(0)) + 1)).toBeLessThan(0.1);
  expect(await seenColour()).toSatisfy(([red, , blue]) => blue > red + 80);
  await labelled('Animate the phase').click();
  await expect.poll(() => valueAt(0), SLOW).toBeGreaterThan(0);
  await labelled('Animate the phase').click();
});

test('the camera and the settings come back with the project', async () => {
  await labelled('3D view').press('ArrowLeft');
  await page.keyboard.press('+');
  const look = async () => [await labelled('Axes').innerHTML(), await labelled('Scale bar').innerHTML()];
  const before = await look();
  await page.keyboard.press('Control+s');
  const file = join(app.home, 'projects/sphere/project.boresight');
  await expect.poll(() => JSON.parse(readFileSync(file, 'utf8')).view?.viewport?.camera.zoom, SLOW).toBe(1.25);
  await page.reload();
  await fieldsDrawn('Total field Ex(t)');
  expect(await look()).toEqual(before);
});
