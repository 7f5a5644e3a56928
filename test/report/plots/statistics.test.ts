import { expect, test } from 'vitest';
import { figureOf } from '../../../solver/report/plots/figure.ts';
import { meanDifferences, statisticsOf } from '../../../solver/report/plots/statistics.ts';
import { measurementOf, PLOT, sourcesOf, steps, tableOf } from './sources.ts';

const decibels = (area) => 10 * Math.log10(area);
const RADIANS = Math.PI / 180;
const cardioid = sourcesOf(tableOf(steps(0, 360, 1), { vv_dbsm: (phi) => decibels(2 + Math.cos(phi * RADIANS)) }));
const sectorStatistics = (plot, sources) => statisticsOf(figureOf(plot, sources));
const differences = (table, columns, plot = {}) =>
  meanDifferences(figureOf({ ...PLOT, measurements: ['m'], ...plot }, sourcesOf(table, [measurementOf(columns)])));

test('the mean of 2 + cos φ over a turn is 2 m², with 0° and 360° counted once', () => {
  const [whole] = sectorStatistics(PLOT, cardioid);
  expect(whole).toMatchObject({ samples: 360, peakAt: '0°', unit: 'dBsm' });
  expect(whole.mean).toBeCloseTo(decibels(2), 12);
  expect(whole.median).toBeCloseTo(decibels(2), 12);
  expect(whole.peak).toBeCloseTo(decibels(3), 12);
});

test.each([
  { from: 330, to: 30 },
  { from: -30, to: 30 },
  { from: 330, to: 390 },
])('the sector from $from° to $to° follows the Dirichlet kernel', (sector) => {
  const [{ mean, median, samples }] = sectorStatistics({ ...PLOT, sectors: [sector] }, cardioid);
  expect(samples).toBe(61);
  expect(mean).toBeCloseTo(decibels(2 + Math.sin(30.5 * RADIANS) / Math.sin(0.5 * RADIANS) / 61), 12);
  expect(median).toBeCloseTo(decibels(2 + Math.cos(15 * RADIANS)), 12);
});

test('a band of σ ∝ f² has the mean of the squares, and an empty one no row', () => {
  const table = tableOf([0], { vv_dbsm: (_, hertz) => decibels((hertz / 1e9) ** 2) }, steps(1e9, 12e9, 1e9).reverse());
  const sectors = [
    { from: 1e9, to: 10e9 },
    { from: 20e9, to: 30e9 },
  ];
  const rows = sectorStatistics({ ...PLOT, x: 'frequency_hz', sectors }, sourcesOf(table));
  expect(rows).toMatchObject([{ peakAt: '10 GHz', samples: 10 }]);
  expect(rows[0].mean).toBeCloseTo(decibels((11 * 21) / 6), 12);
  expect(rows[0].median).toBeCloseTo(decibels((25 + 36) / 2), 12);
});

test('measured data are compared between their samples, and a turn away', () => {
  const angles = steps(-60.2, -9.8, 0.7);
  const columns = { angle_deg: angles, rcs_dbsm: angles.map((angle) => (angle + 360) / 10 + 1.5) };
  const [row] = differences(tableOf(steps(0, 360, 5), { vv_dbsm: (phi) => phi / 10 }), columns);
  expect(row.samples).toBe(11);
  expect([row.mean, row.meanAbsolute]).toEqual([expect.closeTo(-1.5, 10), expect.closeTo(1.5, 10)]);
});

test('nothing is compared across a hole in the measurement', () => {
  const angles = steps(-20, 20, 1);
  const [row] = differences(tableOf(steps(0, 360, 5), { vv_dbsm: () => 0 }), {
    phi_deg: angles,
    vv_dbsm: angles.map(() => 1),
  });
  expect(row.samples).toBe(9);
});

test('phases differ the short way round', () => {
  const table = tableOf([0, 10], { vv_phase_deg: () => 179 });
  const columns = { phi_deg: [0, 10], vv_phase_deg: [-179, -179] };
  expect(differences(table, columns, { quantities: ['vv_phase_deg'] })).toMatchObject([{ mean: -2, unit: '°' }]);
});
