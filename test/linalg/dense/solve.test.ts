import { describe, expect, test } from 'vitest';
import { Cancelled, SolveError } from '../../../solver/errors.ts';
import { Compressor } from '../../../solver/linalg/dense/compress.ts';
import { denseMatrix } from '../../../solver/linalg/dense/matrix.ts';
import { DenseSolver, denseSolveCost } from '../../../solver/linalg/dense/solve.ts';
import { quietJob } from '../../../solver/parallel/job.ts';
import { Pool } from '../../../solver/parallel/pool.ts';
import { warmPool } from '../../pools.ts';
import { copyOf, entryOf, matrixOf, mirrored, part, product, randomMatrix } from './matrices.ts';
import { randomNumbers, relativeError, transposed } from './matrices.ts';
import { planeWaves, scatteringMatrix } from './scattering.ts';

const pools = [warmPool(2), warmPool()];

async function solve(a, symmetric, b, solver = new DenseSolver(a.rows), job = quietJob(pools[0])) {
  const x = matrixOf(b.rows, b.columns, () => [NaN, NaN]);
  return { x, ...(await solver.solve(copyOf(a), symmetric, b, x, job)) };
}

const asBlock = (matrix) => ({ ...matrix, offset: 0, stride: matrix.rows });
const residualOf = (a, x, b) => relativeError(product(a, x), b);
const random = (size, symmetric) => (symmetric ? mirrored : copyOf)(randomMatrix(size, size, size));
const scaled = (a, factor) => matrixOf(a.rows, a.columns, (i, j) => entryOf(a, i, j).map((x) => x * factor(i, j)));

/** U diag(σ) Uᵀ, for the Fourier matrix U with its columns shuffled and rephased, and σ from 1 to 1 / condition. */
function conditioned(size, condition) {
  const phase = (i, j) => (2 * Math.PI * i * ((7 * j) % size)) / size + j * j + Math.sin(i * i);
  const u = matrixOf(size, size, (i, j) => [Math.cos(phase(i, j)), Math.sin(phase(i, j))]);
  return mirrored(
    product(
      scaled(u, (_, j) => condition ** (-j / (size - 1))),
      transposed(u),
    ),
  );
}

