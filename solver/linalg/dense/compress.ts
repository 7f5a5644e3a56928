// B ≈ Q C with few columns in Q, for right sides that depend on each other, as plane waves at close angles do.
//
// This is Martinsson and Voronin's blocked randomised range finder. With R = B at first, it repeats: make R Ω
// orthonormal, for a few random vectors Ω, to get more columns of Q; take C = Qᴴ R for those; subtract their part from
// R. The error R is held explicitly, so the tolerance is met in every column, whatever the luck of the draw.
import { complex, MINUS_ONE, ONE, ZERO } from '../../math/complex.ts';
import { portion, runStage, type Job } from '../../parallel/job.ts';
import { defineTask } from '../../parallel/task.ts';
import { blas, subBlock } from '../blas/blas.ts';
import { scaleBlock } from '../blas/scalar.ts';
import { blockOf, columnNorm, columnRange, fillWithPhases, ranges } from './columns.ts';
import type { DenseMatrix } from './matrix.ts';
import { multiplyOnPool } from './product.ts';
import { Scratch } from './scratch.ts';

const STEP = 24;
const COLUMNS_PER_ITEM = 48;
/** A vector that shrinks to this when the earlier ones are taken out of it is rounding error. */
const DEPENDENT = 1e-14;
const STAGE = 'Compressing the excitations';

export interface Compressed {
  /** Q: columns of length 1, or 0. */
  basis: DenseMatrix;
  /** C, in the leading rows. */
  coefficients: DenseMatrix;
}

/** The rank r at which compressing and expanding, 32 n m r flops, cost what they save in solves, 8 n² (m − r). */
export function usefulRank(size: number, columns: number): number {
  return STEP * Math.floor((size * columns) / (4 * columns + size) / STEP);
}

export class Compressor {
  private readonly memory = {
    basis: new Scratch(),
    conjugate: new Scratch(),
    coefficients: new Scratch(),
    mixer: new Scratch(),
    errors: new Scratch(),
  };

  /** Overwrites `sides` with the error. Gives nothing if the rank is too high to be of use. */
  async compress(
    sides: DenseMatrix,
    tolerance: number,
    job: Job,
    mostRank = usefulRank(sides.rows, sides.columns),
  ): Promise<Compressed | undefined> {
    const { rows, columns } = sides;
    const limit = STEP * Math.ceil(mostRank / STEP);
    const basis = this.memory.basis.matrix(rows, limit);
    const conjugate = this.memory.conjugate.matrix(rows, STEP);
    const coefficients = this.memory.coefficients.matrix(limit, columns);
    const mixer = this.memory.mixer.matrix(columns, STEP);
    const errors = this.memory.errors.doubles(columns);
    for (let rank = 0; rank < limit; rank += STEP) {
      const still = portion(job, rank / limit, rank / limit);
      const added = { rows, columns: STEP, values: basis.values.subarray(2 * rows * rank) };
      fillWithPhases(mixer, 1 + rank);
      await multiplyOnPool({ alpha: ONE, a: sides, b: mixer, beta: ZERO, c: added }, still, STAGE);
      orthonormalise(added, conjugate);
      const deflation = { sides, added, conjugate, coefficients, rank, errors };
      await runStage(deflateColumns, deflation, Math.ceil(columns / COLUMNS_PER_ITEM), still, STAGE);
      if (errors.every((error) => error <= tolerance))
        return { basis: columnRange(basis, 0, rank + STEP), coefficients };
    }
    return undefined;
  }
}

/** Gram-Schmidt, twice over. Also writes the conjugates, since the products only transpose. */
function orthonormalise(vectors: DenseMatrix, conjugate: DenseMatrix): void {
  const { rows, columns, values } = vectors;
  const overlaps = { values: new Float64Array(2 * columns), offset: 0, stride: columns };
  for (let j = 0; j < columns; j++) {
    const [column, before] = [blockOf(vectors, j), columnNorm(vectors, j)];
    for (let pass = 0; pass < 2; pass++) {
      blas().gemm(true, false, j, 1, rows, ONE, blockOf(conjugate), column, ZERO, overlaps);
      blas().gemm(false, false, rows, 1, j, MINUS_ONE, blockOf(vectors), overlaps, ONE, column);
    }
    const after = columnNorm(vectors, j);
    scaleBlock(rows, 1, complex(after > DEPENDENT * before ? 1 / after : 0), column);
    for (let i = 2 * j * rows; i < 2 * (j + 1) * rows; i += 2) {
      conjugate.values[i] = values[i];
      conjugate.values[i + 1] = -values[i + 1];
    }
  }
}

interface Deflation {
  sides: DenseMatrix;
  added: DenseMatrix;
  conjugate: DenseMatrix;
  coefficients: DenseMatrix;
  /** How many columns Q had before these were added. */
  rank: number;
  errors: Float64Array;
}

const deflateColumns = defineTask<Deflation>(import.meta.url, 'deflateColumns', (deflation, items) => {
  const { sides, added, conjugate, coefficients, rank, errors } = deflation;
  for (const [first, count] of ranges(items, sides.columns)) {
    const [columns, overlaps] = [blockOf(sides, first), subBlock(blockOf(coefficients), rank, first)];
    blas().gemm(true, false, STEP, count, sides.rows, ONE, blockOf(conjugate), columns, ZERO, overlaps);
    blas().gemm(false, false, sides.rows, count, STEP, MINUS_ONE, blockOf(added), overlaps, ONE, columns);
    for (let j = first; j < first + count; j++) errors[j] = columnNorm(sides, j);
  }
});

/** For each column of Q, the most that it contributes to any right side. */
export function basisWeights({ basis, coefficients: { rows, columns, values } }: Compressed): Float64Array {
  const squares = new Float64Array(basis.columns);
  for (let j = 0; j < columns; j++) {
    for (let i = 0, at = 2 * j * rows; i < basis.columns; i++, at += 2) {
      squares[i] = Math.max(squares[i], values[at] ** 2 + values[at + 1] ** 2);
    }
  }
  return squares.map(Math.sqrt);
}
