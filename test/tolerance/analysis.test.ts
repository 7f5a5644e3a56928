import { expect, test } from 'vitest';
import { parseModel } from '../../solver/design/tolerance/model.ts';
import { sobolIndices, statisticsAt } from '../../solver/design/tolerance/statistics.ts';
import { toleranceTables } from '../../solver/design/tolerance/tables.ts';
import { bandViews } from '../../solver/report/design/tolerance/band-figure.ts';
import { pack } from '../../solver/results/packed.ts';
import { analyse, columnIn, designFor, tableOf } from './stand-in.ts';

const UNIT = { deviation: 1 };
const U = { measures: { y: { column: 'u' } } };
const scalar = (f) => (set) => [tableOf('result', [{ frequency_hz: 1, u: f(set) }])];
const at = (model, scale, name, key) =>
  columnIn(
    toleranceTables(model, scale).find((table) => table.name === `tolerance-${name}`),
    key,
  );

test('a sum of normal parameters has its normal quantiles and yield at any scale', async () => {
  const random = { a: { deviation: 3 }, b: { deviation: 'a * 2' } };
  const entry = { random, ...U, limits: { y: { atMost: 17 } } };
  const { model, design, solves, warnings } = await analyse(
    { a: 2, b: 10 },
    entry,
    scalar(({ a, b }) => a + b),
  );
  expect([solves, design.solves, warnings]).toEqual([35, 35, []]);
  for (const [scale, share] of [
    [1, 84.1345],
    [0.5, 97.725],
  ]) {
    expect(at(model, scale, 'result', 'u_deviation')[0]).toBeCloseTo(5 * scale, 12);
    expect((at(model, scale, 'result', 'u_p95')[0] - 12) / (5 * scale)).toBeCloseTo(1.6449, 1);
    expect(Math.abs(at(model, scale, 'measures', 'yield_percent')[0] - share)).toBeLessThan(0.1);
    expect(at(model, scale, 'sobol', 'y_a_first')[0]).toBeCloseTo(9 / 25, 12);
  }
  const [middles, shares] = ['y', 'y_share_percent'].map((key) => at(model, 1, 'histograms', key));
  const density = (y) => (100 * Math.exp(-((y - 12) ** 2) / 50)) / (5 * Math.sqrt(2 * Math.PI));
  middles.forEach((y, bin) =>
    expect(Math.abs(shares[bin] - density(y) * (middles[1] - middles[0]))).toBeLessThan(0.25),
  );
  expect(toleranceTables(model, 0).every(({ values }) => values.every(Number.isFinite))).toBe(true);
});

test('a uniform parameter stays within its bounds, and is uniform at a smaller scale too', async () => {
  const entry = { random: { a: { distribution: 'uniform', halfWidth: 2 } }, ...U, limits: { y: { atLeast: 0.25 } } };
  const { model } = await analyse({ a: 0 }, entry, (set) =>
    Math.abs(set.a) > 2 ? 'Outside.' : scalar(({ a }) => a * a)(set),
  );
  const [{ mean, deviation, passing }] = statisticsAt(model, 0.5).measures;
  expect(mean).toBeCloseTo(1 / 3, 12);
  expect(deviation ** 2).toBeCloseTo(4 / 45, 12);
  expect(passing).toBeCloseTo(0.5, 3);
});

test('a log-normal parameter has its median and its deviation', async () => {
  const entry = { random: { a: { distribution: 'lognormal', deviation: 2 } }, level: 9, ...U };
  const { model } = await analyse(
    { a: 5 },
    entry,
    scalar(({ a }) => a),
  );
  const [{ deviation, quantiles }] = statisticsAt(model, 1).measures;
  expect(deviation).toBeCloseTo(2, 7);
  expect(quantiles[2]).toBeCloseTo(5, 3);
});

test('a field gives its places their covariance, and counts as one input', async () => {
  const places = { a: [0, 0], b: ['20 cm', 0.3], c: [1, 0] };
  const entry = {
    random: { d: UNIT },
    fields: { rough: { deviation: 2, correlation: [0.4, 0.6], places, share: 1 } },
    ...U,
  };
  const { model } = await analyse(
    { a: 0, b: 0, c: 0, d: 0 },
    entry,
    scalar(({ a, b, d }) => a - b + d),
  );
  const variance = 8 * (1 - Math.exp(-0.5));
  expect(statisticsAt(model, 1).measures[0].deviation ** 2).toBeCloseTo(variance + 1, 11);
  expect(sobolIndices(model, model.measures[0], 1)[1].total).toBeCloseTo(variance / (variance + 1), 11);
});

test("Ishigami's function has its Sobol indices", async () => {
  const uniform = { distribution: 'uniform', halfWidth: 'pi' };
  const entry = { random: { a: uniform, b: uniform, c: uniform }, level: 11, ...U };
  const ishigami = ({ a, b, c }) => Math.sin(a) * (1 + 0.1 * c ** 4) + 7 * Math.sin(b) ** 2;
  const { model } = await analyse({ a: 0, b: 0, c: 0 }, entry, scalar(ishigami));
  const found = sobolIndices(model, model.measures[0], 1).flatMap(({ first, total }) => [first, total]);
  [0.3139, 0.5576, 0.4424, 0.4424, 0, 0.2437].forEach((exact, i) => expect(found[i]).toBeCloseTo(exact, 2));
});