describe.each([true, false])('symmetric: %s', (symmetric) => {
  test.each([
    [1, 1, 'double'],
    [3, 50, 'double'],
    [200, 120, 'double'],
    [500, 2, 'single'],
  ])('%i unknowns and %i random right sides are solved in %s precision', async (size, columns, expected) => {
    const [a, b] = [random(size, symmetric), randomMatrix(size, columns, 5)];
    const { x, precision, residual } = await solve(a, symmetric, b);
    expect(precision).toBe(expected);
    expect(residualOf(a, x, b)).toBeLessThan(1e-10);
    expect(residual).toBeLessThan(1e-10);
  });

  test('every one of many plane waves is solved, by a solver that is used again', async () => {
    const solver = new DenseSolver(600);
    for (const wavenumber of [6, 3]) {
      const [a, b] = [scatteringMatrix(600, wavenumber, symmetric), planeWaves(600, wavenumber, 240)];
      const { x } = await solve(a, symmetric, b, solver);
      expect(residualOf(a, x, b)).toBeLessThan(2e-10);
    }
  });

  test.each([
    [60, 'double'],
    [500, 'single'],
  ])('the factors of %i unknowns in %s precision serve more right sides than the first', async (size, expected) => {
    const [a, b, solver] = [random(size, symmetric), randomMatrix(size, 12, 5), new DenseSolver(size)];
    expect((await solve(a, symmetric, randomMatrix(size, 1, 4), solver)).precision).toBe(expected);
    const x = matrixOf(size, b.columns, () => [NaN, NaN]);
    const { residual } = await solver.solveAgain(b, x, quietJob(pools[0]));
    expect(Math.max(residual, residualOf(a, x, b))).toBeLessThan(1e-10);
  });

  test('compression and refinement together report the true residual, whatever the thread count', async () => {
    const [a, b] = [scatteringMatrix(1600, 3, symmetric), planeWaves(1600, 3, 80)];
    const [first, second] = [await solve(a, symmetric, b), await solve(a, symmetric, b, undefined, quietJob(pools[1]))];
    const residual = residualOf(a, first.x, b);
    expect(first.precision).toBe('single');
    expect(residual).toBeLessThan(2e-10);
    expect(Math.abs(Math.log(first.residual / residual))).toBeLessThan(Math.log(3));
    expect(relativeError(first.x, second.x)).toBe(0);
  });

  test.each([true, false])('scales over 40 decades do no harm (zero diagonal: %s)', async (hollow) => {
    const next = randomNumbers(12345);
    const draw = () => Array.from({ length: 400 }, () => 10 ** (20 * next()));
    const rows = draw();
    const columns = symmetric ? rows : draw();
    const [a, x] = [scaled(random(400, symmetric), (i, j) => Number(!hollow || i !== j)), randomMatrix(400, 2, 3)];
    const b = scaled(product(a, x), (i) => rows[i]);
    const result = await solve(
      scaled(a, (i, j) => rows[i] * columns[j]),
      symmetric,
      b,
    );
    expect(result.precision).toBe('single');
    expect(
      relativeError(
        scaled(result.x, (i) => columns[i]),
        x,
      ),
    ).toBeLessThan(1e-7);
  });

  test('a condition number of 10⁹ sends it back to double precision, with progress that only rises', async () => {
    const [a, x, fractions] = [conditioned(401, 1e9), randomMatrix(401, 1, 3), []];
    const job = { pool: pools[0], progress: (_, fraction) => fractions.push(fraction) };
    const result = await solve(a, symmetric, product(a, x), undefined, job);
    expect(result.precision).toBe('double');
    expect(relativeError(result.x, x)).toBeLessThan(1e-5);
    expect(fractions.every((fraction, i) => i === 0 || fraction > fractions[i - 1] - 1e-12)).toBe(true);
    expect(fractions.at(-1)).toBeCloseTo(1);
  });

  test.each([1, 100])('%i right sides of zero give zero', async (columns) => {
    const { x, residual } = await solve(random(900, symmetric), symmetric, denseMatrix(900, columns));
    expect(x.values.every((value) => value === 0)).toBe(true);
    expect(residual).toBe(0);
  });

  test('singular and non-finite systems are refused', async () => {
    const [a, b] = [random(400, symmetric), randomMatrix(400, 1, 3)];
    const twin = (i) => (i === 390 ? 7 : i);
    const failures = [
      [matrixOf(400, 400, (i, j) => entryOf(a, twin(i), twin(j))), b, /singular/],
      [scaled(a, (i, j) => Number(i !== 9 && j !== 9)), b, /column 10 is zero/],
      [scaled(a, (i, j) => (i + j === 700 ? NaN : 1)), b, /not finite/],
      [scaled(a, (i, j) => (i === 5 && j === 5 ? Infinity : 1)), b, /not finite/],
      [a, scaled(b, (i) => (i === 3 ? Infinity : 1)), /Right side 1 is not finite/],
    ];
    for (const [matrix, sides, message] of failures) {
      const error = await solve(matrix, symmetric, sides).catch((reason) => reason);
      expect(error).toBeInstanceOf(SolveError);
      expect(error.message).toMatch(message);
    }
  });
});

test('compression finds the rank to within one step, even where most rows are zero', async () => {
  const factor = scaled(randomMatrix(700, 30, 1), (i) => Number(i < 30));
  const sides = product(factor, randomMatrix(30, 200, 2));
  const { basis, coefficients } = await new Compressor().compress(copyOf(sides), 1e-10, quietJob(pools[0]));
  expect(basis.columns).toBe(48);
  expect(relativeError(product(basis, part(asBlock(coefficients), 48, 200)), sides)).toBeLessThan(1e-12);
});

test('cancelling stops a solve', async () => {
  const pool = new Pool(2);
  const job = { pool, progress: (stage) => stage === 'Factoring' && pool.cancel() };
  await expect(solve(random(300, true), true, randomMatrix(300, 1, 1), undefined, job)).rejects.toThrow(Cancelled);
  await pool.close();
});

test('a large solve costs a single-precision copy, and symmetry halves its work', () => {
  const [general, symmetric] = [denseSolveCost(25_000, 2, false), denseSolveCost(25_000, 2, true)];
  expect(general.bytes / (8 * 25_000 ** 2)).toBeCloseTo(1, 1);
  expect(general.flops / symmetric.flops).toBeCloseTo(2, 0);
});
