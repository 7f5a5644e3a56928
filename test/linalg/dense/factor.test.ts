import { describe, expect, test } from 'vitest';
import { subBlock } from '../../../solver/linalg/blas/blas.ts';
import {
  backwardSolve,
  factorFront,
  factorFrontOnPool,
  forwardSolve,
  squareFront,
} from '../../../solver/linalg/dense/factor.ts';
import { quietJob } from '../../../solver/parallel/job.ts';
import { sharedInt32 } from '../../../solver/parallel/shared.ts';
import { warmPool } from '../../pools.ts';
import { copyOf, entryOf, matrixOf, mirrored, part, product, randomMatrix, relativeError } from './matrices.ts';

const pools = [warmPool(), warmPool(3)];

const forms = {
  'one thread': factorFront,
  pool: (front, smallestPivot) => factorFrontOnPool(front, quietJob(pools[1]), smallestPivot),
};

const frontOf = (a, pivots, symmetric) => squareFront(a, a.rows, pivots, symmetric, sharedInt32(2 * pivots));

function testMatrix(size, symmetric, keep = () => true) {
  const random = randomMatrix(size, size, size);
  const a = matrixOf(size, size, (i, j) => (keep(i, j) ? entryOf(random, i, j) : [0, 0]));
  return symmetric ? mirrored(a) : a;
}

/** Factors the three blocks in arrays of their own, and checks S x₂ = b₂ and x₁ against a known solution. */
async function checkElimination(factor, a, pivots, symmetric, precision, tolerance) {
  const [size, rest] = [a.rows, a.rows - pivots];
  const stored = matrixOf(size, size, (i, j) => (symmetric && i < j ? [NaN, NaN] : entryOf(a, i, j)));
  const front = {
    ...frontOf(stored, pivots, symmetric),
    columns: copyOf(part(stored, size, pivots), precision),
    rows: copyOf(part(stored, pivots, rest, 0, pivots), precision),
    schur: copyOf(part(stored, rest, rest, pivots, pivots), precision),
  };
  expect(await factor(front)).toBe(0);

  const x = randomMatrix(size, 3, 7);
  const [sides, known] = [copyOf(product(a, x), precision), part(x, rest, 3, pivots)];
  forwardSolve(front, 3, sides, subBlock(sides, pivots, 0));
  const schur = symmetric ? mirrored(front.schur) : front.schur;
  expect(relativeError(part(sides, rest, 3, pivots), product(schur, known))).toBeLessThan(tolerance);
  backwardSolve(front, 3, sides, copyOf(known, precision));
  expect(relativeError(part(sides, pivots, 3), part(x, pivots, 3))).toBeLessThan(tolerance);
}

describe.each(Object.entries(forms))('%s', (_, factor) => {
  describe.each([true, false])('symmetric: %s', (symmetric) => {
    test.each([
      [1, 1],
      [5, 0],
      [9, 1],
      [40, 17],
      [65, 65],
      [300, 170],
      [450, 450],
    ])('a front of %i with %i pivots gives its Schur complement and solution', async (size, pivots) => {
      const a = testMatrix(size, symmetric);
      await checkElimination(factor, a, pivots, symmetric, 'double', 1e-11);
      await checkElimination(factor, a, pivots, symmetric, 'single', 3e-3);
    });

    test('a zero diagonal is no obstacle', async () => {
      await checkElimination(
        factor,
        testMatrix(150, symmetric, (i, j) => i !== j),
        140,
        symmetric,
        'double',
        1e-11,
      );
    });

    test('nor is a zero leading block, many panels wide', async () => {
      const a = testMatrix(330, symmetric, (i, j) => i < 150 !== j < 150 || Math.max(i, j) >= 300);
      await checkElimination(factor, a, 300, symmetric, 'double', 1e-11);
    });

    test('small pivots are replaced and counted', async () => {
      const a = testMatrix(100, symmetric, (i, j) => i % 40 !== 5 && j % 40 !== 5);
      expect(await factor(frontOf(copyOf(a), 90, symmetric))).toBeGreaterThan(0);
      expect(await factor(frontOf(a, 90, symmetric), 1e-8)).toBe(3);
      expect(a.values.every(Number.isFinite)).toBe(true);
    });

    test('an entry that is not finite is reported', async () => {
      const a = testMatrix(100, symmetric);
      a.values[2 * 80] = NaN;
      expect(await factor(frontOf(a, 100, symmetric), 1e-8)).toBeGreaterThan(0);
    });
  });
});

test.each([true, false])('no bit depends on the thread count (symmetric: %s)', async (symmetric) => {
  const copies = pools.map(() => testMatrix(600, symmetric));
  for (const [i, a] of copies.entries()) await factorFrontOnPool(frontOf(a, 500, symmetric), quietJob(pools[i]));
  expect(relativeError(copies[0], copies[1])).toBe(0);
});
