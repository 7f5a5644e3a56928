// `npm run walk -- FOLDER [NAME...]`: takes examples through the real app, from the gallery to the PDF. For each it
// leaves the saved project, a picture of every screen and the report in FOLDER/NAME, for someone to look at.
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findExamples } from '../solver/case/examples.ts';
import { launchApp } from '../test/e2e/app.ts';
import { controlsOf } from '../test/e2e/controls.ts';
import { root } from '../test/electron/host-process.ts';

const SETTLING_MS = 500;
const STEP_MS = 120_000;
const SOLVING_MS = 1_200_000;

const [target, ...wanted] = process.argv.slice(2);
if (!target) throw new Error('Name a folder: npm run walk -- FOLDER [NAME...]');
Object.assign(process.env, { BORESIGHT_TEST_RENDERER: join(root, 'dist/renderer'), BORESIGHT_TEST_BUILT: '1' });

/** Gives the seconds of each step and the estimate, and throws at the first that fails. */
async function walk(id: string, folder: string): Promise<string> {
  const app = await launchApp({ home: folder });
  const { page } = app;
  const { labelled, byRole, type } = controlsOf(page);
  const report = join(folder, 'report.pdf');
  const times: string[] = [];

  async function step(name: string, action: () => Promise<unknown>): Promise<void> {
    const start = performance.now();
    try {
      await action();
      times.push(`${name} ${((performance.now() - start) / 1000).toFixed(1)}`);
      await page.waitForTimeout(SETTLING_MS);
    } finally {
      await page.screenshot({ path: join(folder, `${name}.png`) });
    }
  }

  async function showView(tab: string): Promise<void> {
    await byRole('tab', tab).click();
    await page.locator('.view-canvas[aria-busy=true]').waitFor({ state: 'detached' });
  }

  try {
    page.setDefaultTimeout(STEP_MS);
    await step('1-model', async () => {
      await page.locator(`[data-example="${id}"]`).click();
      await labelled('Status').getByText('Ready to solve').waitFor();
      await showView('Model');
    });
    const needs = /Needs .*/.exec(await labelled('Status').innerText())?.[0];
    await step('2-mesh', async () => {
      await byRole('treeitem', 'Study').click();
      if (await byRole('tab', 'Mesh').isEnabled()) await showView('Mesh');
    });
    await step('3-plots', async () => {
      await labelled('Solve').click();
      const ended = labelled('Jobs').getByText(/^(Finished|Failed)/);
      await ended.waitFor({ timeout: SOLVING_MS });
      if ((await ended.innerText()).startsWith('Failed')) throw new Error(await labelled('Jobs').innerText());
      await page.locator('.plots-pane header, .view-canvas[aria-busy=false]').first().waitFor();
    });
    await step('4-fields', async () => {
      await byRole('treeitem', 'Run 1').click();
      if (await byRole('tab', 'Fields').isEnabled()) await showView('Fields');
    });
    await step('5-report', async () => {
      await byRole('tab', 'Report').click();
      await labelled('Report').locator('iframe').first().waitFor();
      await labelled('Report progress').waitFor({ state: 'detached' });
      await byRole('button', 'Export PDF').click();
      await type('File name', report);
      for (let waited = 0; !existsSync(report); waited += SETTLING_MS) {
        if (waited > STEP_MS) throw new Error('The PDF was not written.');
        await page.waitForTimeout(SETTLING_MS);
      }
    });
    await labelled('Save').click();
    await page.waitForTimeout(SETTLING_MS);
    if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
    return `${times.join(', ')} s. ${needs}`;
  } finally {
    await app.close();
  }
}

const ids = findExamples().map(({ id }) => id);
for (const id of wanted.length > 0 ? wanted : ids) {
  const folder = resolve(target, id);
  if (!ids.includes(id)) throw new Error(`There is no example "${id}". Choose from: ${ids.join(', ')}.`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  try {
    console.log(`${id}: ${await walk(id, folder)}`);
  } catch (error) {
    console.log(`${id}: FAILED. ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  }
}
