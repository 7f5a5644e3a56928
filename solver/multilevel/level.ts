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
import { layOutBlocks, type Blocks } from './block-layout.ts';
import { computeBlocks } from './blocks.ts';
import type { Problem } from './problem.ts';
import { relax, type Work } from './relaxation.ts';
import type { Smoothing } from './smoothing.ts';

/** The search for the largest eigenvalue: plain steps, then filters of some degree, until it grows by less than the margin. */
const SEARCH = { steps: 4, degree: 7, filters: 4, margin: 1.1 };

type Steps = { inertia: number; weight: number }[];

/** Chebyshev's polynomials of the fourth kind need no lower bound (Lottes, arXiv:2202.08830). */
function chebyshevSteps(degree: number, largest: number): Steps {
  return Array.from({ length: degree }, (_, i) => ({
    inertia: Math.max(0, 2 * i - 1) / (2 * i + 3),
    weight: (8 * i + 4) / ((2 * i + 3) * largest),
  }));
}

const plans = new WeakMap<Space, CellPlan>();

export class Level {
  readonly size: number;
  private readonly free: number;
  private readonly memory = [new Scratch(), new Scratch(), new Scratch(), new Scratch()];
  private state?: { problem: Problem; plan: CellPlan };
  private blocks?: Blocks;
  /** a and b of each step of `relax`. */
  private steps: Steps = [];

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
    this.blocks ??= layOutBlocks(plan, this.free, smoother === 'jacobi');
    await computeBlocks(this.blocks, plan, problem, pool);
    this.steps =
      smoother === 'jacobi'
        ? Array.from({ length: sweeps }, () => ({ inertia: 0, weight: damping }))
        : chebyshevSteps(sweeps, SEARCH.margin * (await this.largestEigenvalue(pool)));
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
  smooth(work: Work, pool: Pool): Promise<void> {
    return this.smoothBy(this.steps, work, pool);
  }

  settle({ change, residual }: Work, pool: Pool): Promise<void> {
    return this.addProduct(-1, change, residual, true, pool);
  }

  private async smoothBy(steps: Steps, work: Work, pool: Pool): Promise<void> {
    for (const [i, step] of steps.entries()) {
      if (i > 0) await this.settle(work, pool);
      await relax({ blocks: this.blocks as Blocks, work, ...step }, pool);
    }
  }

  /**
   * Of M A, where M is what `relax` applies. It belongs to a few bad elements among millions, which the power method is
   * slow to find. A smoother made for too low a value blows them up much faster.
   */
  private async largestEigenvalue(pool: Pool): Promise<number> {
    const work = this.work(1);
    const once = [{ inertia: 0, weight: 1 }];
    const powerStep = async (): Promise<void> => {
      await clearValues(work.residual.values, pool);
      await this.settle(work, pool);
      await this.smoothBy(once, work, pool);
    };
    const growth = async (): Promise<number> => {
      const before = energyOf(work);
      await powerStep();
      return Math.sqrt(energyOf(work) / before) || 1;
    };
    fillWithPhases(work.residual, 0);
    await this.smoothBy(once, work, pool);
    for (let step = 1; step < SEARCH.steps; step++) await powerStep();
    let largest = await growth();
    for (let filter = 0, before = 0; filter < SEARCH.filters && largest > SEARCH.margin * before; filter++) {
      await this.smoothBy(chebyshevSteps(SEARCH.degree, 0.9 * largest), work, pool);
      await powerStep();
      [before, largest] = [largest, Math.max(largest, await growth())];
    }
    return largest;
  }
}

/** Σ |r_i (M r)_i|, which serves as the square of a norm. */
function energyOf({ residual: { values: r }, change: { values: d } }: Work): number {
  let sum = 0;
  for (let at = 0; at < r.length; at += 2)
    sum += Math.sqrt((r[at] ** 2 + r[at + 1] ** 2) * (d[at] ** 2 + d[at + 1] ** 2));
  return sum;
}
