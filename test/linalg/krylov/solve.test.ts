import { describe, expect, test } from 'vitest';
import { DenseSolver } from '../../../solver/linalg/dense/solve.ts';
import { KrylovSolver } from '../../../solver/linalg/krylov/solve.ts';
import { quietJob } from '../../../solver/parallel/job.ts';
import { warmPool } from '../../pools.ts';
import {
  copyOf,
  entryOf,
  matrixOf,
  part,
  product,
  randomMatrix,
  randomNumbers,
  relativeError,
} from '../dense/matrices.ts';
import { planeWaves, scatteringMatrix } from '../dense/scattering.ts';
import { denseOperator, diagonalOperator, operatorOf, residualsOf, scaling } from './systems.ts';

const [pool, solver] = [warmPool(), new KrylovSolver()];

/** `vectors` is the memory, in vectors of doubles. */
function settingsFor(size, { vectors = 1e4, ...changes } = {}) {
  return {
    method: 'gmres',
    tolerance: 1e-6,
    mostSteps: 300,
    basisBytes: 16 * size * vectors,
    mostColumns: 8,
    ...changes,
  };
}

/** Also checks the report against residuals found by plain loops. */
async function solve(parts, b, changes = {}, job = quietJob(pool)) {
  const [system, settings] = [{ preconditioner: scaling(b.rows), ...parts }, settingsFor(b.rows, changes)];
  const x = matrixOf(b.rows, b.columns, () => [NaN, NaN]);
  const result = await solver.solveSystem(system, b, x, settings, job);
  const residuals = await residualsOf(system.matrix, b, x);
  for (const residual of [Math.max(...residuals), residuals[result.worstColumn]])
    expect(Math.abs(result.residual - residual)).toBeLessThan(1e-5 * residual + 1e-14);
  expect(result.converged).toBe(result.residual <= settings.tolerance);
  expect(result.history).toHaveLength(result.steps + 1);
  return { ...result, x, products: system.preconditioner.columns };
}

/** Eigenvalues on a circle about 1, on which the residual falls by the radius at each step. */
const circle = (size, radius) => diagonalOperator(size, (i) => [1 + radius * Math.cos(i), radius * Math.sin(i)]);

