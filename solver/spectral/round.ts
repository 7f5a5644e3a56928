// A body of revolution couples only the harmonics of the orders m and −m. One point of each outer ring then stands for
// the ring, the assembly takes O(n⁴) steps, and the system falls into a small block for each m.
import { blas, type Block } from '../linalg/blas/blas.ts';
import { blockOf, columnNorm } from '../linalg/dense/columns.ts';
import { singular } from '../linalg/dense/equilibrate.ts';
import { backwardSolve, factorFront, forwardSolve, squareFront } from '../linalg/dense/factor.ts';
import { denseMatrix, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { transposed } from '../linalg/dense/transpose.ts';
import { MINUS_ONE, ONE } from '../math/complex.ts';
import { runStage, type Job } from '../parallel/job.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { defineTask } from '../parallel/task.ts';
import { basisSize, placeOf } from './basis.ts';
import { formulationOf, outerRings, type Problem } from './problem.ts';
import { Rows, rowSize } from './rows.ts';
import { Transform } from './transform.ts';

export interface RoundRows {
  problem: Problem;
  /** For each part, the rows at φ = 0 of each ring. */
  rows: Float64Array[];
}

interface Solve extends RoundRows {
  sides: DenseMatrix;
  solution: DenseMatrix;
  /** The squared residual of the first side, for each m. */
  residuals: Float64Array;
}

export async function assembleRound(problem: Problem, job: Job): Promise<RoundRows> {
  const rings = outerRings(problem).thetas.length;
  const rows = formulationOf(problem).parts.map((part) => sharedFloat64(rowSize(part, problem.degree) * rings));
  await runStage(makeRows, { problem, rows }, rings, job, `Assembling degree ${problem.degree}`);
  return { problem, rows };
}

/** The blocks are made and factored here, which costs less than keeping them. */
export async function solveRound(
  round: RoundRows,
  sides: DenseMatrix,
  job: Job,
): Promise<{ solution: DenseMatrix; residual: number }> {
  const [solution, residuals] = [denseMatrix(sides.rows, sides.columns), sharedFloat64(round.problem.degree + 1)];
  await runStage(solveBlocks, { ...round, sides, solution, residuals }, residuals.length, job, 'Solving');
  const residual = Math.sqrt(residuals.reduce((a, b) => a + b)) / columnNorm(sides, 0);
  if (!Number.isFinite(residual)) throw singular('a pivot vanished');
  return { solution, residual };
}

const makeRows = defineTask<RoundRows>(import.meta.url, 'makeRoundRows', ({ problem, rows }, items) => {
  const [maker, { parts }] = [new Rows(problem), formulationOf(problem)];
  for (const ring of items)
    maker.fill(
      ring,
      0,
      1,
      parts.map((part, i) => rows[i].subarray(rowSize(part, problem.degree) * ring)),
    );
});

const solveBlocks = defineTask<Solve>(import.meta.url, 'solveRoundBlocks', (solve, items) => {
  const { problem, rows, sides, solution, residuals } = solve;
  const [{ degree }, { basis, parts }] = [problem, formulationOf(problem)];
  const transforms = parts.map((part) => new Transform(outerRings(problem), degree, part));
  for (const m of items) {
    const matrix = blockOfOrder(m, basis.families, transforms, rows);
    const [size, run] = [matrix.rows, 2 * (degree + 1 - m)];
    const starts = groupsOf(m, basis.families).map(([family, order]) => 2 * placeOf(degree, family, order));
    const x = { rows: size, columns: sides.columns, values: new Float64Array(2 * size * sides.columns) };
    const eachRun = (visit: (inWhole: number, inBlock: number) => void): void => {
      for (let j = 0; j < x.columns; j++)
        starts.forEach((start, i) => visit(start + 2 * sides.rows * j, run * i + 2 * size * j));
    };
    eachRun((whole, own) => x.values.set(sides.values.subarray(whole, whole + run), own));
    const left = { rows: size, columns: 1, values: x.values.slice(0, 2 * size) };
    const front = squareFront(
      blockOf({ ...matrix, values: matrix.values.slice() }),
      size,
      size,
      false,
      new Int32Array(2 * size),
    );
    factorFront(front);
    forwardSolve(front, x.columns, blockOf(x), blockOf(x));
    backwardSolve(front, x.columns, blockOf(x), blockOf(x));
    blas().gemm(false, false, size, 1, size, MINUS_ONE, blockOf(matrix), blockOf(x), ONE, blockOf(left));
    residuals[m] = columnNorm(left, 0) ** 2;
    eachRun((whole, own) => solution.values.set(x.values.subarray(own, own + run), whole));
  }
});

/** The family and the order of each run of a block's unknowns. */
function groupsOf(m: number, families: number): [family: number, order: number][] {
  const orders = m === 0 ? [0] : [m, -m];
  return Array.from({ length: families * orders.length }, (_, i) => [
    Math.floor(i / orders.length),
    orders[i % orders.length],
  ]);
}

/** Round a ring, the row of the order μ is cos mφ times itself at φ = 0, less sin μφ times that of −μ. */
function blockOfOrder(m: number, families: number, transforms: Transform[], rows: Float64Array[]): DenseMatrix {
  const [{ degree, rings }, groups] = [transforms[0], groupsOf(m, families)];
  const [run, count] = [degree + 1 - m, rings.thetas.length];
  const size = run * groups.length;
  const values = new Float64Array(2 * size * size);
  const weighted: Block = { values: new Float64Array(count * run), offset: 0, stride: count };
  const round = rings.turns / Math.sqrt(m === 0 ? 2 * Math.PI : 4 * Math.PI);
  transforms.forEach((transform, part) => {
    const { basis } = transform;
    groups.forEach(([tested, order], i) => {
      for (const { family, component, sign, mode, table } of transform.shares(order)) {
        if (family !== tested) continue;
        for (let at = 0; at < count * run; at++)
          weighted.values[at] = rings.weights[at % count] * table.values[table.offset + at];
        groups.slice(0, (groups.length * basis.families) / families).forEach(([tried, own], j) => {
          const [source, factor] = mode >= 0 ? [own, round] : [-own, -Math.sign(own) * round];
          const offset = 2 * (placeOf(degree, tried, source) + basisSize(basis, degree) * component);
          const row = { values: rows[part], offset, stride: rowSize(basis, degree) };
          const entries = { values, offset: 2 * run * (j + size * i), stride: 2 * size };
          blas().realGemm(false, false, 2 * run, run, count, sign * factor, row, weighted, 1, entries);
        });
      }
    });
  });
  for (let i = 0; i < size; i++) values[2 * i * (size + 1)] += 1;
  return transposed({ rows: size, columns: size, values });
}
