import { describe, expect, test } from 'vitest';
import { columnValues, denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { lobpcg } from '../../solver/linalg/eigen/lobpcg.ts';
import { innerProducts } from '../../solver/linalg/eigen/pencil.ts';
import { shiftInvert } from '../../solver/linalg/eigen/shift-invert.ts';
import { invertInPlace } from '../../solver/linalg/small/invert.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { warmPool } from '../pools.ts';

const job = quietJob(warmPool());

/** Equal rings of n linear elements, whose field turns by `twist` from node to node. */
function rings(copies, n, twist) {
  const ring = (k, m) => {
    const a = new Float64Array(2 * n * n);
    for (let i = 0; i < n; i++) {
      a.set([2 * k + 4 * m.re, 4 * m.im], 2 * i * (n + 1));
      for (const side of [1, -1]) {
        const [re, im, c, s] = [m.re - k, m.im, Math.cos(twist), side * Math.sin(twist)];
        a.set([re * c - im * s, re * s + im * c], 2 * (i * n + ((i + n + side) % n)));
      }
    }
    return a;
  };
  const operatorOf = (a) => ({
    size: copies * n,
    async apply(x, y) {
      y.values.fill(0);
      for (let at = 0; at < x.values.length; at += 2) {
        const i = (at / 2) % n;
        for (let j = 0, from = at - 2 * i, entry = 2 * i * n; j < n; j++, from += 2, entry += 2) {
          y.values[at] += a[entry] * x.values[from] - a[entry + 1] * x.values[from + 1];
          y.values[at + 1] += a[entry] * x.values[from + 1] + a[entry + 1] * x.values[from];
        }
      }
    },
  });
  const inverse = ({ re, im }) => {
    const a = ring(1, { re: -re, im: -im });
    invertInPlace(a, n);
    return operatorOf(a);
  };
  const cosines = Array.from({ length: copies * n }, (_, i) => Math.cos((2 * Math.PI * i) / n + twist));
  const [stiffness, mass] = [1, 0].map((k) => operatorOf(ring(k, { re: 1 - k, im: 0 })));
  const exact = cosines.map((c) => (1 - c) / (2 + c)).sort((a, b) => a - b);
  return { pencil: { stiffness, mass, real: twist === 0 }, inverse, exact };
}

const solvers = {
  lobpcg: (pencil, inverse, count) => {
    const preconditioner = inverse({ re: -0.3, im: 0 });
    return lobpcg(pencil, { count, preconditioner, shift: 0.3, tolerance: 1e-7, mostSteps: 100 }, job);
  },
  shiftInvert: (pencil, inverse, count) => {
    const shift = { re: -0.01, im: 0 };
    return shiftInvert(pencil, { count, shift, inverse: inverse(shift) }, job);
  },
};

async function expectModes({ stiffness, mass, real }, { values, vectors, converged }, exact) {
  expect(converged).toBe(true);
  expect(values).toEqual(exact.map((value) => expect.closeTo(value, 10)));
  const [ku, mu] = [0, 1].map(() => denseMatrix(vectors.rows, vectors.columns));
  await Promise.all([stiffness.apply(vectors, ku), mass.apply(vectors, mu)]);
  const gram = await innerProducts(vectors, mu, job.pool);
  gram.values.forEach((entry, at) => expect(entry).toBeCloseTo(Number(at % (2 * values.length + 2) === 0), 8));
  values.forEach((value, j) => {
    const residual = columnValues(ku, j).map((entry, at) => entry - value * columnValues(mu, j)[at]);
    expect(Math.hypot(...residual)).toBeLessThan(1e-6);
  });
  if (real) expect(vectors.values.some((entry, at) => at % 2 && entry !== 0)).toBe(false);
}

describe.each(Object.entries(solvers))('%s', (_, solve) => {
  test.each([
    ['sixfold eigenvalues', 3, 40, 0, 11],
    ['a complex pencil', 1, 60, 0.02, 5],
    ['all of a small space', 1, 5, 0, 8],
  ])('finds %s', async (_, copies, n, twist, count) => {
    const { pencil, inverse, exact } = rings(copies, n, twist);
    await expectModes(pencil, await solve(pencil, inverse, count), exact.slice(0, count));
  });

  test('keeps a projected kernel out', async () => {
    const { pencil, inverse, exact } = rings(1, 50, 0);
    const apply = async (x, y) => {
      for (let j = 0; j < x.columns; j++) {
        const column = columnValues(x, j);
        const means = [0, 1].map((part) => column.reduce((sum, entry, at) => sum + (at % 2 === part) * entry, 0) / 50);
        columnValues(y, j).set(column.map((entry, at) => entry - means[at % 2]));
      }
    };
    const found = await solve({ ...pencil, projection: { size: 50, apply } }, inverse, 4);
    await expectModes(pencil, found, exact.slice(1, 5));
  });
});

test('shift-invert takes a shift right on an eigenvalue', async () => {
  const { pencil, inverse, exact } = rings(1, 60, 0);
  const shift = { re: exact[9], im: -0.01 * exact[9] };
  const found = await shiftInvert(pencil, { count: 6, shift, inverse: inverse(shift) }, job);
  await expectModes(pencil, found, exact.slice(7, 13));
});