describe('GMRES', () => {
  test('agrees with the dense solver, and reports every step', async () => {
    const [a, b, expected] = [scatteringMatrix(150, 4, false), planeWaves(150, 4, 3), matrixOf(150, 3)];
    await new DenseSolver(150).solve(copyOf(a), false, copyOf(b), expected, quietJob(pool));
    const [steps, fractions] = [[], []];
    const job = { pool, progress: (_, fraction) => fractions.push(fraction), iterated: (step) => steps.push(step) };
    const result = await solve({ matrix: denseOperator(a) }, b, { tolerance: 1e-12 }, job);
    expect(relativeError(result.x, expected)).toBeLessThan(1e-9);
    expect(steps).toEqual(result.history.map((_, step) => step));
    expect(fractions).toEqual(fractions.toSorted((p, q) => p - q));
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  });

  test('ends after as many steps as there are distinct eigenvalues', async () => {
    const matrix = diagonalOperator(200, (i) => [(i % 5) - 2, 0.5]);
    const result = await solve({ matrix }, randomMatrix(200, 3, 1), { tolerance: 1e-12 });
    expect(result).toMatchObject({ converged: true, steps: 5 });
  });

  test('crosses the plateau of a cyclic shift, on which nothing falls until the last step', async () => {
    const shift = matrixOf(40, 40, (i, j) => [i === (j + 1) % 40 ? 1 : 0, 0]);
    const result = await solve({ matrix: denseOperator(shift) }, part(shift, 40, 1));
    expect(result).toMatchObject({ converged: true, steps: 40 });
    expect(result.history[39]).toBeCloseTo(1, 12);
  });

  test.each([
    [11, 4],
    [3, 7],
    [1, 1],
  ])('fills the whole space of %i unknowns from %i columns', async (size, columns) => {
    const matrix = denseOperator(randomMatrix(size, size, 2));
    const result = await solve({ matrix }, randomMatrix(size, columns, 3), { tolerance: 1e-11 });
    expect(result.converged).toBe(true);
    expect(result.products).toBe(size * Math.ceil(columns / size));
  });

  test('spends nothing on zero and dependent columns, whatever their scale', async () => {
    const two = randomMatrix(300, 2, 4);
    const mixes = [
      [1e-40, 0],
      [0, 0],
      [0, 1e40],
      [1, 1],
      [1, 1],
    ];
    const five = product(
      two,
      matrixOf(2, 5, (i, j) => [mixes[j][i], 0]),
    );
    const [few, many] = [
      await solve({ matrix: circle(300, 0.3) }, two),
      await solve({ matrix: circle(300, 0.3) }, five),
    ];
    expect(many.converged).toBe(true);
    expect(many.products).toBeLessThanOrEqual(few.products + 2);
    expect(part(many.x, 300, 1, 0, 1).values.every((value) => value === 0)).toBe(true);
  });

  test.each([1e4, 12])(
    'takes a preconditioner that varies, beyond the range of floats (%i vectors)',
    async (vectors) => {
      const random = randomNumbers(5);
      const matrix = diagonalOperator(300, (i) => [1e-50 * (1 + i), 0]);
      const preconditioner = diagonalOperator(300, (i) => [(1e50 * (1 + 0.3 * random())) / (1 + i), 0]);
      const result = await solve({ matrix, preconditioner }, randomMatrix(300, 2, 6), { vectors, tolerance: 1e-10 });
      expect(result.converged).toBe(true);
      expect(result.steps).toBeLessThan(Math.log(1e-10) / Math.log(0.3));
    },
  );

  test('restarts without forgetting the eigenvalues near zero', async () => {
    const matrix = diagonalOperator(300, (i) =>
      i < 3 ? [0.003 * (i - 1.3), 0.001] : [1 + 0.4 * Math.cos(i), 0.3 * Math.sin(1.7 * i)],
    );
    const b = randomMatrix(300, 1, 7);
    const [whole, restarted] = [await solve({ matrix }, b), await solve({ matrix }, b, { vectors: 15 })];
    expect(restarted.converged).toBe(true);
    expect(restarted.steps).toBeLessThan(1.2 * whole.steps);
  });

  test('leaves single precision when the matrix magnifies its rounding', async () => {
    // Pairs of unknowns whose differences weigh 10⁹ times more than their sums.
    const pairs = (weight) =>
      matrixOf(60, 60, (i, j) => [i >> 1 === j >> 1 ? (1 + (i === j ? weight : -weight)) / 2 : 0, 0]);
    const preconditioner = denseOperator(
      product(
        pairs(1e-9),
        matrixOf(60, 60, (i, j) => [i === j ? 1 + 0.2 * Math.cos(i) : 0, 0]),
      ),
    );
    const changes = { vectors: 20, tolerance: 1e-5 };
    const result = await solve({ matrix: denseOperator(pairs(1e9)), preconditioner }, randomMatrix(60, 1, 8), changes);
    expect(result.converged).toBe(true);
    expect(result.steps).toBeLessThan(8);
  });

  test('gives the same bits on any number of threads', async () => {
    const [b, other] = [randomMatrix(3500, 3, 9), warmPool(2)];
    const run = async (job) => (await solve({ matrix: circle(3500, 0.2) }, b, { vectors: 100 }, job)).x.values;
    const [one, two] = [await run(quietJob(pool)), await run(quietJob(other))];
    expect(two.every((value, i) => value === one[i])).toBe(true);
  });
});