test('the deepest point of a null is taken from the amplitude, where a power of that degree fails', async () => {
  const row = (frequency_hz, re, im) => ({
    frequency_hz,
    s11_db: 10 * Math.log10(re * re + im * im + 1e-20),
    s11_phase_deg: (Math.atan2(im, re) * 180) / Math.PI,
  });
  const random = { a: { deviation: 0.1 }, b: { deviation: 0.1 } };
  const entry = {
    random,
    level: 2,
    measures: { dip: { column: 's11_db', take: 'min' } },
    limits: { dip: { atMost: '-20 dB' } },
  };
  const { model, warnings } = await analyse({ a: 0, b: 0 }, entry, ({ a, b }) => [
    tableOf('network', [row(1, a, b), row(2, 1, 0)]),
  ]);
  // The power is exponential with the mean 0.02 τ².
  expect(warnings).toEqual([]);
  expect(statisticsAt(model, 0.5).passing).toBeCloseTo(1 - Math.exp(-2), 2);
  expect(at(model, 0.5, 'network', 's11_mean_db')[0]).toBeCloseTo(10 * Math.log10(0.005), 7);
  expect(Math.abs(at(model, 0.5, 'network', 's11_deviation_percent')[0] - 100)).toBeLessThan(2);
  for (const { first, total } of sobolIndices(model, model.measures[0], 1))
    for (const index of [first, total]) expect(Math.abs(index - 0.5)).toBeLessThan(0.02);
});

test('one direction loses nothing where each sector depends on one sum', async () => {
  const curved = (s) => s + 0.3 * s * s;
  const rows = ({ a, b, c }) =>
    [0, 90, 180, 270].map((phi_deg) => ({ phi_deg, u: curved(phi_deg < 180 ? 0.6 * a + 0.8 * b : c) }));
  const entry = { random: { a: UNIT, b: UNIT, c: UNIT }, sectors: { over: 'phi', count: 2, directions: 1 }, ...U };
  const { model, solves, design } = await analyse({ a: 0, b: 0, c: 0 }, entry, (set) => [tableOf('cut', rows(set))]);
  expect([solves, design.solves]).toEqual([21, 21]);
  for (const mean of at(model, 0.5, 'cut', 'u_mean')) expect(mean).toBeCloseTo(0.3 / 4, 12);
  for (const deviation of at(model, 0.5, 'cut', 'u_deviation'))
    expect(deviation ** 2).toBeCloseTo(0.25 + 0.18 / 16, 12);
  expect(model.measures[0].error).toBeLessThan(1e-12);
});

test('a model that misses says so', async () => {
  const { warnings } = await analyse(
    { a: 0 },
    { random: { a: UNIT }, ...U },
    scalar(({ a }) => Math.sin(5 * a)),
  );
  expect(warnings).toEqual([expect.stringMatching(/misses its checks .* "y" \(\d+%\)/)]);
});

test('points that fail are left out with a warning, until too few are left', async () => {
  const run = (reach) =>
    analyse({ a: 0, b: 0 }, { random: { a: UNIT, b: UNIT }, ...U }, (set) =>
      Math.hypot(set.a, set.b) > reach && set.a + reach < 0.5
        ? 'It is too thin.'
        : scalar(({ a, b }) => a * b + a)(set),
    );
  const { model, warnings } = await run(2.1);
  expect(warnings).toEqual([expect.stringMatching(/of the 29 points of the grid failed.*least squares/)]);
  expect(statisticsAt(model, 1).measures[0].deviation ** 2).toBeCloseTo(2, 10);
  await expect(run(0.1)).rejects.toThrow(/too few for a tolerance model.*It is too thin/);
});

test('a table whose rows change is left out, and the others stay', async () => {
  const lobes = (a) =>
    tableOf(
      'lobes',
      (a > 1 ? [1, 2] : [1]).map((mode) => ({ mode, q: a })),
    );
  const { model, warnings } = await analyse({ a: 0 }, { random: { a: UNIT } }, (set) => [
    ...scalar(({ a }) => a)(set),
    lobes(set.a),
  ]);
  expect([model.tables.map(({ name }) => name), warnings]).toEqual([
    ['result'],
    [expect.stringContaining('q of lobes')],
  ]);
});

test('columns that are infinite or only rounding get no bands, and a cut of one row no plot', async () => {
  const rows = ({ a }) =>
    [1, 2].map((mode) => ({
      mode,
      frequency_hz: mode + a,
      q: Infinity,
      x_m: 1 + a,
      y_m: 1e-17 * Math.sin(99 * a + 1),
    }));
  const diagonal = ({ a }) => [0, 9].map((phi_deg) => ({ incident_phi_deg: phi_deg, phi_deg, u: 1 + a }));
  const { model, warnings } = await analyse({ a: 0 }, { random: { a: UNIT } }, (set) => [
    tableOf('modes', rows(set)),
    tableOf('widths', diagonal(set)),
  ]);
  const views = bandViews(model).map(({ curve, isUsual }) => [curve.column.key, isUsual]);
  expect([views, warnings]).toEqual([
    [
      ['frequency_hz', true],
      ['x_m', false],
    ],
    [],
  ]);
});

