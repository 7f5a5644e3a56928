import { crc32, inflateSync } from 'node:zlib';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { plotSchema } from '../../../solver/report/plot-spec.ts';
import { figureCsv } from '../../../solver/report/plots/csv.ts';
import { defaultPlots } from '../../../solver/report/plots/defaults.ts';
import { figureOf } from '../../../solver/report/plots/figure.ts';
import { valueLimits } from '../../../solver/report/plots/limits.ts';
import { plotOption } from '../../../solver/report/plots/option.ts';
import { readoutAt } from '../../../solver/report/plots/readout.ts';
import { plotSvg } from '../../../solver/report/plots/svg.ts';
import { worthPrinting } from '../../../solver/report/plots/usual/printed.ts';
import { columnOf } from '../../../solver/results/columns.ts';
import { measurementOf, PLOT, sourcesOf, steps, tableOf } from './sources.ts';

const SIZE = { width: 700, height: 400 };
const sweep = tableOf(steps(0, 350, 10), { vv_dbsm: (phi, hertz) => hertz / 1e9 - phi / 100 }, [1e9, 2e9, 3e9]);

test('the usual plots follow what a table sweeps, also in other studies', () => {
  const tableWith = (name, keys, values) => ({ name, columns: keys.map(columnOf), values: Float64Array.from(values) });
  const modes = tableWith('modes', ['mode', 'frequency_hz', 'q'], [1, 2e9, 900, 2, 3e9, 800]);
  const network = tableWith('network', ['frequency_hz', 's11_db'], [1e9, -3, 2e9, -20]);
  const plots = defaultPlots([sweep, modes, network]).map((plot) => plotSchema.parse(plot));
  expect(plots.map(({ kind, x, y, quantities }) => [kind, x, y ?? '', ...quantities].join(' '))).toEqual([
    'cartesian phi_deg  vv_dbsm',
    'polar phi_deg  vv_dbsm',
    'cartesian frequency_hz  vv_dbsm',
    'map phi_deg frequency_hz vv_dbsm',
    'cartesian frequency_hz  s11_db',
    'cartesian mode  frequency_hz',
    'cartesian mode  q',
  ]);
  const sources = { current: 'a', runs: { a: { name: 'A', tables: [sweep, modes, network] } } };
  for (const plot of plots) expect(plotSvg(plot, sources, SIZE)).not.toContain('NaN');
});

test('a cut takes the nearest values, and a curve from another cut says so', () => {
  const sources = sourcesOf(sweep);
  sources.runs.b = { name: 'B', tables: [tableOf([0, 100], { vv_dbsm: () => 7 }, [2.5e9])] };
  const figure = figureOf({ ...PLOT, kind: 'polar', cut: { frequency_hz: 2.1e9 }, runs: ['b', 'deleted'] }, sources);
  expect(readoutAt(figure, { x: 98 - 360 }).entries.map(({ name, text }) => `${name} ${text}`)).toEqual([
    'A: VV 1.00 dBsm',
    'B: VV (2.5 GHz) 7.00 dBsm',
  ]);
  expect(figureOf({ ...PLOT, table: 'bistatic' }, sources).notes).toEqual([expect.stringContaining('no bistatic')]);
});

test('exact zeros and noise do not set the range, but the user does', () => {
  const table = tableOf(steps(0, 90, 10), {
    vv_dbsm: (phi) => (phi === 90 ? -300 : -phi / 4),
    vh_dbsm: (phi) => -70 - phi,
    hv_dbsm: () => -300,
  });
  const limits = (plot) => valueLimits(figureOf({ ...PLOT, ...plot }, sourcesOf(table)));
  expect(limits({ quantities: ['vv_dbsm', 'vh_dbsm', 'hv_dbsm'] })).toEqual([-20, 0]);
  expect(limits({ quantities: ['vh_dbsm'] })).toEqual([-160, -60]);
  expect(limits({ range: { min: -50 } })).toEqual([-50, 0]);
});

