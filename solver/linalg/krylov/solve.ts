// Solves A X = B by iteration, for as many columns at a time as the memory allows.
//
//   await new KrylovSolver().solveSystem({ matrix, preconditioner }, b, x, { method: 'cg', tolerance, mostSteps }, job);
//
// An inner iteration takes a solver of its own, and `quietJob(pool)`.
import { portion, type Job } from '../../parallel/job.ts';
import { columnRange } from '../dense/columns.ts';
import { Compressor } from '../dense/compress.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { Scratch } from '../dense/scratch.ts';
import { conjugateGradients } from './conjugate-gradients.ts';
import { diagonal, identity, part, place, scaledColumns, zeros } from './coordinates.ts';
import { iterateGmres } from './gmres.ts';
import type { Convergence, IterationSettings, LinearSystem, RecurrenceSettings } from './iteration.ts';
import { minres } from './minres.ts';
import { Monitor } from './monitor.ts';
import { iteratePlainly } from './plain.ts';
import { runRecurrence } from './recurrence.ts';
import { findSideBasis, type SideBasis } from './sides.ts';
import { clearVectors, combineVectors, reciprocals, someRows, vectorNorms, vectorsOf } from './vectors.ts';
import { Workspace } from './workspace.ts';

/** Fewer right sides are not worth compressing. */
const LEAST_COMPRESSED = 8;

/** Solutions of which more than the tails is wanted. */
export interface WholeSolutions {
  columns: number[];
  into: DenseMatrix;
}

interface Solve {
  system: LinearSystem;
  sides: DenseMatrix;
  norms: Float64Array;
  /** If there is one, its vectors are solved for in place of the sides. */
  basis?: SideBasis;
  /** Where the solutions go. Without it, each group's lie in the workspace until they have been handed to `take`. */
  solution?: DenseMatrix;
  /** Solutions X add X W to those of the sides from `firstSide` on. */
  take?: (solutions: DenseMatrix, weights: DenseMatrix, firstSide: number) => Promise<void>;
}

/** Keeps its workspace from one solve to the next. One solve at a time: an inner iteration needs a solver of its own. */
export class KrylovSolver {
  private readonly memory = new Scratch();
  private readonly sidesCopy = new Scratch();
  private readonly compressor = new Compressor();

  /** Sets x, whatever it held unless the start is `warm`. A stall is reported, not thrown. */
  async solveSystem(
    system: LinearSystem,
    b: DenseMatrix,
    x: DenseMatrix,
    settings: IterationSettings | RecurrenceSettings,
    job: Job,
  ): Promise<Convergence> {
    if (isRecurrence(settings)) {
      const method = settings.method === 'minres' ? minres : conjugateGradients;
      const { residuals, history } = await runRecurrence(
        method,
        { system, settings, solution: x },
        b,
        this.memory,
        job,
      );
      return convergenceOf(residuals, history, settings.tolerance);
    }
    const norms = await vectorNorms(vectorsOf(b), job.pool);
    return this.solveGroups({ system, sides: b, norms, solution: x }, settings, job);
  }

  /**
   * For right sides that are zero but for their last rows, which `sides` holds and keeps. Sets `tails` to the last rows
   * of every solution, and `whole.into` to the first rows of those listed. The three lie apart, in shared memory.
   * If the sides were compressed, the residual is an upper bound.
   */
  async solveSides(
    system: LinearSystem,
    sides: DenseMatrix,
    tails: DenseMatrix,
    whole: WholeSolutions,
    settings: IterationSettings,
    job: Job,
  ): Promise<Convergence> {
    const { pool } = job;
    const norms = await vectorNorms(vectorsOf(sides), pool);
    let basis: SideBasis | undefined;
    if (sides.columns >= LEAST_COMPRESSED && norms.every(Number.isFinite)) {
      const room =
        tails.rows >= sides.rows
          ? { ...sides, values: tails.values }
          : this.sidesCopy.matrix(sides.rows, sides.columns);
      basis = await findSideBasis({ sides, norms, room }, settings.tolerance, this.compressor, portion(job, 0, 0));
    }
    const heads = vectorsOf(columnRange(whole.into, 0, whole.columns.length));
    await clearVectors(vectorsOf(tails), pool);
    await clearVectors(heads, pool);
    const take: Solve['take'] = async (solutions, weights, firstSide) => {
      const all = vectorsOf(solutions);
      const y = vectorsOf(columnRange(tails, firstSide, weights.columns));
      await combineVectors({ x: someRows(all, all.rows - y.rows, y.rows), weights, beta: 1, y }, pool);
      const listed = zeros(weights.rows, heads.columns);
      whole.columns.forEach((side, j) => {
        const column = side - firstSide;
        if (column >= 0 && column < weights.columns) place(listed, columnRange(weights, column, 1), 0, j);
      });
      if (listed.values.some((weight) => weight !== 0))
        await combineVectors({ x: someRows(all, 0, heads.rows), weights: listed, beta: 1, y: heads }, pool);
    };
    return this.solveGroups({ system, sides, norms, basis, take }, settings, job);
  }

