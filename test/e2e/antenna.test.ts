import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { meshWithGmsh } from '../gmsh.ts';
import { launchApp } from './app.ts';
import { controlsOf } from './controls.ts';

/** A strip along z, 140 mm by 6 mm, with a gap of 6 mm in its middle. */
const DIPOLE = `
  Point(1) = {-3, 0, -70}; Point(2) = {3, 0, -70}; Line(1) = {1, 2};
  lower[] = Extrude {0, 0, 67} { Curve{1}; Layers{6}; };
  gap[] = Extrude {0, 0, 6} { Curve{lower[0]}; Layers{1}; };
  upper[] = Extrude {0, 0, 67} { Curve{gap[0]}; Layers{6}; };
  Transfinite Curve{1} = 2;
  Physical Surface("arms") = {lower[1], upper[1]}; Physical Surface("gap") = {gap[1]};`;

let app;
beforeAll(async () => {
  app = await launchApp({ viewport: { width: 1200, height: 640 } });
  app.page.setDefaultTimeout(120_000);
});
afterAll(() => app?.close());

const soon = (read) => expect.poll(read, { timeout: 60_000 });
const numberIn = (text, pattern) => Number(pattern.exec(text)[1].replace('−', '-'));

test('a dipole gets its port by a click, and shows its match and its pattern', async () => {
  const { page, home } = app;
  const { labelled, byRole, type, drop, pointInView, colourOf } = controlsOf(page);
  copyFileSync(meshWithGmsh(DIPOLE, ['-2']), join(home, 'dipole.msh'));
  await byRole('button', 'New model').waitFor();
  await drop(join(home, 'dipole.msh'));
  await byRole('treeitem', 'Solver').click();
  await type('Order', '2');
  await byRole('treeitem', 'Study').click();
  await type('Frequency', '0.9 GHz');
  await labelled('Frequency sweep').selectOption('range');
  await type('Frequency to', '1.1 GHz');
  await type('Frequency count', '3');

  await labelled('Legend').waitFor();
  await page.mouse.click(...(await pointInView()), { button: 'right' });
  await byRole('menuitem', 'Port on gap').hover();
  await byRole('menuitem', 'Lumped port').click();
  await byRole('button', 'Study the antenna').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await labelled('Tag 1').waitFor();

  // A direction along the contacts cannot be right, and the port itself says so.
  await labelled('Direction').selectOption('+x');
  await soon(() => labelled('Properties').innerText()).toMatch(/Port 1 .* is shorted/);
  await labelled('Problems').getByRole('button').first().click();
  await labelled('Marked place').waitFor();
  await labelled('Direction').selectOption('automatic');
  await type('Reference resistance', '73');

  // At 1 GHz it is 0.47 λ long, and so has about 73 Ω with little reactance.
  await labelled('Solve').click();
  await labelled('Jobs').getByText('3 of 3').waitFor();
  const chart = page.getByRole('application', { name: /^Chart/ });
  await chart.hover();
  await soon(() => labelled('Readout').innerText()).toMatch(/\b1 GHz/);
  expect(numberIn(await labelled('Readout').innerText(), /S11\s+(\S+) dB/)).toBeLessThan(-15);
  await labelled('Plot').selectOption({ label: 'Smith chart' });
  await chart.getByText(/normalised to 73 Ω/).waitFor();
  expect(Math.abs(numberIn(await byRole('table', 'Markers').innerText(), /GHz\s+(\S+) [+−] j/) - 73)).toBeLessThan(12);

  await byRole('tab', 'Fields').click();
  await labelled('Show').getByRole('radio', { name: 'Pattern' }).check();
  await labelled('Quantity').getByRole('radio', { name: 'Directivity' }).check();
  const caption = await page.getByText(/1 GHz, 1 W into port 1, peak/).textContent();
  expect(numberIn(caption, /peak (\S+) dBi/)).toBeCloseTo(2.15, 1);
  const isNearPeak = ([, green, blue]) => green > blue + 60;
  await soon(async () => colourOf(await page.screenshot(), await pointInView(-30, 20))).toSatisfy(isNearPeak);
  expect(app.errors).toEqual([]);
});

test("a guide's port shows its mode, with the strength that carries one watt", async () => {
  const { page, home } = app;
  const { labelled, byRole, drop, pointInView, colourOf } = controlsOf(page);
  const guide = {
    units: 'mm',
    geometry: { solids: [{ name: 'guide', type: 'box', size: [20, 8, 4] }], meshing: { preset: 'draft' } },
    regions: { guide: 'air' },
    boundaries: { '*': 'pec' },
    ports: ['guide.zmin', 'guide.zmax'].map((surface) => ({ type: 'wave', surface, modes: 2 })),
    study: { type: 'antenna', frequencies: '16 GHz' },
    solver: { order: 3 },
  };
  writeFileSync(join(home, 'guide.json'), JSON.stringify(guide));
  await drop(join(home, 'guide.json'));
  await byRole('treeitem', 'guide').first().waitFor();
  await labelled('Solve').click();
  await page.getByRole('application', { name: /^Chart/ }).waitFor();
  await labelled('Plot').selectOption({ label: 'Smith chart' });
  await byRole('table', 'Markers').getByText('S44').waitFor();
  expect(await labelled('Figures').evaluate((pane) => pane.scrollWidth - pane.clientWidth)).toBe(0);

  await byRole('tab', 'Fields').click();
  await labelled('Show').getByRole('radio', { name: 'Mode' }).check();
  await page.getByText('Mode |E|').waitFor();
  // TE10 has the peak √(4 Z P / ab), with Z = 426.4 Ω. The top of the legend is rounded up.
  const top = numberIn(await page.locator('body').innerText(), /Mode \|E\|\s+V\/m[\d\s]*\s(\d+)\s/);
  expect(top / Math.sqrt((4 * 426.4) / 160e-6)).toSatisfy((ratio) => ratio > 0.99 && ratio < 1.1);
  const isNearPeak = ([red, green, blue]) => Math.min(red, green) > blue + 80;
  await soon(async () => colourOf(await page.screenshot(), await pointInView(0, 35))).toSatisfy(isNearPeak);
  expect(app.errors).toEqual([]);
});
