// Solves a symmetric definite problem on any space, directly or by CG with algebraic multigrid.
//
//   const solver = new DefiniteSolver({ mesh, space, method, iteration, resources });    allocates only the pattern
//   solver.plan                                    method, levels, bytes and seconds, for a study's `Plan`
//   await solver.prepare(problem, job);            or a matrix with `solver.pattern`; again for each new matrix
//   const { steps, residual, history } = await solver.solve(x, job);                     as often as wanted
//
// The matrix may also be K + jωσM, or singular; see `DefiniteRequest`. `matrix`, `preconditioner` and `inverse` are
// operators on the free unknowns, for eigensolvers and block preconditioners.
import { SolveError } from '../../errors.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { addRows, columnFrom, copyRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { columnLengths, mixColumns } from '../../linalg/krylov/columnwise.ts';
import type { Convergence, RecurrenceSettings } from '../../linalg/krylov/iteration.ts';
import { KrylovSolver } from '../../linalg/krylov/solve.ts';
import type { Operator } from '../../linalg/operator.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { multiplyBlock } from '../../linalg/sparse/operator.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import { assembleProblem, problemPattern, type Problem } from '../problem.ts';
import { chooseScheme } from './choose.ts';
import { freeCount, type DefinitePlan, type DefiniteRequest } from './request.ts';
import type { Scheme } from './scheme.ts';

export interface SolveOptions extends Partial<Pick<RecurrenceSettings, 'tolerance' | 'norm'>> {
  /** Where an iteration starts, such as the last time step. Only its free rows are read. */
  guess?: DenseMatrix;
}

/** The vectors that GMRES may keep for each column. */
const BASIS_VECTORS = 100;

export class DefiniteSolver {
  readonly plan: DefinitePlan;
  readonly pattern: SparsePattern;
  readonly matrix: Operator;
  /** A fixed symmetric map, real and positive if the method is iterative. Of the direct method, the inverse itself. */
  readonly preconditioner: Operator;
  /** Solves to the tolerance, with the held unknowns at zero. */
  readonly inverse: Operator;
  private readonly request: DefiniteRequest;
  private readonly free: number;
  private readonly krylov = new KrylovSolver();
  private readonly memory = [new Scratch(), new Scratch(), new Scratch()];
  private scheme: Scheme;
  private own?: SparseMatrix;
  private prepared?: { matrix: SparseMatrix; preconditioner: Operator; isReal: boolean };

  constructor(request: DefiniteRequest) {
    const { space } = request;
    const size = freeCount(space);
    [this.request, this.free] = [request, size];
    this.pattern = request.pattern ?? problemPattern(space, request.links ?? []);
    this.scheme = chooseScheme(request, this.pattern);
    this.plan = this.scheme.plan;
    this.matrix = { size, apply: (x, y, pool) => multiplyBlock(this.assembled, x, y, pool) };
    this.preconditioner = { size, apply: (b, x, pool) => this.ready.preconditioner.apply(b, x, pool) };
    this.inverse = { size, apply: async (b, x, pool) => void (await this.solveFree(b, x, {}, quietJob(pool))) };
  }

  /** The whole matrix, with the rows of the held unknowns, whose products with a solution are the reactions. */
  get assembled(): SparseMatrix {
    return this.ready.matrix;
  }

  /**
   * A matrix that is given is kept, not copied. An iterative method builds its preconditioner from Re A + |Im A|, which
   * is K + ωσM for K + jωσM. If that is not semidefinite, as with a term −ω²εM, give a `companion` that is: K + |κ|M.
   */
  async prepare(given: Problem | SparseMatrix, job: Job, companion?: Problem | SparseMatrix): Promise<void> {
    this.prepared = undefined;
    const assemble = async (problem: Problem, into: SparseMatrix): Promise<SparseMatrix> => {
      await assembleProblem(problem, into, portion(job, 0, 0.3));
      return into;
    };
    const matrix = 'form' in given ? await assemble(given, (this.own ??= sparseMatrix(this.pattern))) : given;
    const wanted = this.scheme.plan.method === 'direct' ? matrix : (companion ?? matrix);
    const model = 'form' in wanted ? await assemble(wanted, sparseMatrix(this.pattern)) : wanted;
    const preconditioner = await this.scheme.build(model, portion(job, 0.3, 1));
    this.prepared = { matrix, preconditioner, isReal: isReal(matrix) };
  }