test('cross-polarisation that only the tolerances cause gets its bands', async () => {
  const level = (value) => Math.max(20 * Math.log10(Math.abs(value)), -300);
  const echoes = ({ a }) => [tableOf('echo', [{ phi_deg: 0, vv_dbsm: 0, vh_dbsm: level(0.01 * a), hv_dbsm: -300 }])];
  const { model, warnings } = await analyse({ a: 0 }, { random: { a: UNIT } }, echoes);
  expect([model.tables[0].curves.map(({ column }) => column.key), warnings]).toEqual([['vv_dbsm', 'vh_dbsm'], []]);
  expect(at(model, 0.1, 'echo', 'vh_mean_dbsm')[0]).toBeCloseTo(-60, 8);
});

test('a share that is only rounding gets no bands and no warning', async () => {
  const shares = ({ a }) => [tableOf('shares', [{ phi_deg: 0, kept: 0.5 + a / 100, lost: 1e-15 * Math.sin(99 * a) }])];
  const { model, warnings } = await analyse({ a: 0 }, { random: { a: UNIT } }, shares);
  expect([model.tables[0].curves.map(({ column }) => column.key), warnings]).toEqual([['kept'], []]);
});

test('a scatter that is wider than the value itself gets a notice', async () => {
  const { design } = await designFor({ a: 0.5, b: 0, c: 9 }, { random: { a: UNIT, b: UNIT, c: UNIT } });
  expect(design.notices.map(({ message }) => message)).toEqual([expect.stringMatching(/^"a" scatters by more/)]);
});

const FIELD = { deviation: 1, correlation: 1, places: { a: 0, b: 1 } };
const TWO = { random: { a: UNIT, b: UNIT } };

test.each([
  [{}, /nothing is random/],
  [{ random: { c: UNIT } }, /"c" is not a parameter/],
  [{ random: { a: {} } }, /say how far/],
  [{ random: { a: { deviation: -1 } } }, /-1 is not positive/],
  [{ random: { a: { deviation: '2 %' } } }, /such as "0.02 \* a"/],
  [{ random: { a: { deviation: 1e308 } } }, /far too large/],
  [{ random: { a: { halfWidth: 1 } } }, /only a uniform/],
  [{ random: { a: { ...UNIT, distribution: 'lognormal' } } }, /above zero/],
  [{ ...TWO, fields: { f: FIELD } }, /drives this already/],
  [{ fields: { f: { ...FIELD, correlation: [1, 2] } } }, /Give one length/],
  [{ fields: { f: { ...FIELD, modes: 3 } } }, /from 1 to 2/],
  [{ fields: { f: { ...FIELD, share: 99 } } }, /not a share/],
  [{ ...TWO, ...U, limits: { z: { atMost: 1 } } }, /no such measure/],
  [{ ...TWO, ...U, limits: { y: { atMost: '1 dB' } } }, /Check the unit/],
  [{ ...TWO, ...U, limits: { y: { atLeast: 2, atMost: 1 } } }, /no part could pass/],
  [{ ...TWO, curves: ['v'] }, /The curves are "u"/],
  [{ ...TWO, sectors: { over: 'phi', count: 2, directions: 1 } }, /They have "frequency"/],
  [{ ...TWO, sectors: { over: 'frequency', count: 2, directions: 1 } }, /only 1 value/],
])('%j is refused', async (entry, message) => {
  await expect(
    analyse(
      { a: 0, b: 0 },
      entry,
      scalar(({ a }) => a),
    ),
  ).rejects.toThrow(message);
});

test('the solves are counted before any grid is made', async () => {
  const names = Array.from({ length: 40 }, (_, i) => `p${i}`);
  const [parameters, random] = [0, UNIT].map((value) => Object.fromEntries(names.map((name) => [name, value])));
  await expect(designFor(parameters, { random, level: 9 })).rejects.toThrow(/40 random variables at level 9/);
  const { design } = await designFor(parameters, {
    random,
    level: 7,
    sectors: { over: 'phi', count: 5, directions: 5 },
  });
  expect(design.solves).toBe(1 + 6 + 80 + 5 * 5592);
});

test('a model that is cut short, changed or from a later version is refused', async () => {
  const { model, bytes } = await analyse(
    { a: 0 },
    { random: { a: UNIT }, ...U },
    scalar(({ a }) => a),
  );
  expect(() => parseModel(bytes.subarray(0, -9), 'm')).toThrow(/damaged/);
  expect(() => parseModel(pack({ ...model, parts: [{ degree: 9 }] }), 'm')).toThrow(/damaged/);
  expect(() => parseModel(pack({ format: 2 }), 'm')).toThrow(/later version/);
});
