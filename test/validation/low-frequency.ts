// The low-frequency study against closed forms and the antenna study, and its solvers against their papers' counts.
import { VACUUM_PERMEABILITY as MU } from '../../solver/math/constants.ts';
import { drive, inputImpedance, stripDipole } from '../antenna/cases.ts';
import {
  COPPER,
  errorOf,
  frequencyFor,
  overHalfSpace,
  solveLow,
  wireCase,
  wireImpedance,
} from '../low-frequency/cases.ts';
import {
  ALGORITHMS,
  coilCube,
  CONDUCTIVITIES,
  kernelIdentities,
  mixedCube,
  solveCoil,
} from '../low-frequency/cubes.ts';
import { SQUARE_ERRORS, squareError } from '../low-frequency/square.ts';
import { atMost, figure } from '../suites.ts';
import { onPool } from './pool.ts';
import { solveExample } from './examples.ts';

const within = (name, value, exact, percent, detail = '') =>
  atMost(name, 100 * errorOf(value, exact), percent, '%', detail);

function costOf({ unknowns, order, warnings }) {
  return `; ${unknowns} unknowns, order ${order} ${warnings.join(' ')}`;
}

export async function* wires(ratios = [1, 2, 5, 10, 15]) {
  for (const depths of ratios) {
    const frequency = frequencyFor(depths);
    const { summary, impedance, losses } = await solveLow(wireCase([frequency]));
    const [[row], exact] = [impedance, wireImpedance(frequency)];
    const detail = `; X within ${figure(100 * errorOf(row.reactance_ohm, exact.im))}%${costOf(summary)}`;
    yield within(`Resistance of a wire at a/δ = ${depths}`, row.resistance_ohm, exact.re, 1, detail);
    yield atMost('  its loss against R |I|² / 2', errorOf(2 * losses[0].total_w, row.resistance_ohm), 1e-5);
  }
}

export async function* seaLoop() {
  const { summary, impedance, losses } = await solveExample('loop-over-seawater');
  const [steady, ...others] = impedance;
  for (const [i, row] of others.entries()) {
    const exact = overHalfSpace({ radius: 0.5, height: 0.3, conductivity: 4, epsilon: 80 }, row.frequency_hz);
    const added = row.resistance_ohm - steady.resistance_ohm;
    yield within(`Resistance that the sea adds at ${row.frequency_hz} Hz`, added, 100 * exact.re, 1, costOf(summary));
    yield atMost('  against the loss in the sea', errorOf(2 * losses[i + 1].region_sea_w, added), 1e-5);
  }
}

/** A thick ring has R = 2πR / (σπa²) · (1 + √(1 − a²/R²)) / 2, and L = μ₀R (ln(8R/a) − 7/4) to order (a/R)². */
export async function* solidRing() {
  const [radius, tubeRadius] = [0.01, 0.001];
  const { summary, impedance, losses } = await solveLow({
    solids: [{ name: 'ring', type: 'torus', radius, tubeRadius }],
    meshing: { preset: 'draft' },
    materials: { copper: { conductivity: COPPER } },
    regions: { ring: 'copper' },
    study: { frequencies: [0, frequencyFor(2)], coils: [{ region: 'ring', type: 'solid' }] },
  });
  const steady = (radius * (1 + Math.sqrt(1 - (tubeRadius / radius) ** 2))) / (COPPER * tubeRadius ** 2);
  const inductance = MU * radius * (Math.log((8 * radius) / tubeRadius) - 1.75);
  yield within('Solid ring at DC, resistance', impedance[0].resistance_ohm, steady, 1, costOf(summary));
  yield within('  inductance', impedance[0].inductance_henry, inductance, 1);
  yield atMost(
    '  its loss at a/δ = 2 against R |I|² / 2',
    errorOf(2 * losses[1].total_w, impedance[1].resistance_ohm),
    1e-5,
  );
}

export async function* shortDipole() {
  const [solids, study] = [stripDipole(0.1, 0.01), { frequencies: '10 MHz' }];
  const physics = { boundaries: { arms: 'pec' }, ports: [{ type: 'lumped', surface: 'gap' }], study };
  const [{ summary, impedance }, { network }] = [await solveLow({ solids, ...physics }), await drive(solids, physics)];
  const name = 'Reactance of a short strip dipole, against the antenna study';
  yield within(name, impedance[0].reactance_ohm, inputImpedance(network[0]).im, 2, costOf(summary));
}

export async function* lowFrequency() {
  for (const rows of [wires, seaLoop, solidRing, shortDipole]) yield* rows();
}

