import { expect, test } from 'vitest';
import { pixelOf, placeAt } from '../../../renderer/results/gestures.ts';
import { complex } from '../../../solver/math/complex.ts';
import { plotSchema } from '../../../solver/report/plot-spec.ts';
import { bandRows } from '../../../solver/report/plots/bands.ts';
import { figureCsv } from '../../../solver/report/plots/csv.ts';
import { defaultPlots, offeredPlots } from '../../../solver/report/plots/defaults.ts';
import { figureOf } from '../../../solver/report/plots/figure.ts';
import { valueLimits } from '../../../solver/report/plots/limits.ts';
import { lookOf } from '../../../solver/report/plots/option.ts';
import { readoutAt } from '../../../solver/report/plots/readout.ts';
import { plotSvg } from '../../../solver/report/plots/svg.ts';
import { columnOf } from '../../../solver/results/columns.ts';
import { networkEntries } from '../../../solver/results/network/table.ts';
import { onePort, tableOfNetworks } from '../../results/networks.ts';
import { measurementOf, steps } from './sources.ts';

const SIZE = { width: 700, height: 400 };
const frequencies = steps(1e9, 3e9, 1e8);
const load = (hertz) => complex(55, (hertz - 2e9) / 2e6);
const tableWith = (name, keys, rows) => ({ name, columns: keys.map(columnOf), values: Float64Array.from(rows.flat()) });
const directions = steps(0, 180, 15).flatMap((theta) => steps(0, 330, 30).map((phi) => [theta, phi]));
const tables = [
  tableOfNetworks(frequencies.map((hertz) => onePort(hertz, load(hertz)))),
  tableWith(
    'radiation',
    ['frequency_hz', 'port', 'peak_realized_gain_dbi'],
    frequencies.map((hertz) => [hertz, 1, 2]),
  ),
  tableWith(
    'pattern',
    ['frequency_hz', 'port', 'theta_deg', 'phi_deg', 'realized_gain_dbi'],
    [1e9, 2.1e9].flatMap((hertz) => directions.map(([theta, phi]) => [hertz, 1, theta, phi, -theta / 10 - phi / 1000])),
  ),
];
const sources = { current: 'a', runs: { a: { name: 'A', tables } } };
const offered = (title) => offeredPlots(tables).find((plot) => plot.title === title);

test('an antenna gets a few plots, and all that are offered can be drawn', () => {
  expect(defaultPlots(tables).map(({ title }) => title)).toEqual([
    'S-parameters against frequency',
    'Smith chart',
    'Gain in the xz plane',
    'Gain in the yz plane',
    'Gain, polar in φ',
    'Peak gain against frequency',
  ]);
  const plots = offeredPlots(tables).map((plot) => plotSchema.parse(plot));
  expect(new Set(plots.map(({ id }) => id)).size).toBe(plots.length);
  for (const plot of plots) expect(plotSvg(plot, sources, SIZE)).not.toContain('NaN');
});

test('a cut near the best match runs through both half planes', () => {
  const { curves, held } = figureOf(offered('Gain in the yz plane'), sources);
  expect(held.map(({ value }) => value)).toEqual([2.1e9, 1, 90]);
  expect([...curves[0].x]).toEqual(steps(-180, 180, 15));
  expect([curves[0].values[10], curves[0].values[14]]).toEqual([-3.27, -3.09]);
});

test('the dip of S is in view, and the bands of S and VSWR are listed', () => {
  const figure = figureOf(offered('S-parameters against frequency'), sources);
  expect(valueLimits(figure)).toEqual([-30, 0]);
  expect(bandRows(figure)).toEqual([['S11', expect.any(String), '2 GHz', expect.any(String), '−26.44 dB', '2 GHz']]);
  const ratios = figureOf(offered('VSWR against frequency'), sources);
  expect(valueLimits(ratios)).toEqual([1, 10]);
  expect(bandRows(ratios)[0].at(-2)).toBe('1.1');
});

test('the pointer finds the frequency and impedance in a Smith chart, with inductance above the axis', () => {
  const figure = figureOf(offered('Smith chart'), sources);
  const look = lookOf(figure, 'light', SIZE);
  const pixel = pixelOf(figure, look, 2.2e9, 0);
  expect(look.box.width).toBe(look.box.height);
  expect(pixel[1]).toBeLessThan(look.box.top + look.box.height / 2);
  const { where, entries } = readoutAt(figure, placeAt(figure, look, pixel));
  expect([where, entries[0].text]).toEqual(['2.2 GHz', '55 + j100 Ω, −3.22 dB']);
  expect(figureCsv(figure).split('\n')[1].split(',').slice(-2).map(Number)).toEqual(
    [55, -500].map((ohms) => expect.closeTo(ohms, 9)),
  );
  expect(plotSvg(figure.spec, sources, SIZE)).toContain('normalised to 50 Ω');
});

test('a measurement with another reference is overlaid with a note', () => {
  const entries = networkEntries(onePort(2e9, load(2e9), complex(75)));
  const measurements = [measurementOf(Object.fromEntries(entries.map(([key, value]) => [key, [value]])))];
  const { curves, notes } = figureOf({ ...offered('Smith chart'), measurements: ['m'] }, { ...sources, measurements });
  expect(curves[1].locus.points[0].re).toBeCloseTo(-20 / 130, 12);
  expect(notes).toEqual(['Range: S11 refers to 75 Ω, and S11 to 50 Ω.']);
});
