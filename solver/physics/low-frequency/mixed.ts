// The mixed form of a lossless problem, after D. Li, C. Greif and D. Schötzau, "Parallel numerical solution of the
// time-harmonic Maxwell equations in mixed form" (2012). A multiplier p keeps div εu = 0, so k may fall to zero:
//
//   | K − k²M   M G | | u |   | f |                         | K + (w − k²) M                |
//   | Gᵀ M       0  | | p | = | g |     preconditioned by   |                  Gᵀ M G / w   |
//
// MINRES then needs about five steps on any mesh. The paper has w = 1, which suits a vacuum of size 2. In general w should
// be a few times below the lowest k² at which the model resonates.
import type { Gradients } from '../../fem/gradients.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { copyRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { mixColumns } from '../../linalg/krylov/columnwise.ts';
import type { Convergence } from '../../linalg/krylov/iteration.ts';
import { KrylovSolver } from '../../linalg/krylov/solve.ts';
import type { Operator } from '../../linalg/operator.ts';
import { sparseMatrix, type SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { mapBlock, multiplyBlock } from '../../linalg/sparse/operator.ts';
import { Congruence } from '../../linalg/sparse/real-map.ts';
import type { DefinitePlan, DefiniteRequest } from '../../multilevel/definite/request.ts';
import { DefiniteSolver } from '../../multilevel/definite/solver.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';

/** MINRES takes the blocks' inverses to be exact, and loses steps unless their error is this share of its own. */
const INNER_SHARE = 1e-2;
const LEAST_TOLERANCE = 1e-13;
const USUAL_STEPS = 6;

export interface MixedProblem {
  /** Both are real. */
  stiffness: SparseMatrix;
  mass: SparseMatrix;
  /** k², and w, which is larger. */
  square: number;
  weight: number;
}

export class MixedSolver {
  readonly plan: DefinitePlan;
  /** The most steps of an inner solve since `prepare`: for the field, and for the multiplier. */
  readonly innerSteps = [0, 0];
  private readonly iteration: DefiniteRequest['iteration'];
  private readonly gradients: Congruence;
  private readonly blocks: DefiniteSolver[];
  private readonly krylov = new KrylovSolver();
  private readonly memory = [0, 1, 2, 3].map(() => new Scratch());
  private matrices?: SparseMatrix[];
  private problem?: MixedProblem;

  constructor(request: DefiniteRequest, { potentials, map }: Gradients) {
    const { tolerance, mostSteps } = (this.iteration = request.iteration);
    const iteration = { tolerance: Math.max(LEAST_TOLERANCE, INNER_SHARE * tolerance), mostSteps };
    const inner = { ...request, iteration, solves: USUAL_STEPS };
    const field = new DefiniteSolver(inner);
    this.gradients = new Congruence(field.pattern, map);
    const multiplier = new DefiniteSolver({ ...inner, space: potentials, pattern: this.gradients.pattern });
    this.blocks = [field, multiplier];
    const [bytes, seconds] = (['bytes', 'seconds'] as const).map((key) => field.plan[key] + multiplier.plan[key]);
    this.plan = { ...field.plan, bytes, seconds };
  }

  async prepare(problem: MixedProblem, job: Job): Promise<void> {
    const { stiffness, mass, square, weight } = (this.problem = problem);
    const [first, second] = (this.matrices ??= this.blocks.map(({ pattern }) => sparseMatrix(pattern)));
    first.values.forEach((_, at) => (first.values[at] = stiffness.values[at] + (weight - square) * mass.values[at]));
    this.gradients.multiply(mass, second);
    second.values.forEach((value, at) => (second.values[at] = value / weight));
    await this.blocks[0].prepare(first, portion(job, 0, 0.8));
    await this.blocks[1].prepare(second, portion(job, 0.8, 1));
    this.innerSteps.fill(0);
  }

  /** Replaces f by u, and g by p. */
  async solve([field, multiplier]: DenseMatrix[], job: Job): Promise<Convergence> {
    const size = field.rows + multiplier.rows;
    const [b, x] = [0, 1].map(() => denseMatrix(size, field.columns));
    await this.join([field, multiplier], b, job.pool);
    const matrix: Operator = { size, apply: (...given) => this.multiply(...given) };
    const preconditioner: Operator = { size, apply: (...given) => this.precondition(...given) };
    const settings = { ...this.iteration, method: 'minres', norm: 'preconditioned' } as const;
    const convergence = await this.krylov.solveSystem({ matrix, preconditioner }, b, x, settings, job);
    await this.split(x, [field, multiplier], job.pool);
    return convergence;
  }

  private async multiply(x: DenseMatrix, y: DenseMatrix, pool: Pool): Promise<void> {
    const { stiffness, mass, square } = this.problem as MixedProblem;
    const [u, p, sum, image] = this.parts(x.columns);
    await this.split(x, [u, p], pool);
    await mapBlock({ map: this.gradients.map, x: p, y: sum }, pool);
    await mixColumns(-square, u, 1, sum, pool);
    await multiplyBlock(mass, u, image, pool);
    await mapBlock({ map: this.gradients.transposed, x: image, y: p }, pool);
    await multiplyBlock(mass, sum, image, pool);
    await multiplyBlock(stiffness, u, sum, pool);
    await mixColumns(1, image, 1, sum, pool);
    await this.join([sum, p], y, pool);
  }

  private async precondition(b: DenseMatrix, x: DenseMatrix, pool: Pool): Promise<void> {
    const parts = this.parts(b.columns);
    await this.split(b, parts, pool);
    for (const [i, block] of this.blocks.entries())
      this.innerSteps[i] = Math.max(this.innerSteps[i], (await block.solve(parts[i], quietJob(pool))).steps);
    await this.join(parts, x, pool);
  }

  /** Room for a field, a multiplier and two more fields. */
  private parts(columns: number): DenseMatrix[] {
    return this.memory.map((scratch, i) => scratch.matrix(this.blocks[Number(i === 1)].pattern.size, columns));
  }

  private async split(whole: DenseMatrix, [u, p]: DenseMatrix[], pool: Pool): Promise<void> {
    await copyRows([whole, 0], [u, 0], u.rows, pool);
    await copyRows([whole, u.rows], [p, 0], p.rows, pool);
  }

  private async join([u, p]: DenseMatrix[], whole: DenseMatrix, pool: Pool): Promise<void> {
    await copyRows([u, 0], [whole, 0], u.rows, pool);
    await copyRows([p, 0], [whole, u.rows], p.rows, pool);
  }
}
