import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Cancelled, SolveError } from '../../../solver/errors.ts';
import { denseMatrix } from '../../../solver/linalg/dense/matrix.ts';
import { analyse } from '../../../solver/linalg/direct/analysis.ts';
import { Multifrontal } from '../../../solver/linalg/direct/multifrontal.ts';
import { POOL_PIVOTS, scheduleFronts } from '../../../solver/linalg/direct/schedule.ts';
import { multiplySparse } from '../../../solver/linalg/sparse/multiply.ts';
import { quietJob } from '../../../solver/parallel/job.ts';
import { Pool } from '../../../solver/parallel/pool.ts';
import { warmPool } from '../../pools.ts';
import {
  brickPattern,
  denseSchur,
  largestDifference,
  largestMagnitude,
  matrixOf,
  noise,
  patternOf,
  randomMatrix,
  randomSides,
} from './problems.ts';

const [job, serialJob] = [quietJob(warmPool(3)), quietJob(warmPool())];

const column = ({ rows, values }, j) => values.subarray(2 * j * rows, 2 * (j + 1) * rows);

/** Solves for random right sides and kept values, and checks the residual on the eliminated rows. */
async function expectSolves(solver, matrix, keptCount, columns, using = job) {
  const [given, x] = [randomSides(matrix.size, columns), randomSides(matrix.size, columns)];
  await solver.solve(x, using);
  const split = 2 * (matrix.size - keptCount);
  const product = new Float64Array(2 * matrix.size);
  for (let j = 0; j < columns; j++) {
    multiplySparse(matrix, column(x, j), product);
    const residual = largestDifference(product.subarray(0, split), column(given, j));
    expect(residual).toBeLessThanOrEqual(1e-8 * largestMagnitude(column(x, j)));
    expect(largestDifference(column(x, j).subarray(split), column(given, j).subarray(split))).toBe(0);
  }
  return x;
}

/** The target is larger than the complement and not empty, and nothing but its leading block may change. */
async function expectMatchesDense(matrix, keptCount, solver = new Multifrontal(analyse(matrix, keptCount))) {
  const [schur, expected] = [randomSides(keptCount + 2, keptCount + 1), randomSides(keptCount + 2, keptCount + 1)];
  await solver.factor(matrix, job, schur);
  denseSchur(matrix, keptCount).forEach((row, i) =>
    row.forEach((value, k) => (column(expected, k >> 1)[2 * i + (k & 1)] += value)),
  );
  expect(largestDifference(schur.values, expected.values)).toBeLessThan(1e-9 * largestMagnitude(expected.values));
  await expectSolves(solver, matrix, keptCount, 2);
}

