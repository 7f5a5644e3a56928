// One project from the import to the report, through the window alone. Each test goes on where the one before ended.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { mieAmplitudes } from '../../solver/maxwell/mie.ts';
import { scratchFolder, SOLVER_ENTRY } from '../electron/host-process.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

const [PROJECT, MATERIAL, RUN] = ['Żagiel <script>', '<b>"żel"</b>', '=1+1'];
const BALL = `SetFactory("OpenCASCADE"); Sphere(1) = {0, 0, 0, 30}; Physical Volume("ball") = {1};
  Mesh.MeshSizeMin = 20; Mesh.MeshSizeMax = 20;`;
const SLOW = { timeout: 120_000 };

const home = scratchFolder();
let app, page, labelled, byRole, type, menu, pointInView;

async function start() {
  app = await launchApp({ home });
  page = app.page;
  page.setDefaultTimeout(SLOW.timeout);
  ({ labelled, byRole, type, menu, pointInView } = controlsOf(page));
}

beforeAll(start);
afterEach(() => expect(app.errors).toEqual([]));
afterAll(async () => {
  await app?.close();
  rmSync(home, { recursive: true, force: true });
});

const textOf = (locator) => expect.poll(() => locator.innerText(), SLOW);
const chart = () => page.getByRole('application', { name: /^Chart/ });
const treeRow = (name) => byRole('treeitem', name);

function mieDecibels(frequency) {
  const layers = [{ radius: 0.03, epsilon: { re: 3, im: -0.5 }, mu: { re: 1, im: 0 } }];
  const [{ vv }] = mieAmplitudes({ layers }, frequency, [0]);
  return 10 * Math.log10(4 * Math.PI * (vv.re ** 2 + vv.im ** 2));
}

async function saveAs(name) {
  const path = join(home, name);
  await type('File name', path);
  await expect.poll(() => existsSync(path), SLOW).toBe(true);
  return path;
}

async function plottedTable(name) {
  await labelled('Export plot').click();
  await page.getByText('CSV', { exact: true }).click();
  return Papa.parse(readFileSync(await saveAs(name), 'utf8').trim()).data;
}

/** The share of the 3D view that is clearly blue, as the first material is and nothing behind it. */
async function blueShare() {
  await page.mouse.move(0, 0);
  const png = await labelled('3D view').screenshot();
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const brush = new OffscreenCanvas(100, 100).getContext('2d');
    brush.drawImage(image, 0, 0, 100, 100);
    const { data } = brush.getImageData(0, 0, 100, 100);
    return data.filter((red, i) => i % 4 === 0 && data[i + 1] > red + 25 && data[i + 2] > red + 50).length / 1e4;
  }, png.toString('base64'));
}

/** What a user would miss after reopening. */
async function appearance() {
  await byRole('tab', 'Plots').click();
  await chart().getByText('M1').waitFor();
  const plot = [await labelled('Markers').innerText(), await chart().locator('text').allTextContents()];
  await byRole('tab', 'Model').click();
  await expect.poll(blueShare, SLOW).toBeGreaterThan(0.05);
  const camera = [await labelled('Axes').innerHTML(), await labelled('Scale bar').innerHTML()];
  const forms = [];
  for (const name of [MATERIAL, 'Study', RUN]) {
    await treeRow(name).click();
    const fields = labelled('Properties').locator('input, select');
    forms.push(await labelled('Properties').innerText(), await fields.evaluateAll((all) => all.map((f) => f.value)));
  }
  return { title: await page.title(), tree: await page.getByRole('tree').innerText(), plot, camera, forms };
}

function childrenOfHost() {
  const rows = execFileSync('ps', ['-A', '-o', 'ppid=,pid=,args='], { encoding: 'utf8' }).split('\n');
  const own = rows.map((row) => row.trim().split(/\s+/)).filter(([parent]) => Number(parent) === app.host.pid);
  return own.filter((words) => SOLVER_ENTRY.test(words.at(-1))).map(([, pid]) => Number(pid));
}

test('a mesh is imported, and its body gets a material in the 3D view', async () => {
  copyFileSync(meshWithGmsh(BALL, ['-3', '-order', '3']), join(home, 'sphere.msh'));
  await byRole('button', 'Import a mesh').click();
  await type('File name', join(home, 'sphere.msh'));
  await labelled('Legend').getByText('Unassigned').waitFor();
  expect(await blueShare()).toBeLessThan(0.01);

  await page.mouse.click(...(await pointInView()), { button: 'right' });
  await byRole('menuitem', 'New material').click();
  await type('Material name', MATERIAL);
  await type('ε′', '3');
  await type('ε″', '0.5');
  await textOf(treeRow('ball')).toContain(MATERIAL);
  await expect.poll(blueShare, SLOW).toBeGreaterThan(0.05);

  await page.getByRole('treeitem').first().click();
  await type('Project name', PROJECT);
  await expect.poll(() => page.title()).toContain(PROJECT);
});