  private async solveGroups(solve: Solve, settings: IterationSettings, job: Job): Promise<Convergence> {
    const { system, norms, basis } = solve;
    const vectors = basis?.vectors ?? solve.sides;
    if (vectors.columns === 0) return { converged: true, steps: 0, residual: 0, worstColumn: 0, history: [0] };
    const workspace = new Workspace(this.memory, system.matrix.size, vectors.columns, !solve.solution, settings);
    const iterate = settings.method === 'plain' ? iteratePlainly : iterateGmres;
    // With a basis, every group adds to the residual of every side, and the triangle inequality bounds the sum.
    const residuals = basis?.errors.slice() ?? new Float64Array(norms.length);
    const groups = Math.ceil(vectors.columns / workspace.width);
    let history: number[] = [];
    for (let index = 0; index < groups; index++) {
      const first = index * workspace.width;
      const count = Math.min(workspace.width, vectors.columns - first);
      const mixture = basis
        ? part(basis.coefficients, count, norms.length, first)
        : diagonal(reciprocals(norms.subarray(first, first + count)));
      const firstSide = basis ? 0 : first;
      const spent = residuals.subarray(firstSide, firstSide + mixture.columns);
      const allowed = allowance(spent, basis ? groups - index : 1, residuals, settings.tolerance);
      const monitor = new Monitor(allowed, settings, portion(job, index / groups, (index + 1) / groups));
      const sides = columnRange(vectors, first, count);
      const solution = solve.solution
        ? columnRange(solve.solution, first, count)
        : columnRange(workspace.solution, 0, count);
      const reached = await iterate({ system, sides, solution, mixture, allowed, monitor, workspace, pool: job.pool });
      reached.forEach((residual, j) => (spent[j] += residual));
      if (monitor.history.length > history.length) history = monitor.history;
      await solve.take?.(solution, basis ? scaledColumns(mixture, norms) : identity(count), firstSide);
    }
    return convergenceOf(residuals, history, settings.tolerance);
  }
}

function isRecurrence(settings: IterationSettings | RecurrenceSettings): settings is RecurrenceSettings {
  return settings.method !== 'gmres' && settings.method !== 'plain';
}

function convergenceOf(residuals: Float64Array, history: number[], tolerance: number): Convergence {
  const worstColumn = worstOf(residuals);
  const residual = residuals[worstColumn] ?? 0;
  return { converged: residual <= tolerance, steps: history.length - 1, residual, worstColumn, history };
}

/** An even share of what each side has left. Once the solve has failed, the later groups need only do as well. */
function allowance(spent: Float64Array, shares: number, residuals: Float64Array, tolerance: number): Float64Array {
  const worst = residuals[worstOf(residuals)];
  if (worst > tolerance) return spent.map(() => worst / shares);
  return spent.map((residual) => Math.max(tolerance - residual, Number.EPSILON * tolerance) / shares);
}

function worstOf(residuals: Float64Array): number {
  const broken = residuals.findIndex(Number.isNaN);
  return broken >= 0 ? broken : residuals.reduce((worst, value, j) => (value > residuals[worst] ? j : worst), 0);
}
