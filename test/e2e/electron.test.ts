// The app in the real Electron. It is skipped without the binary, which `npx install-electron` fetches, or a display.
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { root, scratchFolder } from '../electron/host-process.ts';
import { controlsOf } from './controls.ts';

const SLOW_MS = 120_000;

/** Importing the package would start a download, so this reads the note that a download leaves. */
function findElectron() {
  const folder = join(root, 'node_modules', 'electron');
  if (!existsSync(join(folder, 'path.txt'))) return undefined;
  return [join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'))].find((path) => existsSync(path));
}

test('Electron starts, opens an example, solves it, plots it and closes', async ({ skip }) => {
  const executablePath = findElectron();
  skip(!executablePath, "Electron's binary is not installed");
  skip(process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY, 'there is no display');
  skip(!process.env.BORESIGHT_TEST_BUILT, 'it needs the build that `npm test` makes');

  const home = scratchFolder();
  const env = { ...process.env, BORESIGHT_HOME: home, BORESIGHT_NODE: process.execPath };
  for (const name of ['ELECTRON_RUN_AS_NODE', 'NODE_OPTIONS']) delete env[name];
  // Chromium's sandbox needs rights that a container, or a folder of npm on Ubuntu, does not have.
  const switches = process.platform === 'linux' ? ['--no-sandbox'] : [];
  const app = await _electron.launch({ executablePath, args: [...switches, join(root, 'dist', 'desktop.js')], env });
  const program = app.process();
  onTestFinished(() => {
    program.kill('SIGKILL');
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });

  const page = await app.firstWindow();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.setDefaultTimeout(SLOW_MS);
  const { labelled, byRole } = controlsOf(page);
  await page.locator('[data-example="plate"]').click();
  await labelled('Status').getByText('Ready to solve').waitFor();
  await labelled('Solve').click();
  await labelled('Jobs')
    .getByText(/^Finished/)
    .waitFor();
  await byRole('tab', 'Plots').click();
  await page
    .getByRole('application', { name: /^Chart/ })
    .first()
    .getByText(/dBsm/)
    .first()
    .waitFor();
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => page.title(), { timeout: SLOW_MS }).toMatch(/^Thin metal plate/);
  expect(await page.evaluate('[typeof boresight, typeof require, typeof process]')).toEqual([
    'object',
    'undefined',
    'undefined',
  ]);
  expect(errors).toEqual([]);

  const exited = once(program, 'exit');
  await app.evaluate(({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close()));
  expect(await exited).toEqual([0, null]);
});
