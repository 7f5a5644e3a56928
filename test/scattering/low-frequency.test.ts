// Far below resonance, where loops of current are split off from charges.
import { expect, test } from 'vitest';
import { complex } from '../../solver/math/complex.ts';
import { wavenumber } from '../../solver/math/constants.ts';
import { drive } from '../antenna/cases.ts';
import {
  dipoleImpedance,
  dipoleMesh,
  driveGap,
  impedanceOf,
  loopImpedance,
  loopMesh,
  plateLine,
} from '../antenna/small.ts';
import { difference } from './cases.ts';
import { shape } from './shapes.ts';
import { polarisabilities, rayleighDrift, sphereErrors, TINY_SHAPES, TINY_SPHERES } from './tiny.ts';

test.each(['metal', 'lossy'])('a %s sphere follows the Mie series down to 1e-8 wavelengths', async (name) => {
  const { errors, summary } = await sphereErrors(TINY_SPHERES[name](0.9), [1e-8, 1e-4], { order: 2 });
  // The coarse mesh misses 0.7% of the volume.
  expect(errors[1].worst).toBeLessThan(0.02);
  expect(errors[0].worst).toBeCloseTo(errors[1].worst, 5);
  expect(summary.warnings).toEqual([]);
});

test.each(['dielectric torus', 'block with a fin'])("a %s obeys Rayleigh's law", async (name) => {
  expect(await rayleighDrift(TINY_SHAPES[name](), [1e-8, 1e-6], { order: 1 })).toBeLessThan(1e-5);
});

test('linked loops give the same as the plain basis of the iterative path', async () => {
  const torus = TINY_SHAPES['dielectric torus']();
  const [split] = await polarisabilities(torus, [0.01], { order: 1 });
  const [plain] = await polarisabilities(torus, [0.01], { order: 1, method: 'multigrid' });
  expect(difference(split, plain)).toBeLessThan(1e-3);
});

test.each([
  ['loop', () => loopMesh(0.04, 0.2), [0, 1, 0], (size) => loopImpedance(0.04, size), 0.01],
  // Its charge crowds at the gap, so that its current falls faster than the triangle of the formula.
  ['dipole', () => dipoleMesh(0.02, 0.1), [1, 0, 0], (size) => dipoleImpedance(0.02, size), 0.15],
])('a small %s has its resistance and its reactance', async (_, mesh, direction, exact, tolerance) => {
  const sizes = [1e-8, 1e-4];
  const { network, radiation, summary } = await driveGap(mesh(), sizes, { direction, solver: { order: 2 } });
  sizes.forEach((size, i) => {
    expect(Math.abs(impedanceOf(network[i]).re / exact(size).re - 1)).toBeLessThan(tolerance);
    expect(Math.abs(impedanceOf(network[i]).im / exact(size).im - 1)).toBeLessThan(0.05);
    expect(radiation[i].radiation_efficiency).toBeCloseTo(1, 3);
    expect(radiation[i].peak_gain_dbi).toBeCloseTo(10 * Math.log10(1.5), 2);
  });
  expect(summary.warnings).toEqual([]);
});

test('a closed line keeps its capacitance and its delay at 10 kHz', async () => {
  const { mesh, settings, ohms, delay } = plateLine('wave');
  const { network } = await drive(mesh, { ...settings, solver: { order: 1 }, study: { frequencies: 1e4 } });
  const phase = wavenumber(1e4) * delay;
  expect((network[0].s21_phase_deg * Math.PI) / 180 / -phase).toBeCloseTo(1, 3);
  expect(
    difference([complex(network[0].z11_real_ohm, network[0].z11_imag_ohm)], [complex(0, -ohms / phase)]),
  ).toBeLessThan(1e-5);
});

test('what is too small for a method is refused, with the way out', async () => {
  const plate = [
    shape('Rectangle(1) = {0, 0, 0, 1000, 1000};', { size: 1000, dimension: 2 }),
    { boundaries: { '*': 'pec' } },
  ];
  await expect(polarisabilities(plate, [1e-9], { method: 'multigrid' })).rejects.toThrow(/iterative.*"direct"/);
  await expect(polarisabilities(plate, [1e-14])).rejects.toThrow(/rounding spoils.*"low-frequency" study/);
});
