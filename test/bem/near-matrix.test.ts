import { describe, expect, test } from 'vitest';
import { assembleSurface } from '../../solver/bem/assemble.ts';
import { findNeighbours, pairElements } from '../../solver/bem/multipole/near-matrix-pattern.ts';
import { assembleNear } from '../../solver/bem/multipole/near-matrix.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { sparseMatrix } from '../../solver/linalg/sparse/matrix.ts';
import { elementPattern } from '../../solver/linalg/sparse/pattern.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { drive, inputImpedance, stripDipole } from '../antenna/cases.ts';
import { warmPool } from '../pools.ts';
import { amplitudes, difference, mieError, ONE_METRE, scatter } from '../scattering/cases.ts';
import { onion, shape, sphereSurface } from '../scattering/shapes.ts';
import { columnError, surfaceOf } from './surfaces.ts';

const job = quietJob(warmPool(2));

const MULTIPOLE = { method: 'multigrid', boundary: { product: 'multipole' } };
const METAL = { boundaries: { '*': 'pec' } };
/** A quarter of a closed box, beside the planes x = 0 and y = 0. */
const quarterBox = () =>
  shape('Box(1) = {0, 0, 0, 0.4, 0.3, 0.5}; Physical Surface("wall") = {2, 4, 5, 6};', { size: 0.25, dimension: 2 });
const symmetry = { x: 'electric', y: 'magnetic' };

test('a near matrix that reaches every pair is the dense one, with images, loads and a lining', async () => {
  const settings = { boundaries: { wall: { type: 'impedance', ohms: [150, 40] } }, symmetry };
  const terms = await surfaceOf(quarterBox(), settings, (triangle) => 1 + (triangle % 2), 1, 'lining');
  const { surface, k, loads } = terms;
  const neighbours = findNeighbours(surface, { full: 100, end: 100 });
  const [first, { size }] = [5, surface];
  const { start, items } = pairElements(surface, neighbours, first);
  const matrix = sparseMatrix(elementPattern(first + size, start, items));
  await assembleNear({ ...terms, neighbours, matrix }, job);
  const [dense, spread] = [denseMatrix(size, size), denseMatrix(size, size)];
  await assembleSurface(surface, k, loads, dense, job);
  for (let row = 0; row < size; row++) {
    for (let p = matrix.rowStart[first + row]; p < matrix.rowStart[first + row + 1]; p++)
      spread.values.set(matrix.values.subarray(2 * p, 2 * p + 2), 2 * (row + size * (matrix.columns[p] - first)));
  }
  const [a, b] = [spread, dense].map(({ values }) => ({ rows: size * size, columns: 1, values }));
  expect(columnError(a, b)).toBeLessThan(3e-3);
});

describe('preconditioned by the near matrix', () => {
  test('a metal sphere at a resonance of its hollow gives the Mie series in few steps', async () => {
    // The first zero of j₃.
    const radius = 6.987932 / (2 * Math.PI);
    const settings = { ...METAL, solver: { ...MULTIPOLE, order: 2 } };
    const { bistatic, summary } = await scatter(sphereSurface(radius, 0.33, 2), settings);
    expect(mieError(bistatic, { core: { radius, surface: 'pec' }, layers: [] }).amplitude).toBeLessThan(3e-3);
    expect(summary.iterations).toBeLessThan(40);
  });

  const coat = { materials: { coat: { epsilon: [4, 1] } }, regions: { v1: 'coat' } };
  const oblique = { incident: { theta: 50, phi: 200 }, theta: [20, 75], phi: [30, 130, 290] };
  test.each([
    ['a coated sphere', () => onion([0.3, 0.36], 0.3, 2), coat],
    [
      'a coated sphere far below a wavelength',
      () => onion([0.3, 0.36], 0.3, 2),
      { ...coat, study: { frequencies: 1e6 } },
    ],
    ['a box in four classes of symmetry', quarterBox, { ...METAL, symmetry, study: { bistatic: oblique } }],
  ])('%s scatters as on the direct path', async (_, mesh, settings) => {
    const direct = await scatter(mesh(), { ...settings, solver: { method: 'direct', order: 2 } });
    const iterative = await scatter(mesh(), { ...settings, solver: { ...MULTIPOLE, order: 2 } });
    expect(difference(amplitudes(iterative.bistatic), amplitudes(direct.bistatic))).toBeLessThan(5e-3);
    expect(iterative.summary.iterations).toBeLessThan(40);
  });

  test('a dipole has the impedance of the direct path', async () => {
    const settings = {
      boundaries: { arms: 'pec' },
      ports: [{ type: 'lumped', surface: 'gap' }],
      study: { frequencies: ONE_METRE },
    };
    const direct = await drive(stripDipole(0.47, 0.02), { ...settings, solver: { method: 'direct', order: 2 } });
    const iterative = await drive(stripDipole(0.47, 0.02), { ...settings, solver: { ...MULTIPOLE, order: 2 } });
    expect(difference([inputImpedance(iterative.network[0])], [inputImpedance(direct.network[0])])).toBeLessThan(1e-3);
    expect(iterative.summary.iterations).toBeLessThan(25);
  });
});
