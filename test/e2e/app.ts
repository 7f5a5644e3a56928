// The whole app: the browser host, on a scratch home, in headless Chromium with software WebGL.
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import { root, scratchFolder, startHost } from '../electron/host-process.ts';

const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome'];
const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
/** Only the 3D view goes through the emulated GPU, on which the rest of the page would cost far more. */
const PLAIN_PAGE = ['--disable-gpu-compositing', '--disable-gpu-rasterization'];
let built: Promise<string> | undefined;

/** Once for each process. BORESIGHT_TEST_RENDERER names a folder that is built already. */
async function buildRenderer() {
  if (process.env.BORESIGHT_TEST_RENDERER) return process.env.BORESIGHT_TEST_RENDERER;
  const folder = mkdtempSync(join(tmpdir(), 'boresight-renderer-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const vite = [join(root, 'node_modules/vite/bin/vite.js'), 'build', '--outDir', folder, '--minify', 'false'];
  await promisify(execFile)(process.execPath, vite, { cwd: root, env: { ...process.env, NODE_ENV: 'production' } });
  return folder;
}

export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed = BROWSERS.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  return process.env.BORESIGHT_CHROMIUM ?? installed;
}

/** A `home` that is given outlives the app. Without `motion`, menus and dialogs open at once. */
export async function launchApp({ home = '', viewport = { width: 1280, height: 720 }, motion = false } = {}) {
  const usedHome = home || scratchFolder();
  const { host, url, stop } = await startHost(usedHome, await (built ??= buildRenderer()));
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [...SOFTWARE_WEBGL, ...PLAIN_PAGE],
  });
  const page = await browser.newPage({ viewport, reducedMotion: motion ? 'no-preference' : 'reduce' });
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  await page.goto(url);
  async function close() {
    await browser.close();
    await stop();
    if (!home) rmSync(usedHome, { recursive: true, force: true });
  }
  return { page, errors, home: usedHome, host, url, close };
}
