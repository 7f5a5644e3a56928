// One level of multigrid: its product without a matrix, its smoother and its vectors.
import { planCells, type CellPlan } from '../fem/cell-plan.ts';
import { addVolumeProduct } from '../fem/matrix-free.ts';
import type { Space } from '../fem/space.ts';
import { fillWithPhases } from '../linalg/dense/columns.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { Scratch } from '../linalg/dense/scratch.ts';
import { addEntriesProduct } from '../linalg/sparse/entries.ts';
import { clearValues } from '../parallel/clear.ts';
import type { Pool } from '../parallel/pool.ts';
import { computeBlocks, layOutBlocks, type Blocks } from './blocks.ts';
import type { Problem } from './problem.ts';
import { relax, type Work } from './relaxation.ts';
import type { Smoothing } from './smoothing.ts';

/** The power method comes from below, and this many steps leave it short by less than the margin. */
const POWER = { steps: 10, margin: 1.15 };

const plans = new WeakMap<Space, CellPlan>();

export class Level {
  readonly size: number;
  private readonly free: number;
  private readonly memory = [new Scratch(), new Scratch(), new Scratch(), new Scratch()];
  private state?: { problem: Problem; plan: CellPlan };
  private blocks?: Blocks;
  /** a and b of each step of `relax`. */
  private steps: { inertia: number; weight: number }[] = [];

  /** Only the first `free` unknowns are smoothed. */
  constructor(size: number, free = size) {
    this.size = size;
    this.free = free;
  }

  /** Every problem has the same space. Without `smoothing`, the level can only multiply. */
  async prepare(problem: Problem, smoothing: Smoothing | undefined, pool: Pool): Promise<void> {
    const { space, form } = problem;
    const plan = plans.get(space) ?? (await planCells(form.mesh, space, pool));
    plans.set(space, plan);
    this.state = { problem, plan };
    if (!smoothing) return;
    const { smoother, sweeps, damping } = smoothing;
    this.blocks ??= layOutBlocks(space, this.free, smoother === 'jacobi');
    await computeBlocks(this.blocks, plan, problem, pool);
    const largest = smoother === 'jacobi' ? undefined : await this.largestEigenvalue(this.blocks, pool);
    // Chebyshev's polynomials of the fourth kind need no lower bound (Lottes, Numer. Linear Algebra Appl. 30, 2023).
    this.steps = Array.from({ length: sweeps }, (_, i) =>
      largest === undefined
        ? { inertia: 0, weight: damping }
        : { inertia: Math.max(0, 2 * i - 1) / (2 * i + 3), weight: (8 * i + 4) / ((2 * i + 3) * largest) },
    );
  }

  /** The same memory each time. */
  work(columns: number): Work {
    const [solution, residual, change] = this.memory.slice(1).map((scratch) => scratch.matrix(this.size, columns));
    return {
      solution,
      residual,
      change,
      potentials: this.memory[0].matrix(this.blocks?.potentials.count ?? 0, columns),
    };
  }

  /** y ← y + factor · A x. See `addVolumeProduct` for `rough`. */
  async addProduct(factor: number, x: DenseMatrix, y: DenseMatrix, rough: boolean, pool: Pool): Promise<void> {
    if (!this.state) throw new Error('The level has no problem to multiply with.');
    const { problem, plan } = this.state;
    const { cellMedium, media } = problem.form;
    await addVolumeProduct({ plan, cellMedium, media, factor, x, y, rough }, pool);
    addEntriesProduct(problem.entries, factor, x, y);
  }

  /** Improves the solution. The residual lags behind by the last change, until `settle`. */
  async smooth(work: Work, pool: Pool): Promise<void> {
    for (const [i, step] of this.steps.entries()) {
      if (i > 0) await this.settle(work, pool);
      await relax({ blocks: this.blocks as Blocks, work, ...step }, pool);
    }
  }

  settle({ change, residual }: Work, pool: Pool): Promise<void> {
    return this.addProduct(-1, change, residual, true, pool);
  }

  /** Of M A, where M is what `relax` applies. Σ |r_i (M r)_i| serves as the square of a norm. */
  private async largestEigenvalue(blocks: Blocks, pool: Pool): Promise<number> {
    const work = this.work(1);
    const [r, d] = [work.residual.values, work.change.values];
    fillWithPhases(work.residual, 0);
    const norms: number[] = [];
    for (let step = 0; step <= POWER.steps; step++) {
      if (step > 0) await clearValues(r, pool).then(() => this.settle(work, pool));
      await relax({ blocks, work, inertia: 0, weight: 1 }, pool);
      if (step < POWER.steps - 1) continue;
      let sum = 0;
      for (let at = 0; at < r.length; at += 2)
        sum += Math.sqrt((r[at] ** 2 + r[at + 1] ** 2) * (d[at] ** 2 + d[at + 1] ** 2));
      norms.push(Math.sqrt(sum));
    }
    return (POWER.margin * norms[1]) / norms[0] || 1;
  }
}
