// Solves Gᵀ Y G φ = b, the conservation of conduction and displacement current together.
import type { Gradients } from '../../fem/gradients.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { multiplySparse } from '../../linalg/sparse/multiply.ts';
import { Congruence } from '../../linalg/sparse/real-map.ts';
import { addMultiple } from '../../math/complex-array.ts';
import { ONE } from '../../math/complex.ts';
import type { DefinitePlan, DefiniteRequest } from '../../multilevel/definite/request.ts';
import { DefiniteSolver } from '../../multilevel/definite/solver.ts';
import { quietJob, type Job } from '../../parallel/job.ts';
import { diagonalSizes } from './diagonal.ts';

/** What is left of the divergence must be well below what the solve for the curl is to leave. */
const [SHARE, LEAST_TOLERANCE] = [1e-3, 1e-12];
/** Rows are judged together if their diagonal entries lie within so many decades. */
const DECADES = 4;
const MOST_PASSES = 8;

export class PotentialSolver {
  readonly gradients: Congruence;
  /** There is none if the mesh has no free vertex. */
  private readonly solver?: DefiniteSolver;
  private readonly tolerance: number;
  private own?: SparseMatrix;

  constructor(request: DefiniteRequest & { pattern: SparsePattern }, { potentials, map }: Gradients) {
    this.tolerance = Math.max(LEAST_TOLERANCE, SHARE * request.iteration.tolerance);
    this.gradients = new Congruence(request.pattern, map);
    const iteration = { ...request.iteration, tolerance: this.tolerance };
    const own = { ...request, space: potentials, pattern: this.gradients.pattern, iteration, solves: 4 };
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

  /**
   * Replaces the right sides by the solutions. An iteration's norm overlooks the air beside a conductor, or the conductor
   * beside a large voltage. So it is repeated for the rows that are not yet right in their own measure.
   */
  async solve(x: DenseMatrix, { pool }: Job): Promise<void> {
    const { solver } = this;
    if (!solver) return;
    if (solver.plan.method === 'direct') return void (await solver.solve(x, quietJob(pool)));
    const change = denseMatrix(x.rows, 1);
    for (let j = 0; j < x.columns; j++) {
      const [b, solution] = [columnValues(x, j).slice(), columnValues(x, j).fill(0)];
      for (let pass = 0; pass < MOST_PASSES && this.findShortfall(b, solution, change.values); pass++) {
        await solver.solve(change, quietJob(pool));
        addMultiple(solution, ONE, change.values);
      }
    }
  }

  /** Sets r to the residual in the rows that need more work, and to zero in the others. Says whether there are any. */
  private findShortfall(b: Float64Array, x: Float64Array, r: Float64Array): boolean {
    const diagonal = diagonalSizes(this.matrix);
    const classes = diagonal.map((size) => Math.floor(Math.log10(size) / DECADES));
    const excesses = new Map<number, number>();
    multiplySparse(this.matrix, x, r);
    r.forEach((image, at) => {
      r[at] = b[at] - image;
      const excess = r[at] ** 2 - (this.tolerance * (Math.abs(b[at]) + diagonal[at >> 1] * Math.abs(x[at]))) ** 2;
      excesses.set(classes[at >> 1], (excesses.get(classes[at >> 1]) ?? 0) + excess);
    });
    r.forEach((value, at) => (r[at] = (excesses.get(classes[at >> 1]) ?? 0) > 0 ? value : 0));
    return r.some((value) => value !== 0);
  }
}