test('a report leaves out the usual plots that would show one dot, or a dial that is mostly empty', () => {
  const printed = (angles) => {
    const table = tableOf(angles, { vv_dbsm: (phi) => -phi / 10 });
    return worthPrinting(defaultPlots([table]), sourcesOf(table)).map(({ kind }) => kind);
  };
  expect([[0], steps(0, 90, 10), steps(0, 180, 10)].map(printed)).toEqual([[], ['cartesian'], ['cartesian', 'polar']]);
});

test('a curve that lies on another is dashed, so that both show', () => {
  const table = tableOf(steps(0, 90, 10), {
    vv_dbsm: (phi) => -phi,
    hh_dbsm: (phi) => 0.01 - phi,
    vh_dbsm: (phi) => -2 * phi,
  });
  const plot = { ...PLOT, quantities: ['vv_dbsm', 'hh_dbsm', 'vh_dbsm'] };
  const { series } = plotOption(plot, sourcesOf(table), 'light', SIZE);
  expect(series.slice(0, 3).map(({ lineStyle }) => lineStyle.type === 'solid')).toEqual([true, false, true]);
});

test('the history of a search shows its best point, however deep', () => {
  const values = Float64Array.of(1, -4, -4, 2, -134, -134, 3, -60, -134);
  const table = { name: 'history', columns: ['point', 'goal_db', 'best_db'].map(columnOf), values };
  const plot = { ...PLOT, table: 'history', x: 'point', quantities: ['goal_db', 'best_db'] };
  expect(valueLimits(figureOf(plot, sourcesOf(table)))).toEqual([-140, 0]);
});

test('of 100,000 points few are drawn, and the one flash is among them', () => {
  const table = tableOf(
    steps(0, 99_999, 1).map((i) => i / 500),
    { vv_dbsm: (phi) => (phi === 77.002 ? 30 : Math.sin(phi * 999)) },
  );
  const [{ data }] = plotOption(PLOT, sourcesOf(table), 'dark', SIZE).series;
  expect(data.length).toBeLessThan(2 * SIZE.width);
  expect(data).toContainEqual([77.002, 30]);
});

test('a map is a valid PNG, dark where the value is lowest and yellow where it is highest', () => {
  const plot = { ...PLOT, kind: 'map', y: 'frequency_hz', range: { min: -2.5, max: 3 } };
  const png = Buffer.from(/base64,([^"]+)/.exec(plotSvg(plot, sourcesOf(sweep), SIZE))[1], 'base64');
  const chunks = {};
  for (let at = 8, length; at < png.length; at += length + 12) {
    length = png.readUInt32BE(at);
    expect(png.readUInt32BE(at + 8 + length)).toBe(crc32(png.subarray(at + 4, at + 8 + length)));
    chunks[png.toString('latin1', at + 4, at + 8)] = png.subarray(at + 8, at + 8 + length);
  }
  const pixels = inflateSync(chunks.IDAT);
  const colour = (index) => chunks.PLTE.toString('hex', 3 * index, 3 * index + 3);
  expect([colour(pixels[1]), colour(pixels.at(-1))]).toEqual(['fde725', '440154']);
});

test.each(['Żagiel <script>', '{a|b}', '=1+1', '@SUM(A1),"x"', '{b} $& {@x}'])('%s stays text', (name) => {
  const sources = sourcesOf(sweep, [measurementOf({ angle_deg: [5, 10], rcs_dbsm: [-4, -5] }, name)]);
  const plot = { ...PLOT, title: `${name}\u0001`, measurements: ['m'] };
  const escaped = name
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;');
  const svg = plotSvg(plot, sources, SIZE);
  expect(svg.split(`>${escaped}`)).toHaveLength(3);
  expect(svg).not.toContain('\u0001');
  const { data } = Papa.parse(figureCsv(figureOf(plot, sources)));
  expect(data.slice(0, 4)).toEqual([
    ['Frequency (Hz)', 'θ (°)', 'φ (°)', 'VV (dBsm)', `${/^[=@]/.test(name) ? "'" : ''}${name} (dBsm)`],
    ['1000000000', '90', '0', '1', ''],
    ['1000000000', '90', '5', '', '-4'],
    ['1000000000', '90', '10', '0.9', '-5'],
  ]);
});
