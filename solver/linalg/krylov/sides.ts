// Finds the few vectors Q that many right sides are made of: each side, scaled to length 1, is Q c plus a small error.
import { complex } from '../../math/complex.ts';
import type { Job } from '../../parallel/job.ts';
import { scaleBlock } from '../blas/scalar.ts';
import { blockOf, columnRange } from '../dense/columns.ts';
import type { Compressor } from '../dense/compress.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { adjoint, lengthFrom, part, revealRank } from './coordinates.ts';
import { combineVectors, copyVectors, reciprocals, vectorNorms, vectorsOf } from './vectors.ts';

/** The shares of the tolerance that go to the range finder, and to the vectors of its basis that are then left out. */
const FINDER_SHARE = 0.03;
const TRIMMED_SHARE = 0.1;
/** At a higher rank for each column, the columns are better solved as they are. */
const USEFUL_RANK = 0.8;

export interface SideBasis {
  /** Q, by falling weight. */
  vectors: DenseMatrix;
  coefficients: DenseMatrix;
  /** Bounds on the errors. */
  errors: Float64Array;
}

export interface Sides {
  sides: DenseMatrix;
  norms: Float64Array;
  /** As large as the sides. It is overwritten. */
  room: DenseMatrix;
}

/** Gives nothing if the rank is too high to be of use. */
export async function findSideBasis(
  { sides, norms, room }: Sides,
  tolerance: number,
  compressor: Compressor,
  job: Job,
): Promise<SideBasis | undefined> {
  const mostRank = USEFUL_RANK * sides.columns;
  await copyVectors(vectorsOf(sides), vectorsOf(room), job.pool);
  reciprocals(norms).forEach((factor, j) => scaleBlock(room.rows, 1, complex(factor), blockOf(room, j)));
  const found = await compressor.compress(room, FINDER_SHARE * tolerance, job, mostRank);
  if (!found) return undefined;
  const coefficients = part(found.coefficients, found.basis.columns, sides.columns);
  const { unitary, rank } = revealRank(coefficients, TRIMMED_SHARE * tolerance);
  if (rank === 0 || rank > mostRank) return undefined;
  const vectors = columnRange(found.basis, 0, rank);
  const weights = adjoint(part(unitary, rank, unitary.columns));
  await combineVectors({ x: vectorsOf(found.basis), weights, beta: 0, y: vectorsOf(vectors) }, job.pool);
  const errors = await vectorNorms(vectorsOf(room), job.pool);
  return {
    vectors,
    coefficients: part(coefficients, rank, sides.columns),
    errors: errors.map((error, j) => error + lengthFrom(coefficients, rank, j)),
  };
}
