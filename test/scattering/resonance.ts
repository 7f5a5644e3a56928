// Fine sweeps across the resonances of the hollow that a sphere's outer surface encloses.
import { complex, ONE } from '../../solver/math/complex.ts';
import { mieError, ONE_METRE, scatter } from './cases.ts';
import { onion, sphereSurface } from './shapes.ts';

const RADIUS = 0.5;
/** ka of the lowest TM and TE modes of a spherical cavity. */
export const RESONANCES = [2.743707, 4.493409];
export const RESONANT_SPHERES = {
  'metal sphere': {
    mesh: () => sphereSurface(RADIUS, 0.3, 3),
    physics: { boundaries: { skin: 'pec' } },
    sphere: { core: { radius: RADIUS, surface: 'pec' }, layers: [] },
  },
  'lossless coating': {
    mesh: () => onion([0.4, RADIUS], 0.3, 3),
    physics: { materials: { m: { epsilon: 2 } }, regions: { v1: 'm' } },
    sphere: { core: { radius: 0.4, surface: 'pec' }, layers: [{ radius: RADIUS, epsilon: complex(2), mu: ONE }] },
  },
};

/**
 * The mesh moves a resonance by a few parts in 10⁴, which the sweep covers. Returns the largest error against the
 * series, and the largest departure of that error from its trend, as a share of it.
 */
export async function sweepAcross({ mesh, physics, sphere }, ka, count) {
  const centre = (ka * ONE_METRE) / (2 * Math.PI * RADIUS);
  const frequencies = { from: centre * (1 - 5e-4), to: centre * (1 + 5e-4), count };
  const bistatic = { incident: { theta: 0, phi: 0 }, theta: { from: 0, to: 180, step: 20 }, phi: 0 };
  const { bistatic: rows } = await scatter(mesh(), {
    ...physics,
    solver: { order: 2 },
    study: { frequencies, bistatic },
  });
  const errors = Array.from({ length: count }, (_, i) => mieError(rows.slice(10 * i, 10 * i + 10), sphere).amplitude);
  const trend = (i) => errors[0] + ((errors[count - 1] - errors[0]) * i) / (count - 1);
  return { error: Math.max(...errors), spike: Math.max(...errors.map((error, i) => Math.abs(error / trend(i) - 1))) };
}
