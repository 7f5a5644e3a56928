// The system that is really solved: Ã X̃ = B̃, with Ã = diag(r) A diag(c) and B̃ = diag(r) B in columns of unit length.
//
// Factoring destroys Ã, so the residual comes from a few probe vectors W of random phase that are applied first. The
// entries of Wᵀ B̃ − (Wᵀ Ã) X̃ have the squared length of their column's residual as their mean square.
import { SolveError } from '../../errors.ts';
import { MINUS_ONE, ONE, ZERO } from '../../math/complex.ts';
import { runStage, type Job } from '../../parallel/job.ts';
import { defineTask } from '../../parallel/task.ts';
import { blas, subBlock } from '../blas/blas.ts';
import { copyBlock } from '../blas/scalar.ts';
import { blockOf, columnNorm, fillWithPhases, ranges } from './columns.ts';
import type { Scales } from './equilibrate.ts';
import type { Front } from './front.ts';
import type { DenseMatrix } from './matrix.ts';
import { Scratch } from './scratch.ts';

const PROBES = 8;
/** Few enough to be still in the cache when they are probed. */
const COLUMNS_PER_ITEM = 16;

export interface ScaledSystem {
  /** A, and then Ã. */
  matrix: DenseMatrix;
  rightSides: DenseMatrix;
  /** B̃, then X̃, then X. */
  solution: DenseMatrix;
  scales: Scales;
  /** The lengths of the columns of diag(r) B. */
  lengths: Float64Array;
  probes: DenseMatrix;
  probedMatrix: DenseMatrix;
  probedSides: DenseMatrix;
}

type Given = Pick<ScaledSystem, 'matrix' | 'rightSides' | 'solution' | 'scales'>;

/** Each array has memory of its own, so that the probed matrix outlasts any change of the right sides. */
export class ScaledMemory {
  private readonly probes = new Scratch();
  private readonly probedMatrix = new Scratch();
  private readonly probedSides = new Scratch();
  private readonly lengths = new Scratch();

  systemOf(given: Given): ScaledSystem {
    const { rows, columns } = given.rightSides;
    const probes = this.probes.matrix(rows, PROBES);
    fillWithPhases(probes, 0);
    return {
      ...given,
      probes,
      probedMatrix: this.probedMatrix.matrix(PROBES, rows),
      probedSides: this.probedSides.matrix(PROBES, columns),
      lengths: this.lengths.doubles(columns),
    };
  }
}

const itemsFor = (matrix: DenseMatrix): number => Math.ceil(matrix.columns / COLUMNS_PER_ITEM);

/** Turns A into Ã, and copies it into a front if given one. */
export function scaleMatrix(system: ScaledSystem, copy: Front | undefined, job: Job): Promise<void> {
  return runStage(scaleMatrixColumns, { system, copy }, itemsFor(system.matrix), job, 'Scaling');
}

/** Puts B̃ in `solution`. */
export function scaleSides(system: ScaledSystem, job: Job): Promise<void> {
  return runStage(scaleSideColumns, system, itemsFor(system.solution), job, 'Scaling');
}

/** Turns X̃ into X, and returns the largest relative residual of a column. */
export async function unscaleSolution(system: ScaledSystem, job: Job): Promise<number> {
  await runStage(unscaleColumns, system, itemsFor(system.solution), job, 'Solving');
  const residuals = system.lengths.map((_, j) => columnNorm(system.probedSides, j) / Math.sqrt(PROBES));
  return residuals.reduce((worst, residual) => Math.max(worst, residual), 0);
}

/** Multiplies entry i of column j by `factor * scales[i]`. */
function scaleColumn(from: DenseMatrix, to: DenseMatrix, j: number, scales: Float64Array, factor: number): void {
  const [source, target] = [from.values.subarray(2 * j * from.rows), to.values.subarray(2 * j * to.rows)];
  for (let i = 0, count = scales.length; i < count; i++) {
    const scale = factor * scales[i];
    target[2 * i] = scale * source[2 * i];
    target[2 * i + 1] = scale * source[2 * i + 1];
  }
}

function probe(probes: DenseMatrix, matrix: DenseMatrix, first: number, count: number, result: DenseMatrix): void {
  const [columns, probed] = [blockOf(matrix, first), blockOf(result, first)];
  blas().gemm(true, false, PROBES, count, matrix.rows, ONE, blockOf(probes), columns, ZERO, probed);
}

const scaleMatrixColumns = defineTask<{ system: ScaledSystem; copy?: Front }>(
  import.meta.url,
  'scaleMatrixColumns',
  ({ system: { matrix, scales, probes, probedMatrix }, copy }, items) => {
    for (const [first, count] of ranges(items, matrix.columns)) {
      for (let j = first; j < first + count; j++) scaleColumn(matrix, matrix, j, scales.rows, scales.columns[j]);
      probe(probes, matrix, first, count, probedMatrix);
      if (!copy) continue;
      // Memory that is never written is never really allocated, so a symmetric copy takes half.
      const top = copy.symmetric ? first : 0;
      copyBlock(matrix.rows - top, count, subBlock(blockOf(matrix), top, first), subBlock(copy.columns, top, first));
    }
  },
);

const scaleSideColumns = defineTask<ScaledSystem>(import.meta.url, 'scaleSideColumns', (system, items) => {
  const { rightSides, solution, scales, lengths } = system;
  for (const [first, count] of ranges(items, solution.columns)) {
    for (let j = first; j < first + count; j++) {
      scaleColumn(rightSides, solution, j, scales.rows, 1);
      lengths[j] = columnNorm(solution, j);
      if (!Number.isFinite(lengths[j])) {
        throw new SolveError(`Right side ${j + 1} is not finite. Check the excitation, the frequency and the units.`);
      }
      if (lengths[j] > 0) scaleColumn(rightSides, solution, j, scales.rows, 1 / lengths[j]);
    }
    probe(system.probes, solution, first, count, system.probedSides);
  }
});

const unscaleColumns = defineTask<ScaledSystem>(import.meta.url, 'unscaleColumns', (system, items) => {
  const { solution, scales, lengths, probedMatrix, probedSides } = system;
  for (const [first, count] of ranges(items, solution.columns)) {
    const [columns, residuals] = [blockOf(solution, first), blockOf(probedSides, first)];
    blas().gemm(false, false, PROBES, count, solution.rows, MINUS_ONE, blockOf(probedMatrix), columns, ONE, residuals);
    for (let j = first; j < first + count; j++) scaleColumn(solution, solution, j, scales.columns, lengths[j]);
  }
});
