// The solvers of (K + jωY) a = g for a current g without divergence. Each may leave any gradient in a.
//
// In air at a low frequency, jωY is lost in the rounding of K. All but the mixed form therefore take a little off the
// diagonal, as a larger permittivity would. That changes the gradients in a, and the rest by about that share.
import { SolveError } from '../../errors.ts';
import type { Gradients } from '../../fem/gradients.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { columnRange } from '../../linalg/krylov/group.ts';
import type { Convergence } from '../../linalg/krylov/iteration.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import type { DefinitePlan, DefiniteRequest } from '../../multilevel/definite/request.ts';
import { DefiniteSolver } from '../../multilevel/definite/solver.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { diagonalPlaces, diagonalSizes } from './diagonal.ts';
import { KernelCorrected, type KernelAlgorithm } from './kernel-corrected.ts';
import { MixedSolver } from './mixed.ts';

/** `auxiliary` is whatever the request's method makes of a definite problem, the direct one too. */
export type Algorithm = 'auxiliary' | 'mixed' | KernelAlgorithm;
export type CurlRequest = DefiniteRequest & { pattern: SparsePattern };

export interface CurlProblem {
  stiffness: SparseMatrix;
  admittance: SparseMatrix;
  omega: number;
  /** About a fifth of the lowest ω² at which the enclosure could resonate. */
  resonance: number;
  /** Sets a matrix to that of |Y|. */
  assembleSizes: (matrix: SparseMatrix) => Promise<void>;
}

export interface CurlSolver {
  plan: DefinitePlan;
  prepare: (problem: CurlProblem, job: Job) => Promise<void>;
  /** Replaces the right sides by the solutions. */
  solve: (x: DenseMatrix, job: Job) => Promise<Convergence>;
}

const SHIFT = 1e-10;
/** Of the kernel-corrected solvers, for each entry of the matrix: bytes, and seconds for each cube root of its size. */
const KERNEL_COST = { bytes: 70, seconds: 2e-7 };

export function curlSolver(request: CurlRequest, gradients: Gradients, algorithm: Algorithm): CurlSolver {
  if (algorithm === 'auxiliary') return definite(request);
  return algorithm === 'mixed' ? mixed(request, gradients) : kernelCorrected(request, gradients, algorithm);
}

/** Sets `sum` to c K + jωY, less the shift; or for `sizes`, to Re K + ω Y plus the shift. */
function combine(
  { stiffness, admittance, omega }: Pick<CurlProblem, 'stiffness' | 'admittance' | 'omega'>,
  sum: SparseMatrix,
  kind: 'whole' | 'mass' | 'sizes',
): void {
  const [k, y, { values, rowStart, columns }] = [stiffness.values, admittance.values, sum];
  for (let at = 0, share = Number(kind === 'whole'); at < values.length; at += 2) {
    const re = kind === 'sizes' ? k[at] + k[at + 1] + omega * y[at] : share * k[at] - omega * y[at + 1];
    values[at + 1] = kind === 'sizes' ? 0 : share * k[at + 1] + omega * y[at];
    values[at] = re;
  }
  // A gradient has no stiffness of its own, so each row takes the measure of its neighbours.
  const sizes = diagonalSizes(stiffness);
  diagonalPlaces(sum).forEach((place, row) => {
    let size = sizes[row];
    if (size === 0)
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++) size = Math.max(size, sizes[columns[at]]);
    values[place] += (kind === 'sizes' ? SHIFT : -SHIFT) * size;
  });
}

function definite(request: CurlRequest): CurlSolver {
  const solver = new DefiniteSolver(request);
  const isDirect = solver.plan.method === 'direct';
  let matrices: SparseMatrix[] | undefined;
  return {
    plan: { ...solver.plan, bytes: solver.plan.bytes + (isDirect ? 0 : 16 * request.pattern.columns.length) },
    async prepare(problem, job) {
      matrices ??= Array.from({ length: isDirect ? 1 : 2 }, () => sparseMatrix(request.pattern));
      const [matrix, companion] = matrices;
      combine(problem, matrix, 'whole');
      if (companion) {
        await problem.assembleSizes(companion);
        combine({ ...problem, admittance: companion }, companion, 'sizes');
      }
      await solver.prepare(matrix, job, companion);
    },
    solve: (x, job) => solver.solve(x, job),
  };
}

function mixed(request: CurlRequest, gradients: Gradients): CurlSolver {
  const solver = new MixedSolver(request, gradients);
  let mass: SparseMatrix | undefined;
  return {
    plan: { ...solver.plan, bytes: solver.plan.bytes + 16 * request.pattern.columns.length },
    prepare({ stiffness, admittance, omega, resonance }, job) {
      const { values } = (mass ??= sparseMatrix(request.pattern));
      for (let at = 0; at < values.length; at += 2) values[at] = admittance.values[at + 1] / omega;
      return solver.prepare({ stiffness, mass, square: omega ** 2, weight: omega ** 2 + resonance }, job);
    },
    solve: async (x, job) =>
      requireConvergence(
        await solver.solve([x, denseMatrix(gradients.map.columns, x.columns)], job),
        request.iteration,
      ),
  };
}

function kernelCorrected(request: CurlRequest, gradients: Gradients, algorithm: KernelAlgorithm): CurlSolver {
  const { pattern, iteration, columns = 1 } = request;
  const solver = new KernelCorrected(pattern, gradients, algorithm);
  const entries = pattern.columns.length;
  let matrices: SparseMatrix[] | undefined;
  return {
    plan: {
      method: algorithm === 'two-level' ? 'multigrid' : 'schwarz',
      bytes: KERNEL_COST.bytes * entries,
      seconds: KERNEL_COST.seconds * entries * Math.cbrt(pattern.size) * columns,
    },
    prepare(problem) {
      const [matrix, mass] = (matrices ??= [0, 1].map(() => sparseMatrix(pattern)));
      combine(problem, matrix, 'whole');
      combine(problem, mass, 'mass');
      return Promise.resolve(solver.prepare(matrix, mass));
    },
    async solve(x, job) {
      const [b, outcomes] = [denseMatrix(x.rows, 1), [] as Convergence[]];
      for (let j = 0; j < x.columns; j++) {
        const [column, part] = [columnRange(x, j, 1), portion(job, j / x.columns, (j + 1) / x.columns)];
        b.values.set(column.values);
        outcomes.push(requireConvergence(await solver.solve(b, column, iteration, part), iteration));
      }
      const longest = outcomes.reduce((most, each) => (each.steps > most.steps ? each : most));
      return { ...longest, residual: Math.max(...outcomes.map(({ residual }) => residual)) };
    },
  };
}

export function requireConvergence(outcome: Convergence, { tolerance }: { tolerance: number }): Convergence {
  if (outcome.converged) return outcome;
  throw new SolveError({
    message:
      `The iteration did not converge: at step ${outcome.steps} the residual is ${outcome.residual.toExponential(1)}, ` +
      `and ${tolerance.toExponential(0)} is needed. Raise solver.maxIterations, or leave the method and the algorithm at "auto".`,
    path: ['solver', 'method'],
  });
}
