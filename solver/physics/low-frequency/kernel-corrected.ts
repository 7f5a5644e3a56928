// Multilevel solvers for A = K + M_κ, after O. V. Nechaev, E. P. Shurina and M. A. Botchev, "Multilevel iterative solvers
// for the edge finite element solution of the 3D Maxwell equation" (2006). Gradients feel only the small κ, so a Krylov
// method hardly sees them, and they get a solve of their own. The subspaces are
//
//   N   the gradients, with the matrix Gᵀ M_κ G      N₁   those of the vertices      H   all but the higher gradients
//
//   two-level     a correction in N, and then a loose solve in the whole space
//   alternating   a correction in H, and then one in N, which is the two-level method again, with N₁
//   gcr           those two corrections in turn, as the preconditioner of GCR
import type { Gradients } from '../../fem/gradients.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { bicgstab } from '../../linalg/krylov/bicgstab.ts';
import { mixColumns } from '../../linalg/krylov/columnwise.ts';
import { gcr } from '../../linalg/krylov/gcr.ts';
import type { Convergence, IterationSettings, LinearSystem } from '../../linalg/krylov/iteration.ts';
import { Monitor } from '../../linalg/krylov/monitor.ts';
import type { Operator } from '../../linalg/operator.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { mapBlock, multiplyBlock } from '../../linalg/sparse/operator.ts';
import { Congruence } from '../../linalg/sparse/real-map.ts';
import { lengthOf } from '../../math/complex-array.ts';
import { quietJob, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { jacobi } from './diagonal.ts';
import { higherPotential, selection } from './selection.ts';

export type KernelAlgorithm = 'two-level' | 'alternating' | 'gcr';
type Limits = Pick<IterationSettings, 'tolerance' | 'mostSteps'>;

/** What a correction and a loose solve leave of their residuals, and the bounds where that adapts. */
const [CORRECTION, LOOSE, TIGHTEST] = [0.1, 0.9, 0.01];
/** A round that leaves more than this has gained nothing. */
const STALLED = 0.95;
const [MOST_INNER_STEPS, MOST_INNER_ROUNDS, RESTART] = [1000, 30, 10];

/** A matrix, with BiCGSTAB on its diagonal. */
class Level {
  /** Of BiCGSTAB, since `prepare`. */
  steps = 0;
  /** The entries that all products with the matrix have read. */
  work = 0;
  readonly operator: Operator;
  /** A right side, its solution, a residual and a change of the solution. */
  readonly vectors: DenseMatrix[];
  private readonly memory = new Scratch();
  private readonly system: LinearSystem;

  constructor(matrix: SparseMatrix) {
    this.vectors = [0, 1, 2, 3].map(() => denseMatrix(matrix.size, 1));
    const apply: Operator['apply'] = (x, y, pool) => {
      this.work += matrix.columns.length;
      return multiplyBlock(matrix, x, y, pool);
    };
    this.operator = { size: matrix.size, apply };
    this.system = { matrix: this.operator, preconditioner: jacobi(matrix) };
  }

  async solve(b: DenseMatrix, x: DenseMatrix, tolerance: number, pool: Pool): Promise<void> {
    const limits = { tolerance, mostSteps: MOST_INNER_STEPS };
    this.steps += (await bicgstab(this.system, [b, x], limits, this.memory, pool)).steps;
  }

  /** x ← x + M (b − A x) for each stage M in turn, again and again. */
  async repeat(stages: Stage[], [b, x]: DenseMatrix[], limits: Limits, job: Job): Promise<Convergence> {
    const [{ pool }, [, , r, change], side] = [job, this.vectors, lengthOf(b.values)];
    const monitor = new Monitor(Float64Array.of(limits.tolerance), { ...limits, method: 'gmres' }, job);
    const shares = stages.map(() => CORRECTION);
    x.values.fill(0);
    r.values.set(b.values);
    let [residual, loosest] = [Number(side > 0), LOOSE];
    monitor.record(Float64Array.of(residual));
    while (residual > limits.tolerance && !monitor.shouldStop()) {
      const atStart = residual;
      for (const [i, stage] of stages.entries()) {
        await stage(r, change, { left: Math.max(TIGHTEST, shares[i]), loosest }, pool);
        await mixColumns(1, change, 1, x, pool);
        await this.operator.apply(x, r, pool);
        await mixColumns(1, b, -1, r, pool);
        const before = residual;
        residual = lengthOf(r.values) / side;
        shares[i] = residual / before || CORRECTION;
      }
      // Loose stages can undo each other for ever.
      if (residual > STALLED * atStart) loosest = Math.max(TIGHTEST, loosest / 2);
      monitor.record(Float64Array.of(residual));
    }
    const { steps, history } = monitor;
    return { converged: residual <= limits.tolerance, steps, residual, worstColumn: 0, history };
  }

  /** The paper's first algorithm. */
  twoLevel(kernel: Subspace, vectors: DenseMatrix[], limits: Limits, job: Job): Promise<Convergence> {
    const stages: Stage[] = [
      (r, z, { loosest }, pool) => kernel.correct(r, z, Math.min(CORRECTION, loosest), pool),
      (r, z, { loosest }, pool) => this.solve(r, z, loosest, pool),
    ];
    return this.repeat(stages, vectors, limits, job);
  }
}

/** Sets z to a correction for r. It hears what share of the residual it `left` last time, and the loosest tolerance allowed. */
type Stage = (r: DenseMatrix, z: DenseMatrix, shares: { left: number; loosest: number }, pool: Pool) => Promise<void>;

/** The range of P, with the matrix Pᵀ A P. */
class Subspace extends Level {
  private readonly product: Congruence;
  readonly inner?: Subspace;

  /** With a subspace of its own, it is solved by the two-level method. */
  constructor(product: Congruence, given: SparseMatrix, inner?: Congruence) {
    const matrix = sparseMatrix(product.pattern);
    product.multiply(given, matrix);
    super(matrix);
    this.product = product;
    this.inner = inner && new Subspace(inner, matrix);
  }

  async correct(r: DenseMatrix, z: DenseMatrix, tolerance: number, pool: Pool): Promise<void> {
    const [b, x] = this.vectors;
    await mapBlock({ map: this.product.transposed, x: r, y: b }, pool);
    if (!this.inner) await this.solve(b, x, tolerance, pool);
    else await this.twoLevel(this.inner, [b, x], { tolerance, mostSteps: MOST_INNER_ROUNDS }, quietJob(pool));
    await mapBlock({ map: this.product.map, x, y: z }, pool);
  }
}

export class KernelCorrected {
  private readonly algorithm: KernelAlgorithm;
  private readonly products: { kernel: Congruence; vertices?: Congruence; rotational?: Congruence };
  private readonly memory = new Scratch();
  private levels?: { whole: Level; kernel: Subspace; rotational?: Subspace };

  constructor(pattern: SparsePattern, { map, vertexCount }: Gradients, algorithm: KernelAlgorithm) {
    const kernel = new Congruence(pattern, map);
    const isRotational = (row: number): boolean => higherPotential({ map, vertexCount }, row) < 0;
    const vertices = selection(map.columns, (potential) => potential < vertexCount);
    this.algorithm = algorithm;
    this.products = {
      kernel,
      ...(algorithm !== 'two-level' && {
        vertices: new Congruence(kernel.pattern, vertices),
        rotational: new Congruence(pattern, selection(pattern.size, isRotational)),
      }),
    };
  }

  /** The steps of BiCGSTAB in each space since `prepare`. */
  get steps(): Record<'whole' | 'kernel' | 'rotational', number> {
    const { whole, kernel, rotational } = this.ready;
    return { whole: whole.steps, kernel: kernel.steps, rotational: rotational?.steps ?? 0 };
  }

  /** The entries of all the matrices that it has read since then. */
  get work(): number {
    const { whole, kernel, rotational } = this.ready;
    return [whole, kernel, kernel.inner, rotational].reduce((sum, level) => sum + (level?.work ?? 0), 0);
  }

  /** `mass` is the matrix without K, whose rounding errors would swamp it. */
  prepare(matrix: SparseMatrix, mass: SparseMatrix): void {
    const { kernel, vertices, rotational } = this.products;
    this.levels = {
      whole: new Level(matrix),
      kernel: new Subspace(kernel, mass, vertices),
      rotational: rotational && new Subspace(rotational, matrix),
    };
  }

  /** For one column. */
  solve(b: DenseMatrix, x: DenseMatrix, limits: Limits, job: Job): Promise<Convergence> {
    const { whole, kernel, rotational } = this.ready;
    if (!rotational) return whole.twoLevel(kernel, [b, x], limits, job);
    const spaces = [rotational, kernel];
    const stageIn =
      (space: Subspace): Stage =>
      (r, z, { left, loosest }, pool) =>
        space.correct(r, z, Math.min(left, loosest), pool);
    if (this.algorithm === 'alternating') return whole.repeat(spaces.map(stageIn), [b, x], limits, job);
    let step = 0;
    const preconditioner: Operator = {
      size: b.rows,
      apply: (r, z, pool) => spaces[step++ % 2].correct(r, z, CORRECTION, pool),
    };
    const system = { matrix: whole.operator, preconditioner };
    return gcr(system, [b, x], { ...limits, restart: RESTART }, this.memory, job);
  }

  private get ready(): NonNullable<KernelCorrected['levels']> {
    if (!this.levels) throw new Error('The solver has no matrix yet.');
    return this.levels;
  }
}