describe.each([
  ['symmetric', true],
  ['unsymmetric', false],
])('a %s matrix', (_, symmetric) => {
  test('of a thin layer gives the Schur complement of dense elimination', async () => {
    await expectMatchesDense(randomMatrix(brickPattern([13, 12, 3], 2, 1), symmetric), 13 * 12 * 2);
  });

  test('of any pattern, connected or not, with none, some or all of its unknowns kept', async () => {
    const problem = fc.integer({ min: 1, max: 300 }).chain((size) =>
      fc.record({
        size: fc.constant(size),
        kept: fc.oneof(fc.constant(0), fc.constant(size), fc.nat(size), fc.nat(size >> 2)),
        elements: fc.array(fc.array(fc.nat(size - 1), { maxLength: 5 }), { maxLength: 2 * size, size: 'max' }),
      }),
    );
    const check = ({ size, kept, elements }) =>
      expectMatchesDense(randomMatrix(patternOf(size, elements), symmetric), kept);
    await fc.assert(fc.asyncProperty(problem, check), { numRuns: 40, seed: 1 });
  });

  test('without unknowns', () => expectMatchesDense(randomMatrix(patternOf(0, []), symmetric), 0));

  test('with a zero diagonal is solved by pivoting', async () => {
    const entry = (i, j) => (i === j ? [0, 0] : [noise(i + j, symmetric ? i * j : i), 0]);
    await expectMatchesDense(matrixOf(brickPattern([5, 5, 4], 6), symmetric, entry), 30);
  });

  test('with fronts that the pool shares gives the same bits on any number of threads', async () => {
    const keptCount = 11 * 11 * 6;
    const matrix = randomMatrix(brickPattern([11, 11, 12], 6, 2), symmetric);
    const analysis = analyse(matrix, keptCount);
    const pivots = Array.from(
      scheduleFronts(analysis, 3).top,
      (f) => analysis.pivotStart[f + 1] - analysis.pivotStart[f],
    );
    expect(Math.max(...pivots)).toBeGreaterThanOrEqual(POOL_PIVOTS);
    expect(Math.min(...pivots)).toBeLessThan(POOL_PIVOTS);

    const solver = new Multifrontal(analysis);
    const results = [];
    for (const using of [job, serialJob]) {
      const schur = denseMatrix(keptCount, keptCount);
      await solver.factor(matrix, using, schur);
      results.push({ schur, x: await expectSolves(solver, matrix, keptCount, 35, using) });
    }
    expect(largestDifference(results[0].schur.values, results[1].schur.values)).toBe(0);
    expect(largestDifference(results[0].x.values, results[1].x.values)).toBe(0);

    // The field with a 1 on one kept unknown and no source inside has that column of S as its kept residual.
    const [field, product] = [denseMatrix(matrix.size, 1), new Float64Array(2 * matrix.size)];
    field.values[2 * (matrix.size - keptCount + 400)] = 1;
    await solver.solve(field, job);
    multiplySparse(matrix, field.values, product);
    const expected = product.subarray(-2 * keptCount);
    expect(largestDifference(expected, column(results[0].schur, 400))).toBeLessThan(1e-7 * largestMagnitude(expected));
  });

  test('that is singular is refused, though rounding hides its zero pivot', async () => {
    const pattern = brickPattern([6, 5, 4]);
    const laplacian = (i, j) => [0.1 * (i === j ? pattern.rowStart[i + 1] - pattern.rowStart[i] - 1 : -1), 0];
    const solver = new Multifrontal(analyse(pattern, 0));
    await expect(solver.factor(matrixOf(pattern, symmetric, laplacian), job)).rejects.toThrow(/singular/);
    await expect(solver.solve(denseMatrix(pattern.size, 1), job)).rejects.toThrow(/no factorisation/);
  });

  test.each([
    [3, 3],
    [21, 30],
    [30, 21],
    [30, 31],
  ])('with NaN at (%i, %i) is refused', async (row, other) => {
    const pattern = brickPattern([3, 3, 4]);
    const isBad = (i, j) => (i === row && j === other) || (symmetric && i === other && j === row);
    const matrix = matrixOf(pattern, symmetric, (i, j) => [isBad(i, j) ? NaN : i === j ? 30 : 1, 0]);
    await expect(new Multifrontal(analyse(pattern, 9)).factor(matrix, job, denseMatrix(9, 9))).rejects.toThrow(
      SolveError,
    );
  });
});

test('one solver takes matrix after matrix, of either kind', async () => {
  const pattern = brickPattern([7, 7, 6]);
  const solver = new Multifrontal(analyse(pattern, 49));
  for (const [seed, symmetric] of [true, true, false, false, true].entries()) {
    await expectMatchesDense(randomMatrix(pattern, symmetric, seed), 49, solver);
  }
});

test('rows whose scales lie far apart are not taken for singular', async () => {
  const pattern = brickPattern([4, 4, 4]);
  const scale = (i) => (i % 2 ? 1e10 : 1);
  const matrix = matrixOf(pattern, true, (i, j) => [i === j ? 30 * scale(i) ** 2 : 1, 0]);
  await expectMatchesDense(matrix, 0);
});

test('progress rises to 1, and a cancelled job stops', async () => {
  const matrix = randomMatrix(brickPattern([12, 12, 12], 3), true);
  const solver = new Multifrontal(analyse(matrix, 432));
  const fractions = [];
  await solver.factor(matrix, { ...job, progress: (_, fraction) => fractions.push(fraction) }, denseMatrix(432, 432));
  expect(fractions.length).toBeGreaterThan(2);
  fractions.slice(1).forEach((fraction, k) => expect(fraction).toBeGreaterThan(fractions[k] - 1e-12));
  expect(fractions.at(-1)).toBe(1);

  const pool = new Pool(1);
  await expect(solver.factor(matrix, { pool, progress: () => pool.cancel() })).rejects.toThrow(Cancelled);
  await pool.close();
});