test('the value under the pointer agrees with the Mie series', async () => {
  await treeRow('Study').click();
  await type('Frequency', '1 GHz');
  await treeRow('Solver').click();
  await type('Order', '2');
  await labelled('Solve').click();
  await chart().hover();
  const read = Number(/VV\s+(\S+) dBsm/.exec(await labelled('Readout').innerText())[1].replace('−', '-'));
  console.log(`The plot reads ${read} dBsm, and the series gives ${mieDecibels(1e9).toFixed(3)} dBsm.`);
  expect(Math.abs(read - mieDecibels(1e9))).toBeLessThan(0.1);
  await chart().click();
  await textOf(labelled('Markers')).toContain('M1');
  await treeRow('Run 1').click();
  await type('Run name', RUN);
  await textOf(byRole('tabpanel', 'Jobs')).toMatch(/=1\+1\s+Finished/);
});

test('the PDF and the HTML report have the names as typed, and the same value', async () => {
  await byRole('tab', 'Report').click();
  await page.getByRole('textbox', { name: 'Customer' }).fill(RUN);
  await byRole('button', 'Export PDF').click();
  const text = execFileSync('pdftotext', ['-layout', await saveAs('report.pdf'), '-'], { encoding: 'utf8' });
  for (const words of [PROJECT, MATERIAL, RUN, 'M1']) expect(text).toContain(words);
  const peak = Number(/([−-]\d+\.\d+)\s+dBsm/.exec(text)[1].replace('−', '-'));
  expect(Math.abs(peak - mieDecibels(1e9))).toBeLessThan(0.1);

  await byRole('button', 'Export HTML').click();
  const html = readFileSync(await saveAs('report.html'), 'utf8');
  for (const words of ['Żagiel &#60;script&#62;', '<svg', 'M1', String(Math.abs(peak))]) expect(html).toContain(words);
  expect(html).not.toContain('<script');
});

test('a new host opens the project as it was left', async () => {
  await byRole('tab', 'Model').click();
  const axesAtFirst = await labelled('Axes').innerHTML();
  for (const key of ['ArrowLeft', 'ArrowUp', '+']) await labelled('3D view').press(key);
  await labelled('Save').click();
  await expect.poll(() => page.title(), SLOW).not.toContain('●');
  const before = await appearance();
  expect(before.camera[0]).not.toBe(axesAtFirst);
  await menu('File', 'Close the project');
  await byRole('button', `Open ${PROJECT}`).waitFor();
  expect(app.errors).toEqual([]);
  await app.close();

  await start();
  await byRole('button', `Open ${PROJECT}`).click();
  expect(await appearance()).toEqual(before);
});

test('a sweep survives a killed solver and a cancel, and is resumed to its end', async () => {
  await treeRow('Study').click();
  await labelled('Frequency sweep').selectOption('range');
  await type('Frequency to', '1.07 GHz');
  await type('Frequency count', '8');
  await textOf(labelled('Status')).toContain('Ready to solve');
  const others = childrenOfHost();
  await labelled('Solve').click();
  const job = byRole('tabpanel', 'Jobs').getByRole('group');
  const solved = async () => Number(/(\d+) of 8/.exec(await job.innerText())?.[1] ?? 0);
  await expect.poll(solved, SLOW).toBeGreaterThan(1);
  const solvers = childrenOfHost().filter((pid) => !others.includes(pid));
  expect(solvers).toHaveLength(1);
  process.kill(solvers[0], 'SIGKILL');

  await textOf(page.getByRole('alert')).toMatch(/failed.*solver process was killed/);
  const kept = await solved();
  expect(kept).toSatisfy((count) => count > 1 && count < 8);
  await labelled('Add plot').click();
  await page.locator('.n-dropdown').getByText('Monostatic RCS against frequency').click();
  const [, ...rowsKept] = await plottedTable('kept.csv');
  expect(rowsKept).toHaveLength(kept);

  // The frequency axis grows while the job can still be cancelled.
  const ticks = () => chart().locator('text').allTextContents();
  const ticksKept = await ticks();
  await job.getByRole('button', { name: 'Resume' }).click();
  await expect.poll(solved, SLOW).toBeGreaterThan(kept);
  await expect.poll(ticks, SLOW).not.toEqual(ticksKept);
  await job.getByRole('button', { name: 'Cancel' }).click();
  const cancelledAt = performance.now();
  await job.getByText('Cancelled').waitFor();
  console.log(`Cancel took ${((performance.now() - cancelledAt) / 1000).toFixed(2)} s.`);

  await job.getByRole('button', { name: 'Resume' }).click();
  await textOf(job).toMatch(/Finished\s+8 of 8/);
  const [headings, ...rows] = await plottedTable('whole.csv');
  expect(rows.slice(0, kept)).toEqual(rowsKept);
  const vv = headings.findIndex((heading) => heading.includes('VV'));
  const errors = rows.map((row, i) => Math.abs(Number(row[vv]) - mieDecibels(1e9 + 1e7 * i)));
  expect(errors).toHaveLength(8);
  expect(Math.max(...errors)).toBeLessThan(0.1);
});

test("a run's name is text in the legend, and no formula in the CSV", async () => {
  await labelled('Edit plot').click();
  await labelled('Properties').getByRole('checkbox', { name: RUN }).check();
  await chart().getByText(`${RUN}: VV`).waitFor();
  const cells = (await plottedTable('compared.csv')).flat();
  expect(cells).toContain(`'${RUN}: VV (dBsm)`);
  expect(cells.filter((cell) => cell.startsWith('='))).toEqual([]);
});
