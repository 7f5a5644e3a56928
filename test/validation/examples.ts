// The examples that have an exact or a published answer, against it.
import { findExamples } from '../../solver/case/examples.ts';
import { complex, ONE } from '../../solver/math/complex.ts';
import { solveInto } from '../antenna/cases.ts';
import { inFolder, mieError } from '../scattering/cases.ts';
import { atMost } from '../suites.ts';
import { AUSTIN_TARGETS, austinErrors } from './austin.ts';

const SPHERES = [
  [0.05, 0.01],
  [0.15, 0.2],
  [0.3, 0.005],
  [0.4, 0.1],
  [0.5, 0.05],
  [0.8, 0.03],
];

export function solveExample(name, set) {
  const { casePath } = findExamples().find(({ id }) => id === name);
  return inFolder({}, (_, out) => solveInto(casePath, { out, set }));
}

export async function* drawnTargets(data) {
  for (const [radius, thickness] of SPHERES) {
    const { bistatic, summary } = await solveExample('coated-sphere-cad', { radius, thickness });
    const layers = [{ radius: radius + thickness, epsilon: complex(4, -1), mu: ONE }];
    const { decibels, worst } = mieError(bistatic, { core: { radius, surface: 'pec' }, layers });
    const detail = ` at the worst angle; mean ${decibels.toFixed(4)} dB, ${summary.unknowns} unknowns`;
    yield atMost(`Sphere of ${radius} m under ${thickness} m`, -20 * Math.log10(1 - worst), 0.1, ' dB', detail);
  }
  if (!data) return;
  const { monostatic, summary } = await solveExample('almond');
  const errors = austinErrors(data, AUSTIN_TARGETS['Metal almond, 3.5 GHz'], monostatic);
  const detail = `; V ${errors[0].toFixed(3)}, H ${errors[1].toFixed(3)}, ${summary.unknowns} unknowns`;
  yield atMost('Drawn almond, 3.5 GHz', Math.max(...errors), 0.3, ' dB', detail);
}
