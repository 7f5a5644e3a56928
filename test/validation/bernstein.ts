// Bernstein-Bézier elements against their published errors and conditioning, and as a method of the section study.
import { complex } from '../../solver/math/complex.ts';
import { planBernstein } from '../../solver/section/bernstein/plan.ts';
import { POLARISATIONS } from '../../solver/section/model.ts';
import { planOverlap } from '../../solver/section/overlap/plan.ts';
import { benchmark, benchmarkMesh } from '../section/bernstein-cases.ts';
import { amplitudesOf, cylinderModel, ogiveModel, requestFor } from '../section/models.ts';
import { cylinderAmplitudes, largestError } from '../section/series.ts';
import { atMost, figure } from '../suites.ts';
import { eachOnPool } from './pool.ts';

/** Each `size` gives the published unknowns per wavelength. Errors are in percent. */
const PUBLISHED = [
  { kind: 'A', frequency: 4e9, size: 0.121, order: 8, resolution: 7.2, error: 4.16e-4 },
  { kind: 'A', frequency: 8e9, size: 0.121, order: 8, resolution: 3.6, error: 0.18 },
  { kind: 'B', frequency: 4e9, size: 0.121, order: 8, resolution: 7.2, error: 3.89e-4 },
  { kind: 'B', frequency: 8e9, size: 0.121, order: 8, resolution: 3.6, error: 0.17 },
  { kind: 'C', index: 2, frequency: 4e9, size: 0.18, order: 10, resolution: 4.12, error: 0.72 },
  { kind: 'C', index: 4, frequency: 4e9, size: 0.093, order: 10, resolution: 4.7, error: 0.85 },
];

const ANGLES = Array.from({ length: 36 }, (_, i) => (Math.PI * i) / 18);

const nameOf = ({ kind, index, frequency, order }) =>
  `Case ${kind}${index ? `, n = ${index}` : ''}, ${frequency / 1e9} GHz, order ${order}`;

export function bernsteinErrors() {
  return eachOnPool(PUBLISHED, async (given, job) => {
    const found = await benchmark(given, await benchmarkMesh(given), job);
    const [error, { resolution }] = [found.error(), found];
    return {
      name: nameOf(given),
      measured: `${error.toPrecision(3)}% at ${figure(resolution)} unknowns per wavelength`,
      target: `≤ twice the published ${given.error}%, at ${given.resolution} within 2%`,
      passed: error <= 2 * given.error && Math.abs(resolution / given.resolution - 1) <= 0.02,
    };
  });
}

export function bernsteinConditioning() {
  const cases = [PUBLISHED[1], { ...PUBLISHED[1], order: 10 }, { ...PUBLISHED[4], index: 4, frequency: 2e9 }];
  return eachOnPool(cases, async (given, job) => {
    const [mesh, conditions] = [await benchmarkMesh(given), []];
    for (const basis of ['plain', 'enhanced'])
      conditions.push(await (await benchmark({ ...given, basis }, mesh, job)).condition());
    const [plain, enhanced] = conditions;
    const measured = `${figure(plain / enhanced)} times lower: ${enhanced.toExponential(1)} against ${plain.toExponential(1)}`;
    return {
      name: `${nameOf(given)}, enhanced condition number`,
      measured,
      target: '≥ 10 times',
      passed: plain >= 10 * enhanced,
    };
  });
}

export function bernsteinScattering() {
  const coated = {
    core: { radius: 0.8, wall: 'pec' },
    layers: [{ radius: 1, epsilon: complex(4, -1), mu: complex(1.5, -0.3) }],
  };
  const ofCylinder = (k, accuracy) => ({
    name: `Coated metal cylinder, ka = ${k}, against its series`,
    model: cylinderModel(coated),
    request: requestFor(k, { accuracy, threads: 2 }),
    k,
    expected: (polarisation) => cylinderAmplitudes(coated, k, polarisation, ANGLES),
  });
  const ogive = {
    name: 'Metal ogive, against nodal elements',
    model: ogiveModel(),
    request: requestFor(3, { incident: [0.4], threads: 2 }),
    k: 3,
    expected: async (polarisation, job) => {
      const solver = await planOverlap(ogive.model, { ...ogive.request, accuracy: 1e-8 });
      return (await amplitudesOf(solver, ogive.k, polarisation, ANGLES, job)).amplitudes;
    },
  };
  return eachOnPool([ofCylinder(6, 1e-6), ofCylinder(6, 1e-9), ofCylinder(20, 1e-6), ogive], async (given, job) => {
    const [solver, errors] = [await planBernstein(given.model, given.request), []];
    for (const polarisation of POLARISATIONS) {
      const { amplitudes } = await amplitudesOf(solver, given.k, polarisation, ANGLES, job);
      errors.push(largestError(amplitudes, await given.expected(polarisation, job)));
    }
    const detail = `; TM ${figure(errors[0])}, TE ${figure(errors[1])}, order ${solver.order}, ${solver.unknowns} unknowns`;
    return atMost(given.name, Math.max(...errors), given.request.accuracy, '', detail);
  });
}
