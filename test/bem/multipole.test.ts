// The multipole product against the dense matrix. Small leaves give these small surfaces several levels.
import { describe, expect, test } from 'vitest';
import { assembleSurface } from '../../solver/bem/assemble.ts';
import { chooseDesign } from '../../solver/bem/multipole/plan.ts';
import { MultipoleProduct, planMultipole } from '../../solver/bem/multipole/product.ts';
import { backscatter } from '../../solver/bem/plane-waves.ts';
import { Cancelled } from '../../solver/errors.ts';
import { fillWithPhases } from '../../solver/linalg/dense/columns.ts';
import { denseMatrix, entryOf } from '../../solver/linalg/dense/matrix.ts';
import { DenseSolver } from '../../solver/linalg/dense/solve.ts';
import { magnitude, subtract } from '../../solver/math/complex.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { warmPool } from '../pools.ts';
import { shape } from '../scattering/shapes.ts';
import { columnError, denseOperator, planeWaves, surfaceOf, times } from './surfaces.ts';

const pool = warmPool();
const job = quietJob(pool);

const METAL = { boundaries: { skin: 'pec' } };
const skin = (geo, size, order = 1) =>
  shape(`${geo} Physical Surface("skin") = {Surface{:}};`, { size, order, dimension: 2 });

async function denseOf({ surface, k, loads }) {
  const matrix = denseMatrix(surface.size, surface.size);
  await assembleSurface(surface, k, loads, matrix, job);
  return matrix;
}

async function multipoleOf({ surface, k, loads }, tolerance, options, own = job) {
  const product = new MultipoleProduct(options);
  await product.assemble(surface, k, loads, tolerance, own);
  return product;
}

function randomColumns({ surface }, columns) {
  const x = denseMatrix(surface.size, columns);
  fillWithPhases(x, 1);
  return x;
}

/** How the expansions move between far boxes, level by level. */
function transfers({ surface, k }, tolerance, options) {
  const { levels } = chooseDesign(surface, k, tolerance, options).design;
  return levels.filter(({ across }) => across).map(({ across }) => (across.rings > 0 ? 'waves' : 'matrices'));
}

describe('on a metal strip with a fin', async () => {
  const geo = `Rectangle(1) = {0, 0, 0, 6, 0.4}; Rectangle(2) = {2, 0.2, 0, 1, 0.3};
    Rotate {{1, 0, 0}, {0, 0.2, 0}, 1.2} { Surface{2}; } BooleanFragments{ Surface{:}; Delete; }{}`;
  const problem = await surfaceOf(skin(geo, 0.3), METAL, (triangle) => 1 + (triangle % 3));
  const options = { leafTerms: 30 };
  const dense = await denseOf(problem);
  const directions = [
    [0.2, 0],
    [1, 2],
    [1.4, 0.1],
  ];
  const sides = await planeWaves(problem, directions, job);
  const solve = async (matrix) => {
    const [copy, given, currents] = [matrix, sides, sides].map(({ rows, columns }) => denseMatrix(rows, columns));
    copy.values.set(matrix.values);
    given.values.set(sides.values);
    await new DenseSolver(matrix.rows).solve(copy, false, given, currents, job);
    return currents;
  };
  const currents = await solve(dense);
  const usual = await multipoleOf(problem, 1e-3, options);

  test.each([1e-3, 1e-5])('random and induced currents meet a tolerance of %f', async (tolerance) => {
    expect(transfers(problem, tolerance, options).length).toBeGreaterThan(1);
    const product = tolerance === 1e-3 ? usual : await multipoleOf(problem, tolerance, options);
    const x = randomColumns(problem, 3);
    expect(columnError(await times(product, x, pool), await times(denseOperator(dense), x, pool))).toBeLessThan(
      tolerance,
    );
    expect(columnError(await times(product, currents, pool), sides)).toBeLessThan(tolerance);
  });

  test('its matrix is symmetric, and gives the same weak echoes', async () => {
    const { size } = problem.surface;
    const identity = denseMatrix(size, size);
    for (let i = 0; i < size; i++) identity.values[2 * i * (size + 1)] = 1;
    const matrix = await times(usual, identity, pool);
    const transpose = {
      ...matrix,
      values: matrix.values.map(
        (_, at) => matrix.values[2 * (((at >> 1) % size) * size + Math.floor((at >> 1) / size)) + (at & 1)],
      ),
    };
    expect(columnError(transpose, matrix)).toBeLessThan(1e-10);
    const [solved, exact] = [backscatter(sides, await solve(matrix)), backscatter(sides, currents)];
    expect(columnError(solved, exact)).toBeLessThan(3e-3);
  });

  test.each([
    [1e-6, 1e-10],
    [1e-3, 1e-4],
  ])('for a residual of %f it is linear to %f', async (residual, limit) => {
    const product = residual < 1e-4 ? usual : await multipoleOf(problem, 1e-3, { ...options, residual });
    const scaled = denseMatrix(currents.rows, currents.columns);
    scaled.values.set(currents.values.map((value) => 1.37 * value));
    const [once, again] = [await times(product, currents, pool), await times(product, scaled, pool)];
    expect(columnError({ ...again, values: again.values.map((value) => value / 1.37) }, once)).toBeLessThan(limit);
    expect(columnError(once, sides)).toBeLessThan(1e-3);
  });

  test('two threads give the same bits, after another frequency, and can be cancelled', async () => {
    const { surface, k, loads } = problem;
    const other = new Pool(2);
    try {
      const product = await multipoleOf({ ...problem, k: 1.5 * k }, 1e-2, options, quietJob(other));
      await product.assemble(surface, k, loads, 1e-3, quietJob(other));
      const alone = await times(usual, currents, pool);
      expect(columnError(await times(product, currents, other), alone)).toBe(0);
      other.cancel();
      await expect(times(product, currents, other)).rejects.toThrow(Cancelled);
    } finally {
      await other.close();
    }
  });
});

