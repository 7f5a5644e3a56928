// Solids that are given by formulas, meshed for the general solver, against a series and against the spectral method.
import { solveCase } from '../../solver/index.ts';
import { complex, ONE } from '../../solver/math/complex.ts';
import { amplitudes, caseFile, difference, inFolder, mieError } from '../scattering/cases.ts';
import { atMost } from '../suites.ts';

function solve(keys, rest = {}) {
  const geometry = { solids: [{ name: 'body', type: 'formula', ...keys }] };
  const file = caseFile(undefined, { geometry, regions: { body: 'pec' }, ...rest });
  return inFolder(file, async (path, out) => ({ summary: await solveCase(path, { out }) }));
}

export async function* formulas() {
  const core = { radius: 0.4, surface: 'pec' };
  const bare = await solve({ radius: 0.4 });
  yield atMost('Formula sphere, mean error', mieError(bare.bistatic, { core, layers: [] }).decibels, 0.015, ' dB');

  const coating = { layers: [{ material: 'absorber', thickness: 0.03 }] };
  const coated = await solve({ radius: 0.4, coating }, { materials: { absorber: { epsilon: [4, 1] } } });
  const layers = [{ radius: 0.43, epsilon: complex(4, -1), mu: ONE }];
  yield atMost('Coated formula sphere, mean error', mieError(coated.bistatic, { core, layers }).decibels, 0.03, ' dB');

  const lobed = { radius: '0.4 * (1 + 0.2 * sin(theta)^3 * cos(3 * phi))' };
  const whole = await solve(lobed);
  const percent = async (rest, pairs) =>
    100 * difference(amplitudes((await solve(lobed, rest)).bistatic, pairs), amplitudes(whole.bistatic, pairs));
  yield atMost(
    'Lobed body cut at its plane, amplitude',
    await percent({ symmetry: { y: 'electric' } }, ['hh']),
    0.5,
    '%',
  );
  const spectral = { solver: { method: 'spectral' } };
  yield atMost('Lobed body against the spectral method, amplitude', await percent(spectral, ['vv', 'hh']), 0.5, '%');
}
