// The multifrontal solver for a sparse complex matrix, of whose unknowns E are eliminated and K are kept:
//
//   A(E, E) = L U, or L Lᵀ with complex pivots if A is symmetric      S = A(K, K) − A(K, E) A(E, E)⁻¹ A(E, K)
import { portion, type Job } from '../../parallel/job.ts';
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { Scratch } from '../dense/scratch.ts';
import type { SparseMatrix } from '../sparse/matrix.ts';
import { allocateEntries } from './allocation.ts';
import type { Analysis } from './analysis.ts';
import { stripCount } from './blocks.ts';
import { eliminate, eliminateOnPool } from './elimination.ts';
import type { Factors } from './factors.ts';
import { frontFlops, frontShape } from './front-tree.ts';
import { addKeptSchur } from './kept-schur.ts';
import { layOut } from './layout.ts';
import { scheduleFronts, type Schedule } from './schedule.ts';
import { substituteOnPool } from './substitution.ts';

const FACTORING = 'Factoring the volume';

interface Plan {
  threads: number;
  schedule: Schedule;
  factors: Factors;
}

/** One instance serves a whole sweep: each factorisation takes the place of the one before, in the same memory. */
export class Multifrontal {
  private readonly analysis: Analysis;
  private readonly sides = new Scratch();
  private plan?: Plan;
  private factored?: Factors;

  constructor(analysis: Analysis) {
    this.analysis = analysis;
  }

  /** Factors a matrix with the analysed pattern, and adds S to the leading block of `schur`, both triangles. */
  async factor(matrix: SparseMatrix, job: Job, schur?: DenseMatrix): Promise<void> {
    const { keptCount, parents } = this.analysis;
    if (schur && Math.min(schur.rows, schur.columns) < keptCount) {
      throw new RangeError(`The Schur complement needs ${keptCount} rows and columns.`);
    }
    if (schur) requireShared(schur);
    const plan = this.begin(matrix, job);
    const { factors } = plan;
    const inTree = total(plan.schedule.work);
    const onKept = total(Float64Array.from(parents, (_, f) => frontFlops(frontShape(this.analysis, f)).onKept));
    const split = schur ? inTree / (inTree + onKept + 1) : 1;

    await factorTree(plan, matrix, portion(job, 0, split));
    if (schur) {
      // The strips get shorter as they go.
      const report = (done: number): void => job.progress(FACTORING, 1 - (1 - split) * (1 - done) ** 2);
      await job.pool.run(addKeptSchur, { factors, matrix, schur }, stripCount(keptCount), report);
    }
    this.factored = factors;
  }

  /** In the first half of the same memory. `solve` then gives a few digits, and needs numbers near 1: see `mixed.ts`. */
  async factorInSingle(matrix: SparseMatrix, job: Job): Promise<void> {
    const plan = this.begin(matrix, job);
    const { buffer, length } = plan.factors.values;
    const factors = { ...plan.factors, values: new Float32Array(buffer, 0, length) };
    await factorTree({ ...plan, factors }, matrix, job);
    this.factored = factors;
  }

  /** x(E) ← A(E, E)⁻¹ (x(E) − A(E, K) x(K)): the right sides come in the rows E, and the known values in the rows K. */
  async solve(x: DenseMatrix, job: Job): Promise<void> {
    const factors = this.factored;
    if (!factors) throw new Error('There is no factorisation to solve with.');
    if (x.rows !== this.analysis.size) throw new RangeError(`The right sides need ${this.analysis.size} rows.`);
    requireShared(x);
    await substituteOnPool(factors, x, this.sides, job);
  }

  /** Ends the use of the last factors. */
  private begin({ size, symmetric }: SparseMatrix, { pool: { threads } }: Job): Plan {
    const { analysis: tree, plan } = this;
    if (size !== tree.size) throw new RangeError(`The matrix has ${size} rows, and its analysis ${tree.size}.`);
    this.factored = undefined;
    if (plan?.threads === threads && plan.factors.symmetric === symmetric) return plan;
    const schedule = scheduleFronts(tree, threads);
    const layout = layOut(tree, schedule, symmetric, threads);
    const values =
      plan && plan.factors.values.length >= 2 * layout.length ? plan.factors.values : allocateEntries(layout.length);
    const [interchanges, rowSizes] = [sharedInt32(2 * tree.size), sharedFloat64(tree.size)];
    return (this.plan = { threads, schedule, factors: { tree, symmetric, layout, values, interchanges, rowSizes } });
  }
}

const total = (parts: Float64Array): number => parts.reduce((sum, part) => sum + part, 0);

/** A worker would write its results to a copy of any other array. */
function requireShared({ values }: DenseMatrix): void {
  if (!(values.buffer instanceof SharedArrayBuffer)) throw new TypeError('The matrix must lie in shared memory.');
}

interface Subtrees {
  factors: Factors;
  matrix: SparseMatrix;
  schedule: Schedule;
  /** How many workers have taken their stacks. */
  workers: Int32Array;
  /** The work that each of them has done. */
  done: Float64Array;
}

async function factorTree({ factors, schedule, threads }: Plan, matrix: SparseMatrix, job: Job): Promise<void> {
  const whole = total(schedule.work);
  const done = sharedFloat64(threads);
  const report = (): void => job.progress(FACTORING, whole > 0 ? Math.min(total(done) / whole, 1) : 1);
  const input = { factors, matrix, schedule, workers: sharedInt32(1), done };
  await job.pool.run(eliminateSubtrees, input, schedule.subtrees.length, report);
  for (const front of schedule.top) {
    await eliminateOnPool(factors, matrix, front, job.pool);
    done[0] += schedule.work[front];
    report();
  }
}

const eliminateSubtrees = defineTask<Subtrees>(import.meta.url, 'eliminateSubtrees', (input, items) => {
  const { factors, matrix, schedule, done } = input;
  const worker = Atomics.add(input.workers, 0, 1);
  const assembler = { factors, matrix, stack: factors.layout.stackAt[worker] };
  for (const item of items) {
    const root = schedule.subtrees[item];
    for (let front = schedule.firstBelow[root]; front <= root; front++) {
      items.throwIfCancelled();
      eliminate(assembler, front);
      done[worker] += schedule.work[front];
    }
  }
});