  /**
   * x has a row for every unknown of the space. The right sides come in its free rows and the held values in the others,
   * and the solution replaces the right sides. A direct solve takes no steps. No convergence is a `SolveError`.
   */
  async solve(x: DenseMatrix, job: Job, options: SolveOptions = {}): Promise<Convergence> {
    const { free, pattern } = this;
    const { pool } = job;
    if (x.rows !== pattern.size) throw new RangeError(`The right sides need ${pattern.size} rows.`);
    const [b, u] = this.memory.slice(0, 2).map((scratch) => scratch.matrix(free, x.columns));
    await copyRows([x, 0], [b, 0], free, pool);
    if (free < x.rows) {
      const held = this.memory[2].matrix(x.rows, x.columns);
      held.values.fill(0);
      for (let j = 0; j < x.columns; j++) columnFrom(held, j, free).set(columnFrom(x, j, free));
      await multiplyBlock(this.assembled, held, u, pool);
      await addRows([u, 0], [b, 0], free, -1, pool);
    }
    if (options.guess) await copyRows([options.guess, 0], [u, 0], free, pool);
    const convergence = await this.solveFree(b, u, options, job);
    await copyRows([u, 0], [x, 0], free, pool);
    return convergence;
  }

  private get ready(): NonNullable<DefiniteSolver['prepared']> {
    if (!this.prepared) throw new Error('The solver has no matrix yet.');
    return this.prepared;
  }

  private async solveFree(b: DenseMatrix, x: DenseMatrix, options: SolveOptions, job: Job): Promise<Convergence> {
    const { request, ready } = this;
    if (this.scheme.plan.method === 'direct' && !request.singular) return this.substitute(b, x, job);
    const { tolerance = request.iteration.tolerance, norm = 'preconditioned', guess } = options;
    const { mostSteps } = request.iteration;
    const [mostColumns, basisBytes] = [b.columns, 8 * BASIS_VECTORS * b.values.length];
    const convergence = await this.krylov.solveSystem(
      { matrix: this.matrix, preconditioner: this.preconditioner },
      b,
      x,
      ready.matrix.symmetric
        ? { method: ready.isReal ? 'cg' : 'complex-cg', tolerance, mostSteps, norm, warm: guess !== undefined }
        : { method: 'gmres', tolerance, mostSteps, basisBytes, mostColumns },
      job,
    );
    if (convergence.converged) return convergence;
    const fallback = this.scheme.fallback?.();
    if (!fallback) throw this.stall(convergence, tolerance);
    this.scheme = fallback;
    await this.prepare(ready.matrix, job);
    return this.solveFree(b, x, { tolerance, norm }, job);
  }

  private async substitute(b: DenseMatrix, x: DenseMatrix, { pool }: Job): Promise<Convergence> {
    const left = this.memory[2].matrix(b.rows, b.columns);
    await this.preconditioner.apply(b, x, pool);
    await this.matrix.apply(x, left, pool);
    await mixColumns(1, b, -1, left, pool);
    const sides = await columnLengths(b, b, pool);
    const residuals = (await columnLengths(left, left, pool)).map((length, j) => length / (sides[j] || 1));
    const residual = Math.max(0, ...residuals);
    return { converged: true, steps: 0, residual, worstColumn: residuals.indexOf(residual), history: [] };
  }

  private stall({ steps, residual }: Convergence, tolerance: number): SolveError {
    const reached = Number.isFinite(residual) ? `is ${residual.toExponential(1)}` : 'is not finite';
    const isDirect = this.scheme.plan.method === 'direct';
    const advice = isDirect
      ? 'The sources do not balance to that accuracy, or the materials differ by too many orders of magnitude. Raise solver.tolerance.'
      : steps >= this.request.iteration.mostSteps && residual < 1
        ? 'It ran out of steps. Raise solver.maxIterations or solver.tolerance, or set solver.method to "direct".'
        : 'Very flat elements and extreme contrasts of material slow it down. Improve the mesh, or set solver.method to "direct".';
    return new SolveError({
      message:
        `The iteration did not converge: after ${steps} step${steps === 1 ? '' : 's'} the residual ${reached}, and ` +
        `${tolerance.toExponential()} is asked for. ${advice}`,
      path: ['solver', isDirect ? 'tolerance' : 'method'],
    });
  }
}

function isReal({ values }: SparseMatrix): boolean {
  for (let at = 1; at < values.length; at += 2) if (values[at] !== 0) return false;
  return true;
}
