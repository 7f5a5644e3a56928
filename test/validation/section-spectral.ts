// Spectral elements with FETI-DP against the counts and the scatterers of Galagusz and McFee (arXiv:1808.04713, 2018).
import { complex, magnitude } from '../../solver/math/complex.ts';
import { planOverlap } from '../../solver/section/overlap/plan.ts';
import { planSpectral } from '../../solver/section/spectral/plan.ts';
import { cloakModel, CORE } from '../section/cloak.ts';
import { amplitudesOf, cylinderModel, ogiveModel, requestFor } from '../section/models.ts';
import { cylinderAmplitudes, largestError } from '../section/series.ts';
import { RESONANCE, solveSquare } from '../section/torn-square.ts';
import { atMost } from '../suites.ts';
import { onPool } from './pool.ts';

/** k, l and the published steps, for 64 elements of degree 8. */
const COUNTS = [
  [11, 2, 27],
  [11, 3, 10],
  [11, 4, 7],
  [21, 4, 10],
  [31, 4, 34],
];
const COATED = {
  core: { radius: 0.7, wall: 'pec' },
  layers: [{ radius: 1, epsilon: complex(3, -0.5), mu: complex(1.5, -0.2) }],
};
const ANGLES = Array.from({ length: 360 }, (_, i) => (i * Math.PI) / 180);

const decibels = (a, b) => 20 * Math.log10(magnitude(a) / magnitude(b));

export const spectralCounts = () =>
  onPool(async function* (job) {
    for (const [k, primal, published] of COUNTS) {
      const { steps } = await solveSquare({ k, degree: 8, primal }, job);
      const passed = Math.abs(steps - published) <= 2;
      yield {
        name: `FETI-DP, k = ${k}, l = ${primal}`,
        measured: `${steps} steps`,
        target: `${published}, within 2`,
        passed,
      };
    }
    const { error, steps } = await solveSquare({ k: RESONANCE, degree: 32, primal: 3, isResonanceProof: true }, job);
    yield atMost('Error at a resonance of the elements', error, 1e-9, '', `, ${steps} steps`);
  });

export const spectralScatterers = () =>
  onPool(async function* (job) {
    const solved = async (plan, model, k, polarisation, more) =>
      amplitudesOf(await plan(model, requestFor(k, more)), k, polarisation, ANGLES, job);
    for (const polarisation of ['tm', 'te']) {
      const { amplitudes, steps } = await solved(planSpectral, cylinderModel(COATED), 3, polarisation);
      const error = largestError(amplitudes, cylinderAmplitudes(COATED, 3, polarisation, ANGLES));
      yield atMost(`Coated cylinder, ${polarisation}`, error, 1e-6, '', `, ${steps} steps`);
    }

    const dielectric = { layers: [{ radius: 1, epsilon: 4 }] };
    const rod = await solved(planSpectral, cylinderModel(dielectric), 8 * Math.PI, 'tm', { accuracy: 1e-9 });
    const exact = cylinderAmplitudes(dielectric, 8 * Math.PI, 'tm', ANGLES);
    const worst = Math.max(
      ...rod.amplitudes.map((each, i) => Math.abs((magnitude(each) / magnitude(exact[i])) ** 2 - 1)),
    );
    yield atMost('Dielectric cylinder, echo width in the worst direction', worst, 1e-9, '', `, ${rod.steps} steps`);

    const ogive = await solved(planSpectral, ogiveModel(), 2 * Math.PI, 'te');
    const peer = await solved(planOverlap, ogiveModel(), 2 * Math.PI, 'te');
    const gap = Math.max(...ogive.amplitudes.map((each, i) => Math.abs(decibels(each, peer.amplitudes[i]))));
    yield atMost('Ogive against the overlapping method', gap, 0.01, ' dB', `, ${ogive.steps} steps`);

    const cloak = await solved(planSpectral, cloakModel(), 40 * Math.PI, 'te');
    const bare = cylinderAmplitudes(CORE, 40 * Math.PI, 'te', ANGLES);
    const least = Math.min(...cloak.amplitudes.map((each, i) => decibels(bare[i], each)));
    const measured = `${least.toFixed(1)} dB, ${cloak.steps} steps`;
    yield {
      name: 'Cloak below its bare core, in the worst direction',
      measured,
      target: '≥ 60 dB',
      passed: least >= 60,
    };
  });
