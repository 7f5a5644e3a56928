import { copyFileSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root } from '../electron/host-process.ts';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

const NAME = 'Żagiel <script>';
let app, labelled, byRole, type, drop;
beforeAll(async () => {
  app = await launchApp({ motion: true });
  ({ labelled, byRole, type, drop } = controlsOf(app.page));
});
afterAll(() => app?.close());

const soon = (read) => expect.poll(read, { timeout: 30_000 });
const row = (name) => byRole('treeitem', name);

async function press(...keys) {
  for (const key of keys) await app.page.keyboard.press(key);
}

test('a drop can be cancelled, and one that a browser cannot hand over whole says so', async () => {
  const { page, home } = app;
  await byRole('button', 'Import a mesh').waitFor();
  writeFileSync(join(home, 'huge.msh'), '');
  truncateSync(join(home, 'huge.msh'), 2 ** 30);
  await drop(join(home, 'huge.msh'));
  await byRole('button', 'Cancel').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect([await page.title(), await page.getByRole('alert').count()]).toEqual(['Boresight', 0]);

  for (const [name, message] of [
    ['plate', /dropped folder.*File, Open/],
    ['plate/case.json', /^case.json, line \d.*"plate.msh".*File, Open/],
  ]) {
    await drop(join(root, 'resources/examples', name));
    await soon(() => page.getByRole('alert').innerText()).toMatch(message);
    await labelled('Dismiss').click();
  }
});

test('a dropped mesh is set up through the forms and the keyboard, and the case file says the same', async () => {
  const { page, home } = app;
  copyFileSync(join(root, 'resources/examples/coated-sphere/sphere.msh'), join(home, 'target.msh'));
  await drop(join(home, 'target.msh'));

  // Solve is refused, and the problem leads to the volume.
  await soon(() => row('coating').innerText()).toContain('unassigned');
  await press('Control+Enter');
  await soon(() => page.getByRole('alert').innerText()).toMatch(/Not solved.*material/);
  await labelled('Dismiss').click();
  await labelled('Problems').getByRole('button').first().click();
  await soon(() => row('coating').getAttribute('aria-selected')).toBe('true');

  // By the keyboard alone: the menu's fourth entry is a new material.
  await page.getByRole('tree').focus();
  await press('a');
  await byRole('menuitem', 'New material').waitFor();
  await press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
  await type('Material name', NAME);
  await type('ε′', '4');
  await type('ε″', '-1');
  await soon(() => labelled('Properties').innerText()).toContain('gain, not loss');
  await type('ε″', 'loss');
  await soon(() => row('coating').innerText()).toContain(NAME);

  await row('ball').click({ button: 'right' });
  await byRole('menuitem', 'Perfect conductor').click();

  await row('Parameters').click();
  await labelled('Add a parameter').click();
  await page.keyboard.type('loss');
  await press('Tab');
  await page.keyboard.type('0,5');
  await press('Enter');
  await type('Name of parameter loss', 'damping');

  // Typing is undone in the field, and a finished edit in one step.
  await row('Study').click();
  const frequency = byRole('textbox', 'Frequency');
  const first = await frequency.inputValue();
  await frequency.fill('2,4 GHz');
  await soon(() => labelled('Properties').innerText()).toContain('= 2.4 GHz');
  await press('Enter', 'Control+z');
  await soon(() => frequency.inputValue()).toBe(first);
  await press('Control+Shift+z', 'x', 'Control+z');
  await soon(() => frequency.inputValue()).toBe('2,4 GHz');
  await labelled('Monostatic phi spacing').selectOption('count');
  await soon(() => labelled('Monostatic phi count').inputValue()).toBe('361');

  // A reload warns, and then loses nothing.
  await soon(() => page.title()).toMatch(/^● target/);
  const [warning] = await Promise.all([
    page.waitForEvent('dialog').then((dialog) => dialog.accept().then(() => dialog.type())),
    page.reload(),
  ]);
  expect(warning).toBe('beforeunload');
  await soon(() => labelled('Status').innerText()).toContain('Ready to solve');

  // Saving takes in a field that is still being typed.
  await labelled('Monostatic phi count').fill('19');
  await press('Control+s');
  await soon(() => page.title()).toMatch(/^target/);
  expect(JSON.parse(readFileSync(join(home, 'projects/target/case.json'), 'utf8'))).toMatchObject({
    parameters: { damping: '0,5' },
    materials: { [NAME]: { epsilon: [4, 'damping'] } },
    regions: { coating: NAME },
    boundaries: { ball: 'pec' },
    study: { frequencies: '2,4 GHz', monostatic: { phi: { from: 0, to: 360, count: 19 } } },
  });
  expect(app.errors).toEqual([]);
});
