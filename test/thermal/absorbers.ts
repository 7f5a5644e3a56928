// Bodies that a wave heats, with the power that they absorb by an independent way. The wavelength is one metre.
import { complex, magnitude } from '../../solver/math/complex.ts';
import { mieAmplitudes } from '../../solver/maxwell/mie.ts';
import { ONE_METRE } from '../scattering/cases.ts';
import { onion } from '../scattering/shapes.ts';
import { block, solveBody } from './cases.ts';
import { cooled } from './closed-forms.ts';

const POWER_DENSITY = 500;
const CONDUCTS = { thermalConductivity: 2 };

/** Extinction, by the optical theorem, less scattering. */
function absorptionCrossSection(sphere) {
  const thetas = Array.from({ length: 2000 }, (_, i) => (Math.PI * (i + 0.5)) / 2000);
  const [{ vv }, ...around] = mieAmplitudes(sphere, ONE_METRE, [Math.PI, ...thetas]);
  const intensity = (each, i) => (magnitude(each.vv) ** 2 + magnitude(each.hh) ** 2) * Math.sin(thetas[i]);
  return (
    2 * Math.abs(vv.im) - (Math.PI ** 2 / thetas.length) * around.reduce((sum, each, i) => sum + intensity(each, i), 0)
  );
}

const lossy = { epsilon: [3, 1], mu: [1.5, 0.5], ...CONDUCTS };
const layer = (radius, sheet) => ({
  radius,
  epsilon: complex(3, -1),
  mu: complex(1.5, -0.5),
  sheetOhms: sheet && complex(sheet),
});
const wall = { type: 'impedance', ohms: [120, 60] };

/** The radii of `onion`, the keys of the case, and the same for the Mie series. */
export const SPHERES = {
  'a lossy sphere': [[0.15], {}, { layers: [layer(0.15)] }],
  'a lossy sphere in a resistive sheet': [
    [0.15],
    { boundaries: { s0: { type: 'sheet', ohms: 400 } } },
    { layers: [layer(0.15, 400)] },
  ],
  'a sphere with an impedance': [
    [0.15],
    { boundaries: { s0: wall } },
    { core: { radius: 0.15, surface: complex(120, 60) }, layers: [] },
  ],
  'an impedance under a lossy coat': [
    [0.1, 0.15],
    { boundaries: { s0: wall } },
    { core: { radius: 0.1, surface: complex(120, 60) }, layers: [layer(0.15)] },
  ],
};

export const radar = (more = {}) => ({ type: 'rcs', frequency: ONE_METRE, powerDensity: POWER_DENSITY, ...more });
export const heatedBy = (losses) => ({ type: 'thermal', losses, conditions: [cooled('*', 10)] });

export async function heatedSphere(name, { size, solver }) {
  const [radii, keys, sphere] = SPHERES[name];
  const study = heatedBy(radar({ theta: 40, phi: 20, polarisation: 'h' }));
  const results = await solveBody(onion(radii, size, 2, false), { materials: { lossy }, ...keys, study, solver });
  return { ...results, exact: POWER_DENSITY * absorptionCrossSection(sphere) };
}

/** A strip dipole on a lossy slab, with a resistive sheet for one arm and a resistor in the other. */
export async function heatedDipole(order, material = { epsilon: [3, 0.3], mu: [1, 0.05] }) {
  const names = ['metal', 'resistor', 'metal', 'gap', 'film', 'film', 'film'];
  const onStrip = (x, y, z) => (z === 0.04 && y > 0.04 && y < 0.08 ? names[Math.floor(x / 0.05)] : undefined);
  const shape = block([0.35, 0.12, 0.04], [7, 3, 1], undefined, onStrip);
  const model = {
    materials: { slab: { ...material, ...CONDUCTS } },
    boundaries: { metal: 'pec', film: { type: 'sheet', ohms: 8 } },
    ports: [{ type: 'lumped', surface: 'gap', direction: [1, 0, 0] }],
    elements: [{ surface: 'resistor', direction: [1, 0, 0], resistance: 15 }],
    solver: { order },
  };
  const { radiation } = await solveBody(shape, { ...model, study: { type: 'antenna', frequencies: ONE_METRE } });
  const results = await solveBody(shape, {
    ...model,
    study: heatedBy({ type: 'antenna', frequency: ONE_METRE, power: 20 }),
  });
  const [{ accepted_power_w: accepted, radiated_power_w: radiated }] = radiation;
  return { ...results, accepted: 20 * accepted, exact: 20 * (accepted - radiated) };
}
