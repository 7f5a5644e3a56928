// Drawn models that planes cut, against the Mie series, theory, and the same models solved whole.
import { complex, magnitude, ONE, scale } from '../../solver/math/complex.ts';
import { drive, inputImpedance, sParameter, stripDipole } from '../antenna/cases.ts';
import { coax, coaxImpedance } from '../antenna/guides.ts';
import { difference, mieError, ONE_METRE, scatter } from '../scattering/cases.ts';
import { atMost } from '../suites.ts';

const EIGHTH = { x: 'electric', y: 'magnetic', z: 'electric' };

async function* spheres() {
  const ball = { name: 'ball', type: 'sphere', radius: 0.5 };
  const metal = { regions: { ball: 'pec' }, symmetry: EIGHTH };
  const core = { radius: 0.5, surface: 'pec' };
  const { bistatic } = await scatter('', {
    ...metal,
    geometry: { solids: [{ ...ball, coating: { layers: [{ material: 'coat', thickness: 0.05 }] } }] },
    materials: { coat: { epsilon: [4, 1] } },
  });
  const layers = [{ radius: 0.55, epsilon: complex(4, -1), mu: ONE }];
  yield atMost('An eighth of a coated sphere, mean error', mieError(bistatic, { core, layers }).decibels, 0.03, ' dB');

  // The first two resonances of the hollow, each of which has modes in several classes.
  const frequencies = [2.743707, 4.493409].map((ka) => (ka * ONE_METRE) / Math.PI);
  const resonant = await scatter('', { ...metal, geometry: { solids: [ball] }, study: { frequencies } });
  const { amplitude } = mieError(resonant.bistatic, { core, layers: [] });
  yield atMost('An eighth of a metal sphere at interior resonances, amplitude', 100 * amplitude, 0.1, '%');
}

async function* antennas() {
  const impedanceWith = async (planes) => {
    const given = { boundaries: { arms: 'pec' }, ports: [{ type: 'lumped', surface: 'gap' }], ...planes };
    const { network } = await drive(stripDipole(0.47, 0.005), { ...given, study: { frequencies: ONE_METRE } });
    return inputImpedance(network[0]);
  };
  const whole = await impedanceWith({});
  const monopole = scale(await impedanceWith({ ground: true }), 2);
  const eighth = await impedanceWith({ symmetry: { ...EIGHTH, x: 'magnetic' } });
  yield atMost("Twice a monopole's impedance against the dipole's", 100 * difference([monopole], [whole]), 1, '%');
  yield atMost('An eighth of a dipole against the whole', 100 * difference([eighth], [whole]), 1, '%');

  const { network } = await coax([1, 3], 10, {
    symmetry: { x: 'magnetic', y: 'magnetic' },
    port: { impedance: coaxImpedance([1, 3]) },
    study: { frequencies: '5 GHz' },
  });
  yield atMost('A quarter of a coax on its own impedance, |S11|', magnitude(sParameter(network[0], 1, 1)), 1e-3);
}

export async function* symmetry() {
  yield* spheres();
  yield* antennas();
}
