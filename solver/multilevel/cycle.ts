// The V-cycle.
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { addRows } from '../linalg/dense/rows.ts';
import { clearValues } from '../parallel/clear.ts';
import type { Pool } from '../parallel/pool.ts';
import type { Work } from './relaxation.ts';
import { prolong, restrict, type Transfer } from './transfer.ts';

export interface CycleLevel {
  readonly size: number;
  /** The same memory each time. */
  work: (columns: number) => Work;
  /** Adds a change to the solution. A smoother that is not symmetric takes its transpose on the way up. */
  smooth: (work: Work, pool: Pool, way: 'down' | 'up') => Promise<void>;
  /** Takes the last change out of the residual. */
  settle: (work: Work, pool: Pool) => Promise<void>;
}

export interface Cycle {
  /** Coarsest first. `transfers[i]` joins level i to the next. */
  levels: CycleLevel[];
  transfers: Transfer[];
  /** Solves on the coarsest level. It may overwrite the right sides. */
  solve: (b: DenseMatrix, x: DenseMatrix) => Promise<void>;
  /** Without smoothing on the way down, this is the start of full multigrid: restrict, solve, then prolong and smooth. */
  full?: boolean;
}

/** Takes the right sides from the residual of the finest level's work, and leaves the result in its solution. */
export async function runCycle(
  cycle: Cycle,
  columns: number,
  pool: Pool,
  depth = cycle.levels.length - 1,
): Promise<void> {
  const level = cycle.levels[depth];
  const work = level.work(columns);
  if (depth === 0) return cycle.solve(work.residual, work.solution);
  const [transfer, coarser] = [cycle.transfers[depth - 1], cycle.levels[depth - 1].work(columns)];

  await clearValues(work.solution.values, pool);
  if (!cycle.full) {
    await level.smooth(work, pool, 'down');
    await level.settle(work, pool);
  }
  await restrict(transfer, work.residual, coarser.residual, pool);
  await runCycle(cycle, columns, pool, depth - 1);
  await prolong(transfer, coarser.solution, work.change, pool);
  await addRows([work.change, 0], [work.solution, 0], level.size, 1, pool);
  await level.settle(work, pool);
  await level.smooth(work, pool, 'up');
}
