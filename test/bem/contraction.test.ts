// The blocks of a pair of triangles by BLAS, against those of the WebAssembly kernels.
import { expect, onTestFinished, test } from 'vitest';
import { Integrator } from '../../solver/bem/integrator.ts';
import { basisSize } from '../../solver/fem/basis.ts';
import { blas } from '../../solver/linalg/blas/blas.ts';
import { sphereSurface } from '../scattering/shapes.ts';
import { surfaceOf } from './surfaces.ts';

test.each([
  [3, 3, 8, 8],
  [2, 5, 9, 13],
  [8, 1, 31, 7],
  [8, 8, 31, 31],
])('orders %d and %d, with rules of degree %d and %d', async (p, q, outerDegree, innerDegree) => {
  const { surface, k } = await surfaceOf(sphereSurface(1, 0.8, 2), { boundaries: { skin: 'pec' } }, 1);
  const order = surface.order.map((_, triangle) => (triangle === 0 ? p : q));
  const before = blas().suitsSmallProducts;
  onTestFinished(() => void (blas().suitsSmallProducts = before));
  const [own, byBlas] = [false, true].map((suits) => {
    blas().suitsSmallProducts = suits;
    const out = new Integrator({ ...surface, order }, k);
    out.product(0, outerDegree, order.length - 1, innerDegree, true);
    const rows = Array.from({ length: basisSize(2, p) }, (_, a) => a * out.blockRow);
    const rowAt = (at) => [...out.heap.subarray(at, at + 2 * basisSize(2, q))];
    return [out.blockT, out.blockK].flatMap((block) => rows.flatMap((row) => rowAt(block + row)));
  });
  const largest = own.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  expect(own.reduce((most, value, i) => Math.max(most, Math.abs(value - byBlas[i])), 0) / largest).toBeLessThan(1e-12);
});
