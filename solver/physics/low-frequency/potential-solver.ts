// Solves Gᵀ Y G φ = b, the conservation of conduction and displacement current together.
import type { Gradients } from '../../fem/gradients.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { columnRange } from '../../linalg/krylov/group.ts';
import { KrylovSolver } from '../../linalg/krylov/solve.ts';
import type { Operator } from '../../linalg/operator.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { Congruence } from '../../linalg/sparse/real-map.ts';
import { lengthOf } from '../../math/complex-array.ts';
import type { DefinitePlan, DefiniteRequest } from '../../multilevel/definite/request.ts';
import { DefiniteSolver } from '../../multilevel/definite/solver.ts';
import { quietJob, type Job } from '../../parallel/job.ts';
import { requireConvergence } from './curl-solvers.ts';
import { diagonalSizes } from './diagonal.ts';

/** What is left of the divergence must be well below what the solve for the curl is to leave. */
const [SHARE, LEAST_TOLERANCE] = [1e-3, 1e-12];
const BASIS_VECTORS = 100;

export class PotentialSolver {
  readonly gradients: Congruence;
  /** There is none if the mesh has no free vertex. */
  private readonly solver?: DefiniteSolver;
  private readonly iteration: DefiniteRequest['iteration'];
  private readonly krylov = new KrylovSolver();
  private own?: SparseMatrix;

  constructor(request: DefiniteRequest & { pattern: SparsePattern }, { potentials, map }: Gradients) {
    const { tolerance, mostSteps } = request.iteration;
    this.iteration = { tolerance: Math.max(LEAST_TOLERANCE, SHARE * tolerance), mostSteps };
    this.gradients = new Congruence(request.pattern, map);
    const own = { ...request, space: potentials, pattern: this.gradients.pattern, solves: 2 };
    if (potentials.size > 0) this.solver = new DefiniteSolver(own);
  }

  get cost(): Pick<DefinitePlan, 'bytes' | 'seconds'> {
    return this.solver?.plan ?? { bytes: 0, seconds: 0 };
  }

  get matrix(): SparseMatrix {
    return (this.own ??= sparseMatrix(this.gradients.pattern));
  }

  async prepare(admittance: SparseMatrix, job: Job): Promise<void> {
    this.gradients.multiply(admittance, this.matrix);
    await this.solver?.prepare(this.matrix, job);
  }

  /** Replaces the right sides by the solutions. */
  async solve(x: DenseMatrix, { pool }: Job): Promise<void> {
    const { solver } = this;
    if (solver?.plan.method === 'direct') await solver.solve(x, quietJob(pool));
    else
      for (let j = 0; solver && j < x.columns; j++)
        if (lengthOf(columnValues(x, j)) > 0) await this.iterate(solver, columnRange(x, j, 1), quietJob(pool));
  }

  /** A residual in amperes overlooks the air beside a conductor, and one in volts the conductor. So it is weighed in both. */
  private async iterate(solver: DefiniteSolver, x: DenseMatrix, job: Job): Promise<void> {
    const [diagonal, size] = [diagonalSizes(this.matrix), x.rows];
    const [amperes, volts] = [x.values, x.values.map((value, at) => value / diagonal[at >> 1])].map(lengthOf);
    const weights = diagonal.map((entry) => 1 / amperes + 1 / (entry * volts));
    const [b, plain] = [0, 1].map(() => denseMatrix(size, 1));
    const weigh = (from: DenseMatrix, to: DenseMatrix): void =>
      from.values.forEach((value, at) => (to.values[at] = value * weights[at >> 1]));
    const matrix: Operator = {
      size,
      async apply(given, image, pool) {
        await solver.matrix.apply(given, image, pool);
        weigh(image, image);
      },
    };
    const preconditioner: Operator = {
      size,
      apply(residual, change, pool) {
        residual.values.forEach((value, at) => (plain.values[at] = value / weights[at >> 1]));
        return solver.preconditioner.apply(plain, change, pool);
      },
    };
    weigh(x, b);
    const settings = { ...this.iteration, mostColumns: 1, basisBytes: 16 * BASIS_VECTORS * size };
    const system = { matrix, preconditioner };
    requireConvergence(await this.krylov.solveSystem(system, b, x, { ...settings, method: 'gmres' }, job), settings);
  }
}
