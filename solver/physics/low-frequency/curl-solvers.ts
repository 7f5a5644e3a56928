// The solvers of (K + jωY) a = g for a current g without divergence. Each may leave any gradient in a.
//
// In air at a low frequency, jωY is lost in the rounding of K. All but the mixed form therefore shift the diagonal a
// little, as another permittivity would. That changes the gradients in a, and the rest by about that share.
import { SolveError } from '../../errors.ts';
import type { Gradients } from '../../fem/gradients.ts';
import { columnRange } from '../../linalg/dense/columns.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { mixColumns } from '../../linalg/krylov/columnwise.ts';
import { gcr } from '../../linalg/krylov/gcr.ts';
import type { Convergence } from '../../linalg/krylov/iteration.ts';
import type { Operator } from '../../linalg/operator.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { lengthOf } from '../../math/complex-array.ts';
import type { DefinitePlan, DefiniteRequest } from '../../multilevel/definite/request.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import { diagonalPlaces, diagonalSizes } from './diagonal.ts';
import { KernelCorrected, type KernelAlgorithm } from './kernel-corrected.ts';
import { MixedSolver } from './mixed.ts';
import { ReducedSolver } from './reduced-solver.ts';

/** `auxiliary` is whatever the request's method makes of a definite problem, the direct one too. */
export type Algorithm = 'auxiliary' | 'mixed' | KernelAlgorithm;

export interface CurlRequest extends DefiniteRequest {
  pattern: SparsePattern;
  /** For each unknown, whether it is a higher gradient that touches no conductor and no sheet. */
  isSpare: Uint8Array;
}

export interface CurlProblem {
  stiffness: SparseMatrix;
  admittance: SparseMatrix;
  omega: number;
  /** K + jωY, and the step that gives a field the gradients for which Gᵀ Y a = 0. */
  product: Operator;
  gauge: (x: DenseMatrix, job: Job) => Promise<void>;
  /** About a fifth of the lowest ω² at which the enclosure could resonate. */
  resonance: number;
  /** Sets a matrix to Y with every susceptance made inductive. */
  assembleInductive: (matrix: SparseMatrix) => Promise<void>;
}

export interface CurlSolver {
  plan: DefinitePlan;
  prepare: (problem: CurlProblem, job: Job) => Promise<void>;
  /** Replaces the right sides by the solutions. */
  solve: (x: DenseMatrix, job: Job) => Promise<Convergence>;
}

const SHIFT = 1e-10;
/** Of the definite problem within GCR: what a solve leaves, how many full ones they cost together, and how many are kept. */
const INNER = { tolerance: 1e-3, solves: 4, restart: 8 };
/** Of the kernel-corrected solvers, for each entry of the matrix: bytes, and seconds for each cube root of its size. */
const KERNEL_COST = { bytes: 70, seconds: 2e-7 };

export function curlSolver(request: CurlRequest, gradients: Gradients, algorithm: Algorithm): CurlSolver {
  if (algorithm === 'mixed') return mixed(request, gradients);
  if (algorithm !== 'auxiliary') return kernelCorrected(request, gradients, algorithm);
  const solver = new ReducedSolver({ ...request, solves: INNER.solves }, request.isSpare);
  return solver.plan.method === 'direct' ? direct(solver, request) : definite(solver, request);
}

/** Sets `sum`, which may be the admittance, to `share` · K + jωY with the shift. */
function combine(
  { stiffness, admittance, omega }: Pick<CurlProblem, 'stiffness' | 'admittance' | 'omega'>,
  sum: SparseMatrix,
  { share = 1, shift = -SHIFT } = {},
): void {
  const [k, y, { values, rowStart, columns }] = [stiffness.values, admittance.values, sum];
  for (let at = 0; at < values.length; at += 2) {
    const re = share * k[at] - omega * y[at + 1];
    values[at + 1] = share * k[at + 1] + omega * y[at];
    values[at] = re;
  }
  // A gradient has no stiffness of its own, so its row takes the measure of its neighbours.
  const sizes = diagonalSizes(stiffness);
  diagonalPlaces(sum).forEach((place, row) => {
    const neighbours = sizes[row] > 0 ? [] : columns.subarray(rowStart[row], rowStart[row + 1]);
    let size = sizes[row];
    for (const column of neighbours) size = Math.max(size, sizes[column]);
    values[place] += shift * size;
  });
}

