// Far below resonance the amplitude grows as the square of the frequency, and small errors of quadrature are magnified.
import { expect, test } from 'vitest';
import { amplitudes, difference, ONE_METRE, scatter } from './cases.ts';
import { shape } from './shapes.ts';

const dielectric = { materials: { m: { epsilon: 4 } }, regions: { '*': 'm' } };

/** F / k² of the backscatter, for each wavenumber. */
async function polarisabilities(mesh, wavenumbers, order) {
  const frequencies = wavenumbers.map((k) => (k * ONE_METRE) / (2 * Math.PI));
  const study = { frequencies, monostatic: { theta: 50, phi: 20 } };
  const { monostatic, summary } = await scatter(mesh, { ...dielectric, study, solver: { order } });
  const values = wavenumbers.map((k, i) =>
    amplitudes([monostatic[i]], ['vv', 'hh']).map(({ re, im }) => ({ re: re / k ** 2, im: im / k ** 2 })),
  );
  return { values, warnings: summary.warnings.join('\n') };
}

test("a tiny dielectric sphere has Rayleigh's polarisability", async () => {
  const ball = shape('Sphere(1) = {0, 0, 0, 1};', { size: 0.7, order: 2 });
  const { values, warnings } = await polarisabilities(ball, [4e-5], 2);
  const exact = { re: (4 - 1) / (4 + 2), im: 0 };
  expect(difference(values[0], [exact, exact])).toBeLessThan(0.005);
  expect(warnings).not.toMatch(/rounding/);
});

test('a thin dielectric slab with unlike meshes on its faces keeps its polarisability', async () => {
  const slab = shape('Box(1) = {-1, -1, -0.01, 2, 2, 0.02};', { size: 0.7 });
  const { values } = await polarisabilities(slab, [0.03, 0.1], 2);
  expect(difference(values[0], values[1])).toBeLessThan(0.005);
});

test('a sweep that starts too low for the precision says so', async () => {
  const cube = shape('Box(1) = {-1, -1, -1, 2, 2, 2};', { size: 2 });
  const { warnings } = await polarisabilities(cube, [3e-11, 0.1], 1);
  expect(warnings).toMatch(/rounding may spoil/);
});
