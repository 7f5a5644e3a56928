// Optimisations whose study is a formula with a known optimum, so that they cost no solve.
import { readCase } from '../../solver/case/read.ts';
import { Optimisation } from '../../solver/design/optimise/design.ts';
import {
  add,
  complex,
  divide,
  exponential,
  magnitude,
  multiply,
  ONE,
  scale,
  subtract,
} from '../../solver/math/complex.ts';
import { SPEED_OF_LIGHT, VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { seededRandom } from '../../solver/math/random.ts';
import { columnOf } from '../../solver/results/columns.ts';
import { inFolder } from '../scattering/cases.ts';

export async function designFor(parameters, design) {
  const file = {
    units: 'mm',
    parameters,
    geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 1 }] },
    study: { type: 'rcs', frequencies: 1e9, monostatic: { theta: 0, phi: 0 } },
    design: { type: 'optimise', ...design },
  };
  const { given } = await inFolder(file, async (path) => ({ given: await readCase(path) }));
  return { given, design: new Optimisation(given) };
}

/** `rowsAt` takes the parameters in SI, and gives the rows of a table, or nothing where the point fails. */
export async function optimiseFormula({ parameters, design: entry, rowsAt }, changes = {}) {
  const { given, design } = await designFor({ ...parameters, ...changes.parameters }, { ...entry, ...changes.design });
  const asked = [];
  const evaluate = (values) => {
    const at = Object.fromEntries(design.variables.map(({ name }, i) => [name, values[i]]));
    const rows = (changes.rowsAt ?? rowsAt)(at);
    const tables = () => [
      {
        name: 'table',
        columns: Object.keys(rows[0]).map(columnOf),
        values: Float64Array.from(rows.flatMap(Object.values)),
      },
    ];
    const set = Object.fromEntries(design.variables.map(({ name, write }) => [name, write(at[name])]));
    return {
      point: asked.push(at),
      parameters: at,
      set,
      values,
      scope: given.scope,
      tables,
      failure: rows ? undefined : 'no mesh',
    };
  };
  await design.run({ evaluate: async (points, each) => points.map(evaluate).map((done) => (each(done), done)) });
  const { files, tables, warnings } = design.outcome();
  return { ...JSON.parse(files?.get('optimum.json') ?? '{}'), asked, tables, warnings, notices: design.notices };
}

/** Starts all over the bounds, which must be numbers, and on them. */
export function startsOf({ design: { vary } }, count) {
  const random = seededRandom(7);
  const share = () => Math.min(1, Math.max(0, 1.2 * random() - 0.1));
  const start = () => Object.entries(vary).map(([name, { from, to }]) => [name, from + (to - from) * share()]);
  return Array.from({ length: count }, () => Object.fromEntries(start()));
}

const rowOf = (frequency, s) => ({
  frequency_hz: frequency,
  s11_db: Math.max(20 * Math.log10(magnitude(s)), -300),
  s11_phase_deg: (Math.atan2(s.im, s.re) * 180) / Math.PI,
});
const band = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const least = (measure) => [{ measure, aim: 'minimise' }];
const between = (from, to) => ({ from, to });

/** Of resistive sheets over metal, each [spacing in mm, ohms], from the metal outwards. */
export function screenReflection(layers, frequency) {
  return layers.reduce((below, [spacing, ohms]) => {
    const r = multiply(below, exponential(complex(0, (-4e-3 * Math.PI * frequency * spacing) / SPEED_OF_LIGHT)));
    const load = scale(add(ONE, r), VACUUM_IMPEDANCE / ohms);
    return divide(subtract(scale(r, 2), load), add(complex(2), load));
  }, complex(-1));
}

/** A number between −1 and 1 that changes with the last digit of any parameter, as the error of a new mesh does. */
const jitter = (at, seed) =>
  2 * seededRandom(Math.round(1e9 * (Object.values(at).reduce((a, b) => a + b) % 1)) + seed)() - 1;

export const salisbury = (frequency = 1e10, noise = 0) => ({
  parameters: { spacing: 2, ohms: 100 },
  design: {
    vary: { spacing: between(1.5, 11.5), ohms: between(50, 1500) },
    measures: { echo: { column: 's11_db' } },
    goals: least('echo'),
  },
  rowsAt: (at) => [
    rowOf(
      frequency,
      add(screenReflection([[at.spacing, at.ohms]], frequency), scale(complex(jitter(at, 1), jitter(at, 2)), noise)),
    ),
  ],
  optimum: { spacing: SPEED_OF_LIGHT / frequency / 4e-3, ohms: VACUUM_IMPEDANCE },
});

/** The worst reflection of a band. By symmetry the best spacing is a quarter wave at its middle, where the edges have the susceptance b. */
export const broadScreen = {
  ...salisbury(),
  design: { ...salisbury().design, measures: { echo: { column: 's11_db', take: 'max' } } },
  rowsAt: ({ spacing, ohms }) => band(7e9, 13e9, 13).map((f) => rowOf(f, screenReflection([[spacing, ohms]], f))),
  // |Γ|² = ((1 − g)² + b²) / ((1 + g)² + b²) is least at g² = 1 + b².
  optimum: { spacing: SPEED_OF_LIGHT / 4e7, ohms: VACUUM_IMPEDANCE * Math.sin(0.35 * Math.PI) },
};