/** One step of refinement makes up for the shift and for the gradients that are left out. */
function direct(solver: ReducedSolver, { pattern }: CurlRequest): CurlSolver {
  const memory = [new Scratch(), new Scratch()];
  let [matrix, current]: [SparseMatrix?, CurlProblem?] = [];
  return {
    plan: { ...solver.plan, bytes: solver.plan.bytes + 16 * pattern.columns.length },
    prepare(problem, job) {
      combine((current = problem), (matrix ??= sparseMatrix(pattern)));
      return solver.prepare(matrix, job);
    },
    async solve(x, job) {
      const { product, gauge } = current as CurlProblem;
      const [b, change] = memory.map((scratch) => scratch.matrix(x.rows, x.columns));
      b.values.set(x.values);
      const outcome = await solver.solve(x, job);
      await gauge(x, job);
      await product.apply(x, change, job.pool);
      await mixColumns(1, b, -1, change, job.pool);
      await solver.solve(change, job);
      await mixColumns(1, change, 1, x, job.pool);
      return outcome;
    },
  };
}

/**
 * Displacement current makes the matrix negative on gradients, which costs CG five times its steps. So CG is given it with
 * the other sign. Once the gradients are put right, that errs by twice (ω / resonance)², which GCR takes away.
 */
function definite(solver: ReducedSolver, { pattern, iteration }: CurlRequest): CurlSolver {
  const [{ size }, memory] = [pattern, new Scratch()];
  let [matrix, current]: [SparseMatrix?, CurlProblem?] = [];
  const solveColumn = async (b: DenseMatrix, x: DenseMatrix, job: Job): Promise<Convergence> => {
    const [{ product, gauge }, history] = [current as CurlProblem, [1]];
    const quiet = quietJob(job.pool);
    const apply: Operator['apply'] = async (r, z) => {
      const left = lengthOf(r.values) / lengthOf(b.values);
      const iterated: Job['iterated'] = (step, residual) => {
        if (step > 0) history.push(left * residual);
        job.iterated?.(history.length - 1, left * residual);
      };
      z.values.set(r.values);
      const tolerance = Math.max(INNER.tolerance, (0.5 * iteration.tolerance) / left);
      await solver.solve(z, { ...quiet, iterated }, { tolerance, norm: 'true' });
      await gauge(z, quiet);
    };
    const system = { matrix: product, preconditioner: { size, apply } };
    const outer = { ...job, iterated: undefined };
    const outcome = await gcr(system, [b, x], { ...iteration, restart: INNER.restart }, memory, outer);
    history[history.length - 1] = outcome.residual;
    return { ...outcome, steps: Math.max(outcome.steps, history.length - 1), history };
  };
  return {
    plan: { ...solver.plan, bytes: solver.plan.bytes + 16 * (pattern.columns.length + (2 * INNER.restart + 2) * size) },
    async prepare(problem, job) {
      current = problem;
      await problem.assembleInductive((matrix ??= sparseMatrix(pattern)));
      combine({ ...problem, admittance: matrix }, matrix, { shift: SHIFT });
      await solver.prepare(matrix, job);
    },
    solve: byColumns(solveColumn, iteration),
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
    async solve(x, job) {
      const multiplier = denseMatrix(gradients.map.columns, x.columns);
      return requireConvergence(await solver.solve([x, multiplier], job), request.iteration);
    },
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
      combine(problem, matrix);
      combine(problem, mass, { share: 0 });
      return Promise.resolve(solver.prepare(matrix, mass));
    },
    solve: byColumns((b, x, job) => solver.solve(b, x, iteration, job), iteration),
  };
}

function byColumns(
  solve: (b: DenseMatrix, x: DenseMatrix, job: Job) => Promise<Convergence>,
  iteration: CurlRequest['iteration'],
): CurlSolver['solve'] {
  const memory = new Scratch();
  return async (x, job) => {
    const [b, outcomes] = [memory.matrix(x.rows, 1), [] as Convergence[]];
    for (let j = 0; j < x.columns; j++) {
      const [column, part] = [columnRange(x, j, 1), portion(job, j / x.columns, (j + 1) / x.columns)];
      b.values.set(column.values);
      outcomes.push(requireConvergence(await solve(b, column, part), iteration));
    }
    const longest = outcomes.reduce((most, each) => (each.steps > most.steps ? each : most));
    return { ...longest, residual: Math.max(...outcomes.map(({ residual }) => residual)) };
  };
}

function requireConvergence(outcome: Convergence, { tolerance }: CurlRequest['iteration']): Convergence {
  if (outcome.converged) return outcome;
  throw new SolveError({
    message:
      `The iteration did not converge: at step ${outcome.steps} the residual is ${outcome.residual.toExponential(1)}, ` +
      `and ${tolerance.toExponential(0)} is needed. Raise solver.maxIterations, or solve directly.`,
    path: ['solver', 'method'],
  });
}
