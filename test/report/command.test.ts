// Reports as a user makes them: solved and written by the command line, then read back by Poppler.
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { writeReport } from '../../solver/report/report.ts';
import { withoutFolders } from '../../solver/report/wording.ts';
import { boresight, readCsv } from '../cli/boresight.ts';
import { meshWithGmsh } from '../gmsh.ts';

const BRICK = `SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 30, 20, 10}; Mesh.MeshSizeMin = 10;
  Physical Volume("Κύβος") = {1}; Physical Surface("=1+1") = {5};`;
const CASE = {
  name: 'Brick',
  units: 'mm',
  geometry: { mesh: 'brick.msh' },
  materials: { 'Żagiel <script>': { epsilon: 4, lossTangent: 0.25 } },
  regions: { Κύβος: 'Żagiel <script>' },
  boundaries: { '=1+1': { type: 'impedance', ohms: [50, -20] } },
  study: { type: 'rcs', frequencies: [1e9, 2e9], monostatic: { theta: 60, phi: { from: 0, to: 180, step: 5 } } },
  solver: { order: 1 },
};
const TITLE = 'Поглотитель </style><script>alert(1)</script>';

const scratch = mkdtempSync(join(tmpdir(), 'boresight report '));
const solved = join(scratch, 'solved');
const poppler = (program: string, ...args: string[]) => execFileSync(program, args, { encoding: 'utf8' });
const textOf = (pdf: string) => poppler('pdftotext', '-layout', pdf, '-').replace(/\s+/g, ' ');
const decibels = (area: number) => (10 * Math.log10(area)).toFixed(2).replace('-', '−');
const areasOf = (rows: Record<string, number>[]) => rows.map((row) => 10 ** (row.vv_dbsm / 10)).sort((a, b) => a - b);
const meanOf = (areas: number[]) => areas.reduce((sum, area) => sum + area) / areas.length;

/** The report of a copy of the solved folder, after `change` has had its way with the copy. */
async function reportAfter(change: (copy: string) => void, request = {}, name = 'report.html') {
  const copy = mkdtempSync(join(scratch, 'copy'));
  cpSync(solved, copy, { recursive: true });
  change(copy);
  const out = join(copy, name);
  await writeReport({ folder: join(copy, 'results'), out, ...request });
  return name.endsWith('.pdf') ? textOf(out) : readFileSync(out, 'utf8');
}

beforeAll(() => {
  cpSync(meshWithGmsh(BRICK, ['-3']), join(solved, 'brick.msh'));
  writeFileSync(join(solved, 'case.json'), JSON.stringify(CASE));
  expect(boresight(['solve', 'case.json', '--out', 'results', '--threads', '1'], { cwd: solved }).status).toBe(0);
});
afterAll(() => rmSync(scratch, { recursive: true }));

describe('a PDF', () => {
  const pdf = join(scratch, 'brick.pdf');
  let text: string;
  beforeAll(() => {
    const about = ['--title', TITLE, '--author', 'Łucja', '--customer', 'Smith & Sons', '--notes', 'By 雷达'];
    const { status, stderr } = boresight(['report', join(solved, 'results'), '--out', pdf, ...about]);
    expect([status, stderr]).toEqual([0, '']);
    text = textOf(pdf);
  });

  test('has the figures of the CSV file', () => {
    const rows = readCsv(join(solved, 'results/monostatic.csv'));
    const all = areasOf(rows);
    const peak = decibels(all[73]);
    expect(text).toMatch(
      RegExp(
        `VV 2 GHz, θ = 60°, φ = \\d+° ${peak} ${decibels(meanOf(all))} .{6,14} ${decibels((all[36] + all[37]) / 2)}`,
      ),
    );
    const low = rows.filter((row) => row.frequency_hz === 1e9);
    expect(text).toContain(
      `1 GHz ${[areasOf(low)[36], meanOf(areasOf(low)), areasOf(low)[18]].map(decibels).join(' ')}`,
    );
    const sector = areasOf(low.filter((row) => row.phi_deg <= 45));
    expect(text).toMatch(RegExp(`0° to 45° VV 10 ${decibels(sector[9])} \\d+° \\S+ ${decibels(meanOf(sector))}`));
  });

  test('describes the model, in the words of its user', () => {
    expect(text).toContain('x 0 30 30 0.100 λ 0.200 λ');
    expect(text).toContain('Żagiel <script> Κύβος Constant 4 − j1 1');
    expect(text).toMatch(/=1\+1 Opaque, Z = 50 − j20 [ΩΩ]/);
    for (const words of [TITLE, 'Smith & Sons', 'Łucja', 'Page 2 of']) expect(text).toContain(words);
    expect(poppler('pdfinfo', pdf)).toMatch(/Title: +Поглотитель.*Author: +Łucja/s);
  });

  test('owns up to the characters that its font lacks, and to no others', () => {
    expect(text.match(/\S*\ufffd+ \w+/g)).toEqual(['\ufffd\ufffd 2', '\ufffd stands']);
  });

  test('has vector plots: only the model and the field of the map are images', () => {
    expect(text.match(/Figure \d/g)).toHaveLength(5);
    expect(poppler('pdfimages', '-list', pdf).match(/ image +\d/g)).toHaveLength(2);
    expect(text).toContain('φ (°)');
  });
});

