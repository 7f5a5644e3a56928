import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root } from '../electron/host-process.ts';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

const NAME = '=1+1 Żagiel <script> {a|b}';
let app, labelled, type;
let exportCount = 0;
beforeAll(async () => {
  app = await launchApp();
  ({ labelled, type } = controlsOf(app.page));
});
afterAll(() => app?.close());

const textOf = (label) => expect.poll(() => labelled(label).innerText(), { timeout: 20_000 });

async function exported(format) {
  const path = join(app.home, `plot-${++exportCount}.${format.toLowerCase()}`);
  await labelled('Export plot').click();
  await app.page.getByText(format, { exact: true }).click();
  await type('File name', path);
  await expect.poll(() => existsSync(path), { timeout: 20_000 }).toBe(true);
  return readFileSync(path);
}

test('a solved plate is read, marked, compared with a measurement and exported', async () => {
  const { page, home } = app;
  const plate = {
    format: 1,
    units: 'cm',
    geometry: { mesh: join(root, 'resources/examples/plate/plate.msh') },
    boundaries: { plate: 'pec' },
    study: {
      type: 'rcs',
      frequencies: ['2 GHz', '3 GHz'],
      monostatic: { theta: { from: 0, to: 90, step: 1 }, phi: 0 },
    },
    solver: { order: 1 },
  };
  writeFileSync(join(home, 'plate.json'), JSON.stringify(plate));
  await page.getByRole('toolbar').waitFor();
  await page.keyboard.press('Control+o');
  await type('File name', join(home, 'plate.json'));
  await labelled('Solve').click();

  // Face on, physical optics gives 4π (area / λ)² = 0.5 dBsm at 3 GHz.
  await labelled('Cut at Frequency').press('End', { timeout: 200_000 });
  const chart = page.getByRole('application', { name: /^Chart/ });
  await chart.press('ArrowRight');
  await textOf('Readout').toContain('θ = 0°');
  const faceOn = Number(/VV\s+(\S+) dBsm/.exec(await labelled('Readout').innerText())[1].replace('−', '-'));
  expect(Math.abs(faceOn - 0.5)).toBeLessThan(1);

  await chart.click();
  await textOf('Markers').toMatch(/M1\s+θ = 4\d°/);
  await labelled('Undo').click();
  await labelled('Markers').waitFor({ state: 'detached' });
  await chart.hover();
  await page.mouse.wheel(0, -300);
  await labelled('Reset zoom').click();

  // A frame from the middle to the right drops the small angles, until Escape.
  const smallAngle = chart.getByText('30', { exact: true });
  await smallAngle.waitFor();
  const { x, y, width, height } = await chart.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.8 * width, y + height / 2);
  await page.mouse.up();
  await smallAngle.waitFor({ state: 'detached' });
  await chart.hover();
  await textOf('Readout').toMatch(/θ = [56]\d°/);
  await page.keyboard.press('Escape');
  await smallAngle.waitFor();

  await labelled('Edit plot').click();
  await labelled('Add sector').click();
  await type('Sector 1 from', '350');
  await type('Sector 1 to', '10');
  await textOf('Sector statistics').toMatch(/350° to 10°\s+VV.*\s0°\s+11/);

  // Twice the solved area, in a table that does not name its unit.
  const solved = String(await exported('CSV'))
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  const rows = solved.slice(0, 60).map(([, , theta, vv]) => `${theta};${2 * 10 ** (vv / 10)}`.replace('.', ','));
  writeFileSync(join(home, 'range.csv'), `\ufeffRange 2\n\nAngle;RCS\n${rows.join('\n')}`, 'utf16le');
  await labelled('Import measured data').click();
  await type('File name', join(home, 'range.csv'));
  await textOf('What do the columns hold?').toContain('does not say whether it is in dBsm or m²');
  await labelled('Column 2 holds').selectOption('vv_m2');
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await type('Measurement name', NAME);
  await textOf('Differences').toContain(`${NAME}: VV\t−3.01 dB\t3.01 dB\t60`);
  await chart.getByText(`${NAME}: VV`).waitFor();

  expect(String(await exported('CSV'))).toContain(`"'${NAME}: VV (dBsm)"`);
  expect(String(await exported('SVG'))).toContain('Żagiel &lt;script&gt; {a|b}');
  await labelled('Plot').selectOption({ label: 'Monostatic RCS, frequency against θ' });
  await chart.hover();
  await textOf('Readout').toMatch(/θ = 4\d°, [23] GHz\s+VV RCS\s+\S+ dBsm/);
  const png = await exported('PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1800]);
  expect(app.errors).toEqual([]);
});