describe.each(['gmres', 'plain'])('%s', (method) => {
  test('falls by the radius of the spectrum at each step, from the first guess', async () => {
    const b = randomMatrix(2000, 2, 10);
    const result = await solve({ matrix: circle(2000, 0.1), start: scaling(2000) }, b, { method, tolerance: 2e-6 });
    expect(result.steps).toBe(5);
    result.history.forEach((residual, step) => expect(residual / 0.1 ** (step + 1)).toBeCloseTo(1, 1));
  });

  test('gives up on a column that has no solution, and names it', async () => {
    const matrix = diagonalOperator(100, (i) => [i === 0 ? 0 : 1 + 0.3 * Math.cos(i), 0]);
    const b = matrixOf(100, 3, (i, j) => [i > 0 || j === 1 ? 1 : 0, i > 0 ? Math.sin(i * j) : 0]);
    const result = await solve({ matrix }, b, { method });
    expect(result).toMatchObject({ converged: false, worstColumn: 1 });
    expect(result.residual).toBeLessThan(1);
    expect(result.steps).toBeLessThan(150);
  });

  test('keeps what it had when the preconditioner breaks down', async () => {
    const preconditioner = operatorOf(500, (x, y) =>
      preconditioner.columns > 3 ? y.values.fill(NaN) : y.values.set(x.values),
    );
    const result = await solve({ matrix: circle(500, 0.5), preconditioner }, randomMatrix(500, 1, 11), { method });
    expect(result.residual).toBeLessThan(1.01 * 0.5 ** 3);
    expect(result.steps).toBeLessThan(5);
  });

  test('stops soon at the rounding error of the matrix', async () => {
    const matrix = operatorOf(200, (x, y) =>
      x.values.forEach((value, i) => (y.values[i] = Math.fround((1 + 0.1 * Math.sin(i)) * value))),
    );
    const result = await solve({ matrix }, randomMatrix(200, 1, 12), { method, tolerance: 1e-11 });
    expect(result.converged).toBe(false);
    expect(result.residual).toBeLessThan(1e-7);
    expect(result.steps).toBeLessThan(50);
  });
});

test('a plain iteration that diverges leaves its best solution', async () => {
  const matrix = diagonalOperator(400, (i) => [i === 0 ? 3 : 1.1, 0]);
  const result = await solve(
    { matrix },
    matrixOf(400, 1, () => [1, 0]),
    { method: 'plain' },
  );
  expect(result.residual).toBeCloseTo(Math.sqrt((4 + 399 * 0.01) / 400), 12);
  expect(result.steps).toBeLessThan(25);
});

describe('many right sides', () => {
  const [size, rows] = [260, 200];
  const a = scatteringMatrix(size, 3, false);
  const waves = { ...planeWaves(rows, 3, 120), offset: 0, stride: rows };
  const sweep = matrixOf(rows, 120, (i, j) =>
    entryOf(waves, i, j).map((value) => value * (j === 5 ? 0 : 10 ** (j % 7))),
  );

  async function solveSides(system, sides, tailRows, changes) {
    const [tails, into] = [matrixOf(tailRows, sides.columns, () => [NaN, NaN]), matrixOf(90, 2, () => [NaN, NaN])];
    const whole = { columns: [sides.columns - 1, 1], into };
    const result = await solver.solveSides(system, sides, tails, whole, settingsFor(size, changes), quietJob(pool));
    return { ...result, tails, into };
  }

  test.each([
    ['in one group', denseOperator(a), sweep, {}],
    ['in several groups', circle(size, 0.1), sweep, { vectors: 250 }],
    ['by the plain iteration', circle(size, 0.1), sweep, { method: 'plain' }],
    ['of full rank', circle(size, 0.1), randomMatrix(rows, 10, 13), { vectors: 120 }],
  ])('%s meet the tolerance in every column', async (_, matrix, sides, changes) => {
    const [system, given] = [{ matrix, preconditioner: scaling(size) }, copyOf(sides)];
    const { converged, residual, tails, into } = await solveSides(system, given, size, changes);
    expect(converged).toBe(true);
    expect(residual).toBeLessThanOrEqual(1e-6);
    expect(matrix.widest).toBeLessThanOrEqual(8);
    expect(Math.max(...(await residualsOf(matrix, sides, tails)))).toBeLessThan(residual + 1e-14);
    expect(relativeError(part(into, 90, 1), part(tails, 90, 1, 0, sides.columns - 1))).toBeLessThan(1e-13);
    expect(relativeError(part(into, 90, 1, 0, 1), part(tails, 90, 1, 0, 1))).toBeLessThan(1e-13);
    expect(relativeError(given, sides)).toBe(0);
  });

  test('share their work, and give only the rows asked for', async () => {
    const [matrix, preconditioner] = [denseOperator(a), scaling(size)];
    const { tails } = await solveSides({ matrix, preconditioner }, sweep, 50, {});
    const pair = await solve(
      { matrix },
      matrixOf(size, 2, (i, j) => (i < size - rows ? [0, 0] : entryOf(sweep, i - size + rows, j))),
    );
    expect(relativeError(part(tails, 50, 2), part(pair.x, 50, 2, size - 50))).toBeLessThan(1e-4);
    expect(preconditioner.columns).toBeLessThan(6 * pair.products);
  });
});
