// The ports in a report, against the modes of a rectangular guide, of which a quarter is meshed.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { SPEED_OF_LIGHT, VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { writeReport } from '../../solver/report/report.ts';
import { PORT_FILE, readPortFile } from '../../solver/results/port-file.ts';
import { solveInto } from '../antenna/cases.ts';
import { guidePhase } from '../antenna/guides.ts';
import { shape } from '../scattering/shapes.ts';
import { scratch } from '../studies/scratch.ts';

// The symmetry planes are x = 0 and y = 0. The port is at z = 6, and the other end is shorted.
const [A, B, FREQUENCY] = [20, 8, 24e9];
const QUARTER = `Box(1) = {0, 0, 0, ${A / 2}, ${B / 2}, 6}; Physical Volume(1) = {1};
  Physical Surface("walls") = {2, 4}; Physical Surface("end") = {5}; Physical Surface("feed") = {6};`;

let folder, html;
async function report() {
  await writeReport({ folder, out: join(folder, 'report.html') });
  return readFileSync(join(folder, 'report.html'), 'utf8');
}
const textOf = (page) => page.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ');

beforeAll(async () => {
  const mesh = readFileSync(shape(QUARTER, { size: 4 }));
  const home = scratch({
    'case.json': JSON.stringify({
      units: 'mm',
      geometry: { mesh: 'guide.msh' },
      regions: { '*': 'air' },
      boundaries: { walls: 'pec', end: 'pec' },
      symmetry: { x: 'magnetic', y: 'electric' },
      ports: [{ type: 'wave', surface: 'feed', modes: 2, direction: [0, -1, 0] }],
      study: { type: 'antenna', frequencies: FREQUENCY },
      solver: { order: 4 },
    }),
  });
  writeFileSync(join(home, 'guide.msh'), mesh);
  folder = join(home, 'out');
  await solveInto(join(home, 'case.json'), { out: folder });
  rmSync(join(home, 'guide.msh'));
  html = await report();
});

test('the folder has TE10 and TE30 on the whole cross-section, with metal all round', () => {
  const { points, modes, lines } = readPortFile(folder)[0].section;
  const xs = points.filter((_, at) => at % 2 === 0);
  expect([Math.min(...xs), Math.max(...xs)]).toEqual([expect.closeTo(-0.01), expect.closeTo(0.01)]);
  modes.forEach(({ field }, mode) => {
    const middle = field[3 * xs.indexOf(0) + 1];
    const errors = xs.map((x, i) =>
      Math.hypot(field[3 * i] / middle, field[3 * i + 1] / middle - Math.cos(((2 * mode + 1) * Math.PI * x) / 0.02)),
    );
    expect(Math.max(...errors)).toBeLessThan(0.05);
  });
  const lengthOf = (pairs) =>
    [...pairs].reduce((sum, to, i) => {
      const from = pairs[i - (i % 2)];
      return sum + 1000 * Math.hypot(points[2 * to] - points[2 * from], points[2 * to + 1] - points[2 * from + 1]);
    }, 0);
  expect([lengthOf(lines.metal), lengthOf(lines.rim)]).toEqual([expect.closeTo(2 * (A + B), 3), 0]);
});

test('the report has their constants and their arrows, though the mesh is gone', () => {
  const cutOff = SPEED_OF_LIGHT / (2 * A * 1e6);
  const beta = (1000 * guidePhase([A, B], FREQUENCY)).toFixed(1);
  const ohms = (VACUUM_IMPEDANCE / Math.sqrt(1 - ((1e9 * cutOff) / FREQUENCY) ** 2)).toFixed(1);
  expect(textOf(html)).toContain('1–2 feed Wave 0, 0, 6 −z');
  expect(textOf(html)).toContain(`1 1 TE ${cutOff.toFixed(3)} GHz 0 ${beta} ${ohms} 2 2 TE ${(3 * cutOff).toFixed(2)}`);
  // The field of the first mode was asked to point along −y, which is down the page.
  const panel = html.slice(html.indexOf('Port 1, mode 1'), html.indexOf('Port 2, mode 2'));
  const [, dark] = /<path d="([^"]+)" fill="none" stroke="#111111" stroke-width="0.8"/.exec(panel);
  const shafts = [...dark.matchAll(/M([\d.]+) ([\d.]+)L([\d.]+) ([\d.]+)M[^M]+/g)].map((found) => found.map(Number));
  expect(shafts.length).toBeGreaterThan(50);
  expect(shafts.every(([, x0, y0, x1, y1]) => Math.abs(x1 - x0) < 0.3 && y1 > y0 + 5)).toBe(true);
});

test('a damaged file of ports costs only their pictures', async () => {
  writeFileSync(join(folder, PORT_FILE), 'BSPK');
  const text = textOf(await report());
  expect(text).toContain('no readable ports.bin');
  expect(text).toContain('1–2 feed Wave Matched to its modes');
});
