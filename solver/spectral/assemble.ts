// The Galerkin matrix I + A of any smooth body, in O(n⁵) steps: the rows of A at the outer points, and then their
// analysis. That gives the transpose, since a transform wants its batch first.
import { subBlock } from '../linalg/blas/blas.ts';
import { ranges } from '../linalg/dense/columns.ts';
import { denseMatrix, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { transposeInPlace } from '../linalg/dense/transpose.ts';
import { portion, runStage, type Job } from '../parallel/job.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { defineTask } from '../parallel/task.ts';
import { basisSize } from './basis.ts';
import { formulationOf, outerRings, sizeOf, type Problem } from './problem.ts';
import { Rows, rowSize } from './rows.ts';
import { Transform } from './transform.ts';

/** Outer points that make one batch, and real numbers of a row that do. */
export const POINTS = 12;
const STRIP = 192;
/** The rows of all the rings are larger than the matrix. Past this size they are made in passes, which each add to it. */
const ROW_BYTES = 100e6;
const MOST_PASSES = 8;
/** Of the time of a pass. */
const MAKING_ROWS = 0.92;

interface Pass {
  problem: Problem;
  first: number;
  count: number;
  rows: Float64Array[];
  matrix: DenseMatrix;
}

function ringBytes(problem: Problem): number {
  const numbers = formulationOf(problem).parts.reduce((sum, part) => sum + rowSize(part, problem.degree), 0);
  return 8 * numbers * (2 * problem.degree + 4);
}

function ringsPerPass(problem: Problem): number {
  const rings = problem.degree + 2;
  return Math.ceil(rings / Math.min(MOST_PASSES, Math.ceil((rings * ringBytes(problem)) / ROW_BYTES)));
}

/** What the assembly takes beside the matrix. */
export const assemblyBytes = (problem: Problem): number => ringsPerPass(problem) * ringBytes(problem);

export async function assembleMatrix(problem: Problem, job: Job): Promise<DenseMatrix> {
  const [size, { thetas, turns }, step] = [sizeOf(problem), outerRings(problem), ringsPerPass(problem)];
  const matrix = denseMatrix(size, size);
  const rows = formulationOf(problem).parts.map((part) => sharedFloat64(rowSize(part, problem.degree) * turns * step));
  const stage = `Assembling degree ${problem.degree}`;
  for (let first = 0; first < thetas.length; first += step) {
    const pass = { problem, first, count: Math.min(step, thetas.length - first), rows, matrix };
    const part = portion(job, first / thetas.length, (first + pass.count) / thetas.length);
    await runStage(makeRows, pass, pass.count * Math.ceil(turns / POINTS), portion(part, 0, MAKING_ROWS), stage);
    await runStage(testRows, pass, Math.ceil((2 * size) / STRIP), portion(part, MAKING_ROWS, 1), stage);
  }
  for (let i = 0; i < size; i++) matrix.values[2 * i * (size + 1)] += 1;
  await transposeInPlace(matrix, job.pool);
  return matrix;
}

const makeRows = defineTask<Pass>(import.meta.url, 'makeSpectralRows', ({ problem, first, count, rows }, items) => {
  const [maker, { turns }, { parts }] = [new Rows(problem), outerRings(problem), formulationOf(problem)];
  const batches = items.count / count;
  for (const item of items) {
    const [ring, batch] = [Math.floor(item / batches), item % batches];
    const [from, to] = [batch, batch + 1].map((each) => Math.floor((each * turns) / batches));
    const own = parts.map((part, i) => rows[i].subarray(rowSize(part, problem.degree) * (ring * turns + from)));
    maker.fill(first + ring, from, to - from, own);
  }
});

const testRows = defineTask<Pass>(import.meta.url, 'testSpectralRows', (pass, items) => {
  const { problem, first, count, rows, matrix } = pass;
  const rings = outerRings(problem);
  const transforms = formulationOf(problem).parts.map((part) => new Transform(rings, problem.degree, part));
  const transposed = { values: matrix.values, offset: 0, stride: 2 * matrix.rows };
  for (const [start, most] of ranges(items, 2 * matrix.rows)) {
    transforms.forEach((transform, part) => {
      const width = 2 * basisSize(transform.basis, problem.degree);
      const [batch, runs] = [Math.min(most, width - start), transform.basis.components * rings.turns];
      if (batch <= 0) return;
      transform.begin(batch, count);
      for (let ring = 0; ring < count; ring++) {
        for (let run = 0, from = start + width * runs * ring; run < runs; run++, from += width)
          transform.field.set(rows[part].subarray(from, from + batch), batch * run);
        transform.take(first + ring, first);
      }
      transform.addTo(subBlock(transposed, start, 0), first, count);
    });
  }
});
