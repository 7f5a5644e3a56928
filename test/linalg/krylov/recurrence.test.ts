import { describe, expect, test } from 'vitest';
import { fillWithPhases } from '../../../solver/linalg/dense/columns.ts';
import { columnValues, denseMatrix } from '../../../solver/linalg/dense/matrix.ts';
import { KrylovSolver } from '../../../solver/linalg/krylov/solve.ts';
import { addEntry, sparseMatrix } from '../../../solver/linalg/sparse/matrix.ts';
import { multiplySparse } from '../../../solver/linalg/sparse/multiply.ts';
import { sparseOperator } from '../../../solver/linalg/sparse/operator.ts';
import { elementPattern } from '../../../solver/linalg/sparse/pattern.ts';
import { quietJob } from '../../../solver/parallel/job.ts';
import { warmPool } from '../../pools.ts';

const job = quietJob(warmPool());
const SIZE = 60;

/** Tridiagonal, with one value beside the diagonal. */
function chain(diagonal, beside = 0) {
  const start = new Int32Array(SIZE).map((_, i) => 2 * i);
  const ends = new Int32Array(2 * SIZE - 2).map((_, at) => (at + 1) >> 1);
  const matrix = sparseMatrix(elementPattern(SIZE, start, ends));
  for (let i = 0; i < SIZE; i++) {
    const [re, im = 0] = [diagonal(i)].flat();
    addEntry(matrix, i, i, { re, im });
    for (const j of [i - 1, i + 1]) if (j >= 0 && j < SIZE) addEntry(matrix, i, j, { re: beside, im: 0 });
  }
  return matrix;
}

const weight = (i) => 1 / (1 + (i % 5));

/** For three sides, of which the second is zero. The residuals are measured anew. */
async function solve(matrix, settings, x = denseMatrix(SIZE, 3)) {
  const b = denseMatrix(SIZE, 3);
  fillWithPhases(b, 1);
  columnValues(b, 1).fill(0);
  const system = { matrix: sparseOperator(matrix), preconditioner: sparseOperator(chain(weight)) };
  const full = { tolerance: 1e-8, mostSteps: 500, ...settings };
  const convergence = await new KrylovSolver().solveSystem(system, b, x, full, job);
  const length = (r) => Math.hypot(...r.map((v, at) => v * (settings.norm ? Math.sqrt(weight(at >> 1)) : 1)));
  const residuals = [0, 2].map((j) => {
    const product = new Float64Array(2 * SIZE);
    multiplySparse(matrix, columnValues(x, j), product);
    return length(columnValues(b, j).map((value, at) => value - product[at])) / length(columnValues(b, j));
  });
  return { ...convergence, x, measured: Math.max(...residuals) };
}

describe.each([
  ['cg', () => 2.5],
  ['complex-cg', (i) => [2.2, i / SIZE]],
  ['minres', (i) => (i % 3 === 0 ? -3 : 2.5)],
])('%s', (method, diagonal) => {
  const matrix = chain(diagonal, -1);

  test.each([undefined, 'preconditioned'])('stops on the residual that it reports, in the norm %s', async (norm) => {
    const { converged, residual, measured, history, x } = await solve(matrix, { method, norm });
    expect(converged).toBe(true);
    expect(residual / measured).toBeCloseTo(1, 4);
    expect(history.at(-2)).toBeGreaterThan(1e-8);
    expect(columnValues(x, 1).every((value) => value === 0)).toBe(true);
    expect((await solve(matrix, { method, norm, warm: true }, x)).steps).toBe(0);
  });

  test('takes a step for each distinct eigenvalue', async () => {
    const threeValues = chain((i) => [diagonal(i % 3)].flat().map((part) => (part * (1 + (i % 3))) / weight(i)));
    expect(await solve(threeValues, { method })).toMatchObject({ converged: true, steps: 3 });
  });

  test('reports that it ran out of steps', async () => {
    expect(await solve(matrix, { method, mostSteps: 4 })).toMatchObject({ converged: false, steps: 4 });
  });
});
