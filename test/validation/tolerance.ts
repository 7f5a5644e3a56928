// Tolerance analyses against sampling of exact series: a coated sphere through the solver, and the 25 cylinders of Ganesh,
// Hawkins, Tartakovsky and Tipireddy.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bandsAt } from '../../solver/design/tolerance/bands.ts';
import { normalQuantile } from '../../solver/design/tolerance/draws.ts';
import { MODEL_FILE, parseModel } from '../../solver/design/tolerance/model.ts';
import { statisticsAt } from '../../solver/design/tolerance/statistics.ts';
import { mieAmplitudes, solveCase } from '../../solver/index.ts';
import { SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import { seededRandom } from '../../solver/math/random.ts';
import { readTable } from '../../solver/results/read.ts';
import { inFolder } from '../scattering/cases.ts';
import { atMost, figure } from '../suites.ts';
import { diskSeries } from '../tolerance/cylinders.ts';
import { analyse, columnIn, tableOf } from '../tolerance/stand-in.ts';

const DEGREE = Math.PI / 180;
const power = (decibels) => 10 ** (decibels / 10);
const average = (values) => values.reduce((a, b) => a + b) / values.length;
const largest = (values) => Math.max(...values.map(Math.abs));
/** In the maximum norm, and at the angle where it is worst. */
const normError = (found, exact) => largest(found.map((value, i) => value - exact[i])) / largest(exact);
const worstError = (found, exact) => largest(found.map((value, i) => value / exact[i] - 1));

function momentsOf(samples) {
  const means = samples[0].map((_, i) => average(samples.map((sample) => sample[i])));
  return {
    means,
    deviations: means.map((mean, i) => Math.sqrt(average(samples.map((sample) => (sample[i] - mean) ** 2)))),
  };
}

function modelled(model, scale) {
  const [spreadAt, [table]] = [bandsAt(model, scale), model.tables];
  const spreads = table.curves.flatMap((curve) => Array.from(table.parts, (_, row) => spreadAt(table, curve, row)));
  return {
    means: spreads.map(({ mean }) => power(mean)),
    deviations: spreads.map(({ mean, deviation }) => (power(mean) * deviation) / 100),
  };
}

const SPHERE = {
  units: 'mm',
  parameters: { thickness: 30, epsilon: 4 },
  geometry: {
    solids: [
      {
        name: 'core',
        type: 'sphere',
        radius: 100,
        coating: { layers: [{ material: 'coat', thickness: 'thickness' }] },
      },
    ],
  },
  materials: { coat: { epsilon: ['epsilon', 1] } },
  regions: { core: 'pec' },
  symmetry: { x: 'electric', y: 'magnetic' },
  study: {
    type: 'rcs',
    frequencies: '600 MHz',
    bistatic: { incident: { theta: 0, phi: 0 }, theta: { from: 0, to: 180, step: 10 }, phi: 0 },
  },
  design: {
    type: 'tolerance',
    random: { thickness: { deviation: 1.5 }, epsilon: { deviation: 0.2 } },
    curves: ['vv_dbsm', 'hh_dbsm'],
    measures: { back: { column: 'vv_dbsm', where: { theta: 0 } } },
    limits: { back: { atMost: '-14 dBsm' } },
  },
};

function mieSamples(scale, count) {
  const [random, thetas] = [seededRandom(7), Array.from({ length: 19 }, (_, i) => 10 * i * DEGREE)];
  const normal = () => scale * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  return Array.from({ length: count }, () => {
    const coat = {
      radius: 0.13 + 0.0015 * normal(),
      epsilon: { re: 4 + 0.2 * normal(), im: -1 },
      mu: { re: 1, im: 0 },
    };
    const far = mieAmplitudes({ core: { radius: 0.1, surface: 'pec' }, layers: [coat] }, 6e8, thetas);
    return ['vv', 'hh'].flatMap((pair) => far.map(({ [pair]: { re, im } }) => 4 * Math.PI * (re * re + im * im)));
  });
}

export async function* toleranceSphere() {
  const { model, summary } = await inFolder(SPHERE, async (path, out) => ({
    summary: await solveCase(path, { out }),
    model: parseModel(readFileSync(join(out, MODEL_FILE)), MODEL_FILE),
  }));
  const estimate = figure(100 * largest(model.tables[0].curves.map(({ error }) => error)));
  const cost = `; ${summary.design.points} solves of ${summary.unknowns} unknowns in ${figure(summary.seconds)} s`;
  for (const scale of [1, 0.5]) {
    const samples = mieSamples(scale, 100_000);
    const [found, exact] = [modelled(model, scale), momentsOf(samples)];
    const passing = average(samples.map(([back]) => Number(back <= power(model.measures[0].atMost))));
    const miss = 100 * Math.abs(statisticsAt(model, scale).passing - passing);
    yield atMost(`Coated sphere at τ = ${scale}, worst mean`, 100 * worstError(found.means, exact.means), 1, '%', cost);
    yield atMost(
      'Its worst deviation',
      100 * worstError(found.deviations, exact.deviations),
      5,
      '%',
      `; ${estimate}% by its checks`,
    );
    yield atMost('Its yield', miss, 2, ' points', ` off ${figure(100 * passing)}%`);
  }
}

const [K, DEVIATION, CORRELATION] = [2, 0.05, 10];
const jitter = seededRandom(25);
const CENTRES = Array.from({ length: 25 }, (_, i) =>
  [i % 5, Math.floor(i / 5)].map((n) => 2.5 * n + 0.3 * (jitter() - 0.5)),
);
const DEGREES = Array.from({ length: 200 }, (_, i) => 1.8 * i);
const moved = (shifts) => CENTRES.map((centre, i) => centre.map((x) => x + shifts[i] / Math.SQRT2));

async function sectionWidths() {
  const solids = CENTRES.map(([x, y], i) => ({
    name: `rod${i}`,
    type: 'cylinder',
    base: [x, y, -1],
    radius: 1,
    height: 2,
  }));
  const bistatic = { incident: { phi: 270 }, phi: DEGREES };
  const study = { type: 'section', frequencies: (K * SPEED_OF_LIGHT) / (2 * Math.PI), bistatic, accuracy: 1e-5 };
  const { table } = await inFolder(
    { units: 'm', geometry: { solids }, regions: { '*': 'pec' }, study },
    async (path, out) => {
      await solveCase(path, { out });
      return { table: readTable(out, 'echo-width.csv') };
    },
  );
  return columnIn(table, 'tm_dbm').map(power);
}

/** Columns whose products add up to the field's covariance, the largest first: Cholesky's method with pivoting. */
function covarianceFactor() {
  let rest = CENTRES.map(([x, y]) =>
    CENTRES.map(([u, v]) => Math.exp(-((Math.hypot(x - u, y - v) / CORRELATION) ** 2))),
  );
  return CENTRES.map(() => {
    const pivot = rest.reduce((best, row, i) => (row[i] > rest[best][best] ? i : best), 0);
    const column = rest[pivot].map((value) => value / Math.sqrt(rest[pivot][pivot]));
    rest = rest.map((row, i) => row.map((value, j) => value - column[i] * column[j]));
    return column;
  });
}

/** Of the whole field, on shifted Kronecker sequences with each point mirrored. The error is that of the mean over them. */
function sampled(series, scale, pairs, shifts = 8) {
  const [factor, random] = [covarianceFactor(), seededRandom(3)];
  const primes = Array.from({ length: 96 }, (_, i) => i + 2).filter((n, _, all) =>
    all.every((p) => p >= n || n % p > 0),
  );
  const runs = Array.from({ length: shifts }, () => {
    const start = factor.map(random);
    return Array.from({ length: pairs }, (_, q) => {
      const z = start.map((from, k) => scale * DEVIATION * normalQuantile((from + q * Math.sqrt(primes[k])) % 1));
      const field = CENTRES.map((_, i) => factor.reduce((sum, column, k) => sum + column[i] * z[k], 0));
      return [field, field.map((shift) => -shift)].map((each) => series(moved(each)));
    }).flat();
  });
  const { deviations } = momentsOf(runs.map((run) => momentsOf(run).means));
  const moments = momentsOf(runs.flat());
  return { ...moments, error: largest(deviations) / Math.sqrt(shifts - 1) / largest(moments.means) };
}

export async function* toleranceCylinders() {
  const series = diskSeries(
    K,
    CENTRES.length,
    DEGREES.map((degrees) => degrees * DEGREE),
  );
  yield atMost('The series against the section study', normError(series(CENTRES), await sectionWidths()), 1e-4);
  const references = [
    [1, sampled(series, 1, 256)],
    [0.4, sampled(series, 0.4, 64)],
  ];
  const names = CENTRES.map((_, i) => `shift${i}`);
  const places = Object.fromEntries(names.map((name, i) => [name, CENTRES[i]]));
  const solve = (set) => {
    const widths = series(moved(names.map((name) => set[name])));
    return [
      tableOf(
        'echo-width',
        DEGREES.map((phi_deg, i) => ({ phi_deg, tm_dbm: 10 * Math.log10(widths[i]) })),
      ),
    ];
  };
  for (const [name, grid] of [
    ['Level 3', { level: 3 }],
    ['Level 4', { level: 4 }],
    ['Five sectors of five directions, level 3', { level: 3, sectors: { over: 'phi', count: 5, directions: 5 } }],
    ['Five sectors of five directions, level 5', { level: 5, sectors: { over: 'phi', count: 5, directions: 5 } }],
  ]) {
    const fields = { shift: { deviation: DEVIATION, correlation: CORRELATION, places, modes: 10 } };
    const { model, solves } = await analyse(
      Object.fromEntries(names.map((each) => [each, 0])),
      { fields, ...grid },
      solve,
    );
    for (const [scale, { means, deviations, error }] of references) {
      const found = modelled(model, scale);
      // The mean moves off the nominal curve as τ², and a model that gave that curve must not pass.
      const limit = Number((1e-3 * scale ** 2).toPrecision(3));
      const details = [
        `${figure(worstError(found.means, means))} at the worst angle`,
        `deviation ${figure(normError(found.deviations, deviations))}, and ${figure(model.tables[0].curves[0].error)} by its checks`,
        `the reference is good to ${figure(error)}, and the nominal curve is off by ${figure(normError(series(CENTRES), means))}`,
      ];
      yield atMost(
        `${name}, ${solves} solves, mean at τ = ${scale}`,
        normError(found.means, means),
        limit,
        '',
        `; ${details.join('; ')}`,
      );
    }
  }
}