const ROD = 'Cylinder(1) = {0, 0, 0.4, 3, 0, 0.3, 0.18};';
const GRADED = `SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 1, 0.2}; Physical Surface("skin") = {1};
  Field[1] = MathEval; Field[1].F = "0.0003 + 0.35 * Sqrt(x * x + y * y)"; Background Field = 1;`;
const LOSSY = { boundaries: { skin: { type: 'impedance', ohms: [200, 50] } } };
const PLANES = { ground: true, symmetry: { y: 'magnetic' } };

test.each([
  ['curved walls lined with dampers', 'waves', () => surfaceOf(skin(ROD, 0.35, 2), METAL, 2, 1, 'lining')],
  ['magnetic currents, loads and a ground', 'waves', () => surfaceOf(skin(ROD, 0.3), { ...LOSSY, ground: true }, 1)],
  ['magnetic currents on a small body', 'matrices', () => surfaceOf(skin(ROD, 0.3), LOSSY, 1, 100)],
  [
    'a sheet that meets two planes',
    'waves',
    () =>
      surfaceOf(
        skin('Rectangle(1) = {0, 0, 0, 4, 0.5}; Rotate {{0, 1, 0}, {0, 0, 0}, -0.3} { Surface{1}; }', 0.15),
        { ...METAL, ...PLANES },
        1,
      ),
  ],
  ['a graded mesh', 'matrices', () => surfaceOf(meshWithGmsh(GRADED, ['-2']), METAL, 1)],
])('%s, by %s', async (_, kind, make) => {
  const [problem, options] = [await make(), { leafTerms: 30 }];
  expect(transfers(problem, 1e-3, options)).toContain(kind);
  const [dense, product] = [await denseOf(problem), await multipoleOf(problem, 1e-3, options)];
  const x = randomColumns(problem, 1);
  expect(columnError(await times(product, x, pool), await times(denseOperator(dense), x, pool))).toBeLessThan(1e-3);
  for (let unknown = dense.rows - 1; unknown >= 0; unknown -= 7) {
    const exact = entryOf(dense, unknown, unknown);
    expect(magnitude(subtract(product.diagonal(unknown), exact))).toBeLessThanOrEqual(1e-4 * magnitude(exact));
  }
});

test('four times the plate takes about four times the memory', async () => {
  const plans = [];
  for (const side of [8, 16]) {
    const { surface, k } = await surfaceOf(skin(`Rectangle(1) = {0, 0, 0, ${side}, ${side}};`, 0.5), METAL, 4);
    plans.push({ ...planMultipole(surface, k, 1e-3, 1), size: surface.size });
  }
  expect(plans[1].bytes / plans[0].bytes).toBeLessThan(1.5 * (plans[1].size / plans[0].size));
  expect(plans[1].bytes).toBeLessThan(plans[1].size ** 2);
});
