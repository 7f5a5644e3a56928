import { describe, expect, test } from 'vitest';
import { Cancelled } from '../../../solver/errors.ts';
import { denseMatrix } from '../../../solver/linalg/dense/matrix.ts';
import { analyse } from '../../../solver/linalg/direct/analysis.ts';
import { MixedSolver } from '../../../solver/linalg/direct/mixed.ts';
import { multiplySparse } from '../../../solver/linalg/sparse/multiply.ts';
import { lengthOf } from '../../../solver/math/complex-array.ts';
import { quietJob } from '../../../solver/parallel/job.ts';
import { warmPool } from '../../pools.ts';
import {
  brickPattern,
  denseSchur,
  largestDifference,
  largestMagnitude,
  matrixOf,
  noise,
  patternOf,
  randomSides,
} from './problems.ts';

const [job, serialJob] = [quietJob(warmPool(3)), quietJob(warmPool())];
const BOX = brickPattern([7, 6, 5]);

/** A graph Laplacian less k², with some loss: a wave in a box, whose lowest resonance is at k = 0. */
function wave(pattern, k2, loss, symmetric = true, scale = (_) => 1) {
  return matrixOf(pattern, symmetric, (i, j) => {
    const degree = pattern.rowStart[i + 1] - pattern.rowStart[i] - 1;
    const entry = i === j ? [degree - k2, loss] : [-1, symmetric ? 0 : 0.1 * noise(i, j)];
    return entry.map((part) => part * scale(i) * scale(j));
  });
}

/** Solves for the right side of a known solution, whose unknowns are divided by `scale`. Gives the largest error. */
async function errorOf(solver, matrix, scale = (_) => 1) {
  const known = randomSides(matrix.size, 1).values;
  const x = denseMatrix(matrix.size, 1);
  multiplySparse(
    matrix,
    known.map((value, at) => value / scale(at >> 1)),
    x.values,
  );
  await solver.solve(x, serialJob);
  return largestDifference(
    x.values.map((value, at) => value * scale(at >> 1)),
    known,
  );
}

async function factored(matrix) {
  const solver = new MixedSolver(analyse(matrix, 0));
  await solver.factor(matrix, true, serialJob);
  return solver;
}

describe.each([
  ['symmetric', true],
  ['unsymmetric', false],
])('a %s matrix in single precision', (_, symmetric) => {
  test('gives the Schur complement of dense elimination, and the fields that go with it', async () => {
    const [matrix, kept] = [wave(BOX, 9, 0.01, symmetric), 4];
    const [solver, schur] = [new MixedSolver(analyse(matrix, kept)), randomSides(kept + 1, kept + 1)];
    const expected = schur.values.slice();
    denseSchur(matrix, kept).forEach((row, i) =>
      row.forEach((value, k) => (expected[2 * (i + (k >> 1) * (kept + 1)) + (k & 1)] += value)),
    );
    await solver.factor(matrix, true, serialJob, schur);
    expect(largestDifference(schur.values, expected)).toBeLessThan(1e-10 * largestMagnitude(expected));

    // The columns have sources inside, none inside, and none at all.
    const [length, split] = [2 * matrix.size, 2 * (matrix.size - kept)];
    const x = randomSides(matrix.size, 3);
    const given = x.values
      .fill(0, length, length + split)
      .fill(0, 2 * length)
      .slice();
    await solver.solve(x, serialJob);
    expect(solver.precision).toBe('single');
    const product = new Float64Array(length);
    for (const start of [0, length, 2 * length]) {
      const residualOf = (field) => {
        multiplySparse(matrix, field, product);
        return lengthOf(product.subarray(0, split).map((entry, at) => entry - given[start + at]));
      };
      const load = residualOf(given.slice(start, start + length).fill(0, 0, split));
      expect(residualOf(x.values.subarray(start, start + length))).toBeLessThanOrEqual(1e-10 * load);
      expect(x.values.slice(start + split, start + length)).toEqual(given.slice(start + split, start + length));
    }
  });

  test('gives the same bits on any number of threads', async () => {
    const matrix = wave(brickPattern([9, 9, 9], 3), 9, 1, symmetric);
    const [solver, results] = [new MixedSolver(analyse(matrix, 3)), []];
    for (const using of [job, serialJob]) {
      const [schur, x] = [denseMatrix(3, 3), randomSides(matrix.size, 8)];
      await solver.factor(matrix, true, using, schur);
      await solver.solve(x, using);
      expect(solver.precision).toBe('single');
      results.push([schur.values, x.values]);
    }
    expect(results[0].map((values, k) => largestDifference(values, results[1][k]))).toEqual([0, 0]);
  });
});

