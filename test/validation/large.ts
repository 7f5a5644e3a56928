// Surfaces beyond the direct solver, by the built command, from its start to its exit.
import { timedOnce } from '../bench/command.ts';
import { yardstick } from '../bench/dense.ts';
import { caseFile, mieError } from '../scattering/cases.ts';
import { sphereSurface } from '../scattering/shapes.ts';
import { atMost, figure } from '../suites.ts';
import { AUSTIN_TARGETS, austinCase, austinErrors } from './austin.ts';

const factsOf = ({ seconds, summary }) =>
  `; ${seconds.toFixed(0)} s, ${summary.unknowns} unknowns, ${summary.iterations} steps`;

/** Every setting is left to the solver. The lobes are 3° wide. */
export async function* largeSphere() {
  const bistatic = { incident: { theta: 0, phi: 0 }, theta: { from: 0, to: 180, step: 0.5 }, phi: 0 };
  const run = await timedOnce(
    caseFile(sphereSurface(10, 0.6, 2), { boundaries: { skin: 'pec' }, study: { bistatic } }),
  );
  const { decibels } = mieError(run.bistatic, { core: { radius: 10, surface: 'pec' }, layers: [] });
  yield atMost('Metal sphere 20 wavelengths across, mean error', decibels, 0.1, ' dB');
  yield atMost('Its residual', run.summary.residual, 1e-6);
  yield atMost('Its time', run.seconds / (await yardstick()), 200, ' Y', factsOf(run));
  yield atMost('Its memory', run.summary.peakMemoryBytes / 1e9, 12, ' GB');
}

export async function* largeAlmond(data) {
  const target = { ...AUSTIN_TARGETS['Metal almond, 7 GHz'], code: 'fx4' };
  const file = {
    ...austinCase(data, target, 10.5),
    solver: { method: 'multigrid', boundary: { product: 'multipole' } },
  };
  const { monostatic } = file.study;
  const sweep = await timedOnce(file);
  const errors = austinErrors(data, target, sweep.monostatic);
  const name = `Metal almond, 10.25 GHz, ${monostatic.phi.length} angles`;
  yield atMost(
    name,
    Math.max(...errors),
    0.3,
    ' dB',
    `; V ${figure(errors[0])}, H ${figure(errors[1])}${factsOf(sweep)}`,
  );
  const one = await timedOnce({ ...file, study: { ...file.study, monostatic: { ...monostatic, phi: 45 } } });
  yield atMost('Its time against that of one angle', sweep.seconds / one.seconds, 15, ' times', factsOf(one));
}
