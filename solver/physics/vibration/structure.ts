// The deflection K u = f of a structure, and its modes K u = ω² M u.
import { SolveError } from '../../errors.ts';
import { assembleVolume } from '../../fem/assemble.ts';
import type { HeldSpace } from '../../fem/continuous.ts';
import { FAMILIES, functionsOf } from '../../fem/families.ts';
import { Sampler } from '../../fem/sampler.ts';
import { columnNorm, columnRange } from '../../linalg/dense/columns.ts';
import { denseMatrix, entryOf, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { addRows } from '../../linalg/dense/rows.ts';
import { lobpcg, lobpcgBytes } from '../../linalg/eigen/lobpcg.ts';
import { innerProducts, type Eigenmodes, type Pencil } from '../../linalg/eigen/pencil.ts';
import { shiftInvert, shiftInvertBytes, shiftInvertColumns } from '../../linalg/eigen/shift-invert.ts';
import { EntryList } from '../../linalg/sparse/entries.ts';
import { lowerBound } from '../../linalg/sparse/lists.ts';
import { sparseMatrix } from '../../linalg/sparse/matrix.ts';
import { sparseOperator } from '../../linalg/sparse/operator.ts';
import { ZERO } from '../../math/complex.ts';
import { vectorAt, type Vector } from '../../math/vector.ts';
import { NO_EFFORT, worseOf, type Effort } from '../../maxwell/systems.ts';
import type { DefiniteRequest } from '../../multilevel/definite/request.ts';
import { DefiniteSolver } from '../../multilevel/definite/solver.ts';
import { problemPattern } from '../../multilevel/problem.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { addWork, displacementSpace, elasticForm, type ElasticProblem } from './problem.ts';

export interface Modes {
  /** In hertz, rising. */
  frequencies: number[];
  /** A column each, with uᵀ M u = 1. */
  shapes: DenseMatrix;
  /** (∫ ρ u)² along each axis, and the mass of the whole, in kilograms. */
  effectiveMasses: Vector[];
  mass: number;
}

type Request = Pick<DefiniteRequest, 'method' | 'iteration' | 'resources'>;

/** For each unknown and solve: the mass matrix's products, and keeping the vectors orthogonal. */
const SEARCH_SECONDS = 3e-6;

export class Structure {
  readonly space: HeldSpace;
  readonly solver: DefiniteSolver;
  /** Those of the solver, the mass matrix and the search for modes. */
  readonly bytes: number;
  readonly seconds: number;
  /** The worst of any solve. */
  effort: Effort = NO_EFFORT;
  private readonly problem: ElasticProblem;
  private readonly count: number;
  private readonly iteration: Request['iteration'];

  /** It is to find `count` modes. */
  constructor(problem: ElasticProblem, count: number, request: Request) {
    const [{ model }, space] = [problem, displacementSpace(problem)];
    [this.problem, this.count, this.iteration, this.space] = [problem, count, request.iteration, space];
    const solves = count > 0 ? Math.ceil(shiftInvertColumns(count) / 2) : 1;
    const pattern = problemPattern(space, []);
    const besides = (search: typeof lobpcgBytes): number =>
      count > 0 ? 16 * pattern.columns.length + search(space.size, count) : 0;
    const resources = { ...request.resources, memoryBytes: request.resources.memoryBytes - besides(shiftInvertBytes) };
    this.solver = new DefiniteSolver({ ...request, resources, mesh: model.mesh, space, pattern, solves });
    const { method, bytes, seconds } = this.solver.plan;
    // Each thread keeps the reference matrices of the highest order, and about as much again for the others.
    const references = 16 * FAMILIES.displacement.entries.length * functionsOf(space, problem.order).length ** 2;
    this.bytes = bytes + besides(method === 'direct' ? shiftInvertBytes : lobpcgBytes) + resources.threads * references;
    this.seconds = seconds + (SEARCH_SECONDS * space.size * (solves - 1)) / resources.threads;
  }

  prepare(job: Job): Promise<void> {
    const form = elasticForm(this.problem.model, 'stiffness');
    return this.solver.prepare({ space: this.space, form, entries: new EntryList().all, symmetric: true }, job);
  }

  /** Under all the loads. The energy, fᵀu / 2, is in joules. */
  async deflect(job: Job): Promise<{ shape: DenseMatrix; energy: number }> {
    const { problem, space } = this;
    const [forces, shape] = [denseMatrix(space.size, 1), denseMatrix(space.size, 1)];
    for (const load of problem.loads) addWork(problem, load, new Sampler(problem.model.mesh, space), forces);
    shape.values.set(forces.values);
    const { residual, steps, history } = await this.solver.solve(shape, job);
    // The loads on a slender part are a tiny difference of its inner forces, so factors are judged against those.
    const share = steps > 0 ? 1 : columnNorm(forces, 0) / (columnNorm(forces, 0) + this.innerForce(shape) || 1);
    this.effort = worseOf(this.effort, {
      residual: share * residual,
      iterations: steps,
      ...(steps > 0 && { history }),
    });
    return { shape, energy: (await innerProducts(forces, shape, job.pool)).values[0] / 2 };
  }

  async findModes(job: Job): Promise<Modes> {
    const { problem, space } = this;
    const { values, vectors } = await this.search(job);
    const [inertia, sampler] = [denseMatrix(space.size, 3), new Sampler(problem.model.mesh, space)];
    const [mass] = [0, 1, 2].map((axis) => {
      const acceleration = vectorAt(
        [0, 1, 2].map((other) => Number(other === axis)),
        0,
      );
      return addWork(problem, { type: 'gravity', acceleration }, sampler, inertia, axis);
    });
    const shares = await innerProducts(inertia, vectors, job.pool);
    return {
      frequencies: values.map((value) => Math.sqrt(value) / (2 * Math.PI)),
      shapes: vectors,
      effectiveMasses: values.map((_, mode) =>
        vectorAt(
          [0, 1, 2].map((axis) => entryOf(shares, axis, mode).re ** 2),
          0,
        ),
      ),
      mass,
    };
  }

  /** The relative error that rounding leaves in the first of some shapes, from K⁻¹ K u − u. It grows as slenderness⁴. */
  async roundingIn(shapes: DenseMatrix, { pool }: Job): Promise<number> {
    const [{ solver, space }, shape] = [this, columnRange(shapes, 0, 1)];
    if (solver.plan.method !== 'direct') return 0;
    const [forces, error] = [denseMatrix(space.size, 1), denseMatrix(space.size, 1)];
    await solver.matrix.apply(shape, forces, pool);
    await solver.preconditioner.apply(forces, error, pool);
    await addRows([shape, 0], [error, 0], space.size, -1, pool);
    return columnNorm(error, 0) / (columnNorm(shape, 0) || 1);
  }

  /** ‖diag(K) u‖ */
  private innerForce(shape: DenseMatrix): number {
    const { size, rowStart, columns, values } = this.solver.assembled;
    let square = 0;
    for (let row = 0; row < size; row++)
      square += (values[2 * lowerBound(columns, row, rowStart[row], rowStart[row + 1])] * shape.values[2 * row]) ** 2;
    return Math.sqrt(square);
  }

  private async search(job: Job): Promise<Eigenmodes> {
    const { solver, space, count, iteration } = this;
    const matrix = sparseMatrix(solver.pattern);
    await assembleVolume(space, elasticForm(this.problem.model, 'mass'), matrix, portion(job, 0, 0.1));
    const pencil: Pencil = {
      stiffness: solver.matrix,
      mass: sparseOperator(matrix),
      real: true,
    };
    const [{ preconditioner }, rest, isDirect] = [solver, portion(job, 0.1, 1), solver.plan.method === 'direct'];
    const found = isDirect
      ? await shiftInvert(pencil, { count, shift: ZERO, inverse: preconditioner }, rest)
      : await lobpcg(pencil, { ...iteration, count, shift: 0, preconditioner }, rest);
    const { residual, steps, converged } = found;
    this.effort = worseOf(this.effort, { residual, iterations: isDirect ? 0 : steps });
    if (converged) return found;
    throw new SolveError({
      message:
        `The modes did not converge: after ${steps} steps the residual is ${residual.toExponential(1)}. Thin parts ` +
        'slow the iteration down. Raise solver.maxIterations or solver.tolerance, or set solver.method to "direct".',
      path: ['solver', 'method'],
    });
  }
}