test('the HTML needs nothing else, and names stay text in it, also inside plots', async () => {
  const plot = { id: 'a', title: '<b>', kind: 'cartesian', table: 'monostatic', x: 'phi_deg', quantities: ['vv_dbsm'] };
  const run = { folder: join(solved, 'results'), name: '<img src=x>' };
  const html = await reportAfter(() => {}, {
    settings: { title: TITLE, author: '"><script>', notes: '雷达' },
    plots: [{ ...plot, runs: ['other'], sectors: [{ from: 10, to: 20 }], markers: [{ x: 90 }] }],
    runs: { other: run },
  });
  expect(html).not.toMatch(/<script|<img|<b>,|(href|src)="(?!data:|#)|url\((?!#)|@import/);
  for (const words of ['Żagiel &#60;script&#62;', '&lt;img src=x&gt;: VV', '雷达', '10° to 20°', 'M1'])
    expect(html).toContain(words);
});

test('an unfinished run says so on every page, and gives away no path', async () => {
  const text = await reportAfter(
    (copy) => {
      const path = join(copy, 'results/summary.json');
      const ending = {
        status: 'failed',
        frequencies: 3,
        error: `${copy}/case.json: it broke. The rest is in ${copy}/out.`,
      };
      const warnings = [`${copy}/brick.msh: it is odd.`];
      writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), ...ending, warnings }));
    },
    {},
    'report.pdf',
  );
  expect(text).toContain('This run is unfinished Failed: 2 of 3 frequencies solved.');
  expect(text.match(/UNFINISHED RUN/g)).toHaveLength(Number(/Page 1 of (\d+)/.exec(text)?.[1]));
  expect(text).toContain('Warning brick.msh: it is odd.');
  expect(text).not.toMatch(/boresight report|copy/);
});

test.each([
  ['C:\\Users\\Ann Lee\\wing.msh: split.', 'wing.msh: split.'],
  ['secret plans/eps.csv, line 3: odd.', 'eps.csv, line 3: odd.'],
  ['OpenBLAS (/opt/my lib/libblas.so)', 'OpenBLAS (libblas.so)'],
  ['Keep to λ/3: 5 S/m, or f / 2.', 'Keep to λ/3: 5 S/m, or f / 2.'],
])('a message loses its folders and nothing else: %s', (message, shown) => {
  expect(withoutFolders(message)).toBe(shown);
});

test.each([
  ['moved or deleted', (mesh: string) => rmSync(mesh)],
  ['changed', (mesh: string) => appendFileSync(mesh, '\n')],
])('a mesh that was %s costs only the picture', async (cause, change) => {
  const html = await reportAfter((copy) => change(join(copy, 'brick.msh')));
  expect(html).toMatch(RegExp(`picture of the model is missing.*brick.msh.*${cause} since the solve`));
  expect(html).toContain('Key figures');
  expect(html).not.toContain('boresight report');
});

test('a run that stopped before its first frequency gets a report too', async () => {
  const html = await reportAfter((copy) => {
    const path = join(copy, 'results/summary.json');
    const ending = { status: 'interrupted', frequenciesSolved: 0, files: ['case.json'] };
    writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), ...ending }));
  });
  expect(html).toContain('Interrupted: 0 of 2 frequencies solved');
  expect(html).not.toContain('Key figures');
});

test.each([
  ['results', 'report.docx', 'End its name in .pdf or .html'],
  ['results', 'nowhere/report.pdf', 'there is no folder nowhere'],
  ['.', 'report.pdf', 'this is not a result folder'],
])('report %s --out %s is refused with the cure', (folder, out, message) => {
  const { status, stderr } = boresight(['report', folder, '--out', out], { cwd: solved });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(readdirSync(solved).sort()).toEqual(['brick.msh', 'case.json', 'results']);
});