test.each([
  ['close to a resonance', 1e-7, () => 1, 1e-6],
  ['too large for single precision', 9, () => 1e25, 1e-12],
  ['too small for it', 9, () => 1e-25, 1e-12],
])('a lossless matrix %s is solved in double', async (_, k2, scale, tolerance) => {
  const matrix = wave(BOX, k2, 0, true, scale);
  const solver = await factored(matrix);
  expect(await errorOf(solver, matrix, scale)).toBeLessThan(tolerance);
  expect(solver.precision).toBe('double');
});

test('a part with small numbers that converges slowly is not hidden by one with large numbers', async () => {
  const chain = (first) => Array.from({ length: 19 }, (_, i) => [first + i, first + i + 1]);
  const pattern = patternOf(40, [...chain(0), ...chain(20)]);
  const scale = (i) => (i < 20 ? 1e6 : 1e-6);
  const matrix = wave(pattern, -1e-4, 0, true, scale);
  for (let i = 0; i < 20; i++) matrix.values[2 * pattern.columns.indexOf(i, pattern.rowStart[i])] *= 3;
  const [solver, x, product] = [await factored(matrix), denseMatrix(40, 1), new Float64Array(80)];
  const side = randomSides(40, 1).values;
  x.values.set(side.map((value, at) => value * scale(at >> 1)));
  await solver.solve(x, serialJob);
  multiplySparse(matrix, x.values, product);
  expect(solver.precision).toBe('single');
  expect(
    largestDifference(
      product.map((value, at) => value / scale(at >> 1)),
      side,
    ),
  ).toBeLessThan(1e-9);
});

test('after a stall the Schur complement is added once, and single precision rests for a while', async () => {
  // The kept unknown is tied so weakly that the others are all but singular.
  const weak = (i, j) => (i !== j && Math.max(i, j) === 30 ? 1e-4 : 1);
  const pattern = patternOf(31, [Array.from({ length: 31 }, (_, i) => i)]);
  const hard = matrixOf(pattern, true, (i, j) => [i === j ? 29 + 1e-6 : -weak(i, j), 0]);
  const [solver, schur] = [new MixedSolver(analyse(pattern, 1)), denseMatrix(1, 1)];
  await solver.factor(hard, true, serialJob, schur);
  expect(schur.values[0]).toBeCloseTo(29 + 1e-6 - (30 * 1e-8) / 1e-6, 7);

  const precisions = [solver.precision];
  for (let k = 0; k < 5; k++) {
    await solver.factor(wave(pattern, 9, 1), true, serialJob, schur);
    precisions.push(solver.precision);
  }
  expect(precisions).toEqual([...Array(5).fill('double'), 'single']);
});

test('a singular matrix is still refused, and a cancelled job is not tried again', async () => {
  const solving = factored(wave(brickPattern([3, 2, 2]), 0, 0)).then((solver) =>
    solver.solve(randomSides(12, 1), serialJob),
  );
  await expect(solving).rejects.toThrow(/singular/);
  let calls = 0;
  const pool = { threads: 1, run: () => Promise.reject(new Cancelled(`Interrupted ${++calls}.`)) };
  await expect(new MixedSolver(analyse(BOX, 0)).factor(wave(BOX, 9, 1), true, quietJob(pool))).rejects.toThrow(
    Cancelled,
  );
  expect(calls).toBe(1);
});
