// The exported currents and fields, in SI units.
import { expect, test } from 'vitest';
import { VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { cross, times, unit } from '../../solver/math/vector.ts';
import { ONE_METRE, scatter } from './cases.ts';
import { airCube, fieldError, HORIZONTAL, planeWave, VERTICAL } from './convergence.ts';
import { onion, sphereSurface } from './shapes.ts';

const real = (vector) => vector.map((x) => [x, 0]);
/** From +z, V is along x. Its magnetic field is along −y. */
const quasiStatic = { frequencies: ONE_METRE / 1e4, monostatic: { theta: 0, phi: 0 }, fields: true };

test('a cube of air holds the incident E and H in both polarisations', async () => {
  const { fields } = await airCube(1.5, 4, 1);
  const expected = {
    E_v: VERTICAL,
    E_h: HORIZONTAL,
    H_v: times(HORIZONTAL, -1 / VACUUM_IMPEDANCE),
    H_h: times(VERTICAL, 1 / VACUUM_IMPEDANCE),
  };
  for (const [name, vector] of Object.entries(expected)) {
    expect(fieldError(fields, name, planeWave(1.5, vector))).toBeLessThan(0.01);
  }
});

test('a small metal sphere carries the current 3/2 n × H', async () => {
  const { currents } = await scatter(sphereSurface(1, 0.6, 4), { boundaries: { skin: 'pec' }, study: quasiStatic });
  const exact = (point) => real(cross(unit(point), [0, -1.5 / VACUUM_IMPEDANCE, 0]));
  expect(fieldError(currents, 'J_v', exact)).toBeLessThan(0.02);
  expect(Math.max(...currents.M_v_magnitude)).toBe(0);
});

test('inside a small sphere, E and H are 3 / (ε + 2) and 3 / (μ + 2) of the incident ones', async () => {
  const settings = {
    materials: { m: { epsilon: 4, mu: 7 } },
    regions: { v0: 'm' },
    study: quasiStatic,
    solver: { order: 2 },
  };
  const { fields, currents } = await scatter(onion([1], 0.4, 2, false), settings);
  expect(fieldError(fields, 'E_v', () => real([0.5, 0, 0]))).toBeLessThan(0.03);
  expect(fieldError(fields, 'H_v', () => real([0, -1 / (3 * VACUUM_IMPEDANCE), 0]))).toBeLessThan(0.03);
  expect(fieldError(currents, 'M_v', (point) => real(cross([0.5, 0, 0], unit(point))))).toBeLessThan(0.03);
});
