// Morgan's deflated restart. A plain restart forgets the eigenvectors that GMRES has found near zero, and must find them
// again. This one keeps the harmonic Ritz vectors P of least value: H P lies in the span of P and the residuals, so
// A (Z P) = (V U) (Uᴴ H P) for an orthonormal basis U of that span, and the iteration goes on as if after a few steps.
import { SolveError } from '../../errors.ts';
import { magnitude } from '../../math/complex.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { eigenvalues } from '../eigen/schur.ts';
import { adjoint, identity, lengthFrom, part, place, times, triangularise, zeros } from './coordinates.ts';
import { LeastSquares } from './least-squares.ts';

const KEPT_SHARE = 1 / 2;
/** Beyond this, the eigenvalues take too long. */
const LARGEST_PROBLEM = 300;
/** How much of a column of H P may lie outside the span. */
const LEAK = 1e-9;

export interface Restart {
  /** P and U. */
  directions: DenseMatrix;
  basis: DenseMatrix;
  problem: LeastSquares;
}

/** Gives nothing where only a plain restart will do. */
export function deflatedRestart(old: LeastSquares): Restart | undefined {
  const { columns, width } = old;
  const kept = Math.min(Math.round(KEPT_SHARE * columns), columns - 2 * width);
  const ritz = kept > 0 && columns <= LARGEST_PROBLEM && harmonicRitzVectors(old, kept);
  if (!ritz) return undefined;
  const span = place(zeros(columns + width, kept + width), ritz);
  const unitary = triangularise(place(span, old.fromResidual(identity(width)), 0, kept));
  const basis = part(adjoint(unitary), columns + width, kept + width);
  const directions = part(basis, columns, kept);
  const images = times(unitary, times(old.matrix(), directions));
  for (let j = 0; j < kept; j++) {
    if (!(lengthFrom(images, kept + width, j) <= LEAK * lengthFrom(images, 0, j))) return undefined;
  }
  const problem = new LeastSquares(times(adjoint(basis), old.fromResidual(old.residual())));
  return problem.append(part(images, kept + width, kept)) ? { directions, basis, problem } : undefined;
}

/** The reciprocals of their values are the eigenvalues of H⁺ [I; 0]. */
function harmonicRitzVectors(problem: LeastSquares, count: number): DenseMatrix | undefined {
  const { columns, width } = problem;
  try {
    const numbers = eigenvalues(problem.solve(place(zeros(columns + width, columns), identity(columns))))
      .sort((a, b) => magnitude(b.value) - magnitude(a.value))
      .slice(0, count)
      .flatMap(({ vector }) => vector().flatMap(({ re, im }) => [re, im]));
    return { rows: columns, columns: count, values: Float64Array.from(numbers) };
  } catch (error) {
    if (error instanceof SolveError) return undefined;
    throw error;
  }
}