/** The published counts are for meshes of N = 106 and more. */
async function* mixedRows(sizes, withOctants, job) {
  let before;
  for (const boxes of sizes) {
    for (const k of [0, 1 / 8, 1 / 4]) {
      const { steps, inner, errors } = await mixedCube({ boxes, k, method: 'multigrid' }, job);
      yield atMost(`Mixed form, N = ${boxes}, k = ${k}`, steps, 6, ' steps', `; inner ${inner.join(' and ')}`);
      if (k > 0) continue;
      const ratio = before && Math.max(...errors.map((error, i) => error / before[i]));
      if (before)
        yield atMost(
          '  share of its errors left by halving h',
          ratio,
          0.55,
          '',
          `; ${errors.map(figure).join(' and ')}`,
        );
      before = errors;
    }
    for (const [octants, published] of withOctants.includes(boxes) ? OCTANTS : []) {
      const { steps } = await mixedCube({ boxes, octants }, job);
      const scaled = await mixedCube({ boxes, octants, weight: (8 * octants) ** -2 }, job);
      yield within(`  octants with a = ${octants}, against ${published}`, steps, published, 20, `; ${steps} steps`);
      yield atMost('  with the weight that the study takes', scaled.steps, 6, ' steps');
    }
  }
}

const OCTANTS = [
  [1, 21],
  [10, 128],
  [20, 238],
];
const SMALL_ERRORS = { 4: [0.87671, 1.6149], 6: [0.60284, 1.09394] };

export function mixedForm() {
  return onPool(async function* (job) {
    for (const [boxes, expected] of Object.entries(SMALL_ERRORS)) {
      const { errors } = await mixedCube({ boxes: Number(boxes) }, job);
      const miss = Math.max(...errors.map((error, i) => Math.abs(error - expected[i])));
      yield atMost(`Errors at N = ${boxes}, against ${expected.join(' and ')}`, miss, 5e-6);
    }
    yield* mixedRows([4, 8, 16], [8], job);
  });
}

/** Cubes of 12³, 20³ and 32³ boxes have about the unknowns of the paper's meshes T1, T2 and T3. */
async function* kernelRows(boxes, pairs, job) {
  const [cube, compares] = [coilCube(boxes), boxes <= 12];
  for (const pair of pairs) {
    const outcomes = await solveCoil(cube, pair, ALGORITHMS, job, compares);
    const [[twoLevel, alternating], largest] = [outcomes, (key) => Math.max(...outcomes.map((each) => each[key]))];
    const works = outcomes.map(({ work }) => (work / 1e6).toFixed(0)).join(', ');
    const measured = `two-level ${twoLevel.whole} steps; alternating ${alternating.rotational} and ${alternating.kernel}; ${works} million entries`;
    const passed = outcomes.every(({ converged }) => converged) && alternating.kernel <= 294;
    yield {
      name: `${cube.space.size} unknowns, σ = (${pair})`,
      measured,
      target: 'all reach 1e-6; ≤ 294 steps on gradients',
      passed,
    };
    yield atMost('  charge', largest('charge'), 1e-5);
    if (compares) yield atMost('  difference from a direct solve', largest('difference'), 1e-4);
    if (boxes === 20 && pair[0] + pair[1] === 1)
      yield atMost('  work of the alternating method over the two-level one', alternating.work / twoLevel.work, 0.67);
  }
}

export function kernelSolvers(_, sizes = [12, 20], pairs = CONDUCTIVITIES) {
  return onPool(async function* (job) {
    yield atMost(
      'K G = 0, and Gᵀ A G is the scalar matrix',
      Math.max(...(await kernelIdentities(coilCube(8), job))),
      1e-12,
    );
    for (const boxes of sizes) yield* kernelRows(boxes, pairs, job);
  });
}

async function* squareRows(sizes, job) {
  for (const n of sizes) {
    const error = await squareError(n, job);
    yield atMost(`Eddy currents on ${n}² squares, against ${SQUARE_ERRORS[n]}`, errorOf(error, SQUARE_ERRORS[n]), 1e-6);
  }
}

export function eddySquare() {
  return onPool((job) => squareRows([16, 32, 64, 128, 256], job));
}

export function lowFrequencyLarge() {
  return onPool(async function* (job) {
    yield* mixedRows([16, 32], [16], job);
    yield* kernelRows(32, [CONDUCTIVITIES[0], CONDUCTIVITIES[4], CONDUCTIVITIES[7]], job);
    yield* squareRows([512, 1024], job);
  });
}