/** A patch as a parallel circuit of Q = 30, whose side sets the frequency and whose inset feed the resistance. */
const patchRows =
  (frequencies) =>
  ({ side, inset }) =>
    frequencies.map((f) => {
      const ratio = (f * side) / 1e11;
      const y = scale(complex(1, 30 * (ratio - 1 / ratio)), 0.25 / Math.cos((Math.PI * inset) / side) ** 2);
      return rowOf(f, divide(subtract(ONE, y), add(ONE, y)));
    });

export const resonator = {
  parameters: { side: 37, inset: 5 },
  design: {
    vary: { side: between(35, 45), inset: between(2, 16) },
    measures: {
      resonance: { column: 's11_db', take: 'atMin' },
      match: { column: 's11_db', where: { frequency: '2.5 GHz' } },
    },
    goals: [{ measure: 'resonance', aim: 'target', target: '2.5 GHz' }, ...least('match')],
  },
  rowsAt: patchRows(band(2.1e9, 3e9, 91)),
  optimum: { side: 40, inset: 40 / 3 },
};

/** Two echoes that add when their paths differ by a wave, while their common phase turns three times. */
export const turningPhase = {
  parameters: { x: 0.1, y: 0.1 },
  design: {
    vary: { x: between(0, 1), y: between(0, 1) },
    measures: { echo: { column: 's11_db' } },
    goals: [{ measure: 'echo', aim: 'maximise' }],
  },
  rowsAt: ({ x, y }) => [
    rowOf(1, scale(exponential(complex(0, 20 * x)), Math.cos(2 * (x - 0.6)) / (1 + 4 * (y - x / 2) ** 2))),
  ],
  optimum: { x: 0.6, y: 0.3 },
};

function textbook(vary, rowAt, constraints, optimum) {
  const parameters = Object.fromEntries(Object.entries(vary).map(([name, { from }]) => [name, from]));
  const measures = Object.fromEntries(Object.keys(rowAt(parameters)).map((column) => [column, { column }]));
  return {
    parameters,
    design: { vary, measures, goals: least('f'), constraints, evaluations: 150 },
    rowsAt: (at) => [rowAt(at)],
    optimum,
  };
}

export const rosenbrock = textbook(
  { x: between(-2, 2), y: between(-1, 3) },
  ({ x, y }) => ({ f: 100 * (y - x * x) ** 2 + (1 - x) ** 2 }),
  [],
  { x: 1, y: 1 },
);

/** The lowest point of a plane on a disc, whose rim is a measure or an expression. */
export const disc = (of) =>
  textbook(
    { x: between(-2, 2), y: between(-2, 2) },
    ({ x, y }) => ({ f: 10 + 3 * x + 4 * y, square: x * x + y * y }),
    [{ of, atMost: 1 }],
    { x: -0.6, y: -0.8 },
  );

/** Rosen and Suzuki's problem, in which two of three constraints hold the optimum. */
export const rosenSuzuki = textbook(
  Object.fromEntries([...'abcd'].map((name) => [name, between(-3, 3)])),
  ({ a, b, c, d }) => ({
    f: a * a + b * b + 2 * c * c + d * d - 5 * a - 5 * b - 21 * c + 7 * d,
    first: a * a + b * b + c * c + d * d + a - b + c - d,
    second: a * a + 2 * b * b + c * c + 2 * d * d - a - d,
    third: 2 * a * a + b * b + c * c + 2 * a - b - d,
  }),
  [
    { of: 'first', atMost: 8 },
    { of: 'second', atMost: 10 },
    { of: 'third', atMost: 5 },
  ],
  { a: 0, b: 1, c: 2, d: -1 },
);

/** The largest parcel whose length and girth add up to 72. */
export const parcel = textbook(
  { x: between(5, 42), y: between(5, 42), z: between(5, 42) },
  ({ x, y, z }) => ({ f: -x * y * z }),
  [{ of: 'x + 2 * y + 2 * z', atMost: 72 }],
  { x: 24, y: 12, z: 12 },
);

/** The farthest that any parameter lies from the optimum, as a share of its bounds. */
export function missOf({ design: { vary }, optimum }, { parameters }) {
  return Math.max(
    ...Object.entries(vary).map(([name, { from, to }]) => Math.abs(parameters[name] - optimum[name]) / (to - from)),
  );
}

/** `usual` is the most evaluations that one should take, by default 25. */
export const FORMULAS = {
  'Salisbury screen': salisbury(),
  'Salisbury screen with noise of 0.003': salisbury(1e10, 0.003),
  'Worst reflection of a band': broadScreen,
  'Resonance and match of a patch': resonator,
  'Largest echo, under a turning phase': turningPhase,
  "Rosenbrock's valley": { ...rosenbrock, usual: 80 },
  "Rosenbrock's valley, to a tolerance of 10⁻⁵": {
    ...rosenbrock,
    design: { ...rosenbrock.design, tolerance: 1e-5 },
    usual: 100,
  },
  'Plane on a disc that is a measure': disc('square'),
  'Plane on a disc that is an expression': disc('x^2 + y^2'),
  "Rosen and Suzuki's problem": rosenSuzuki,
  'Largest parcel': parcel,
};
