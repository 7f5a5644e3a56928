// What CG and MINRES share. Each column has a Krylov space of its own, and all take their steps together, so that the
// operators get whole blocks. A column that has converged stands still. Call them through `KrylovSolver.solveSystem`.
import { setImmediate } from 'node:timers/promises';
import type { Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { columnRange } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import type { Scratch } from '../dense/scratch.ts';
import { columnLengths, mixColumns } from './columnwise.ts';
import type { LinearSystem, RecurrenceSettings } from './iteration.ts';
import { Monitor } from './monitor.ts';
import { reciprocals } from './vectors.ts';

export interface Recurrence {
  system: LinearSystem;
  settings: RecurrenceSettings;
  solution: DenseMatrix;
  /** r = b − A x and M r at the start. Both may be overwritten. */
  residual: DenseMatrix;
  preconditioned: DenseMatrix;
  work: DenseMatrix[];
  /** Takes the lengths of the residuals after a step, and says which columns go on. */
  report: (lengths: Float64Array) => Promise<boolean[]>;
  pool: Pool;
}

export interface RecurrenceMethod {
  /** How many blocks it needs in `work`. */
  blocks: number;
  /** Iterates until no column goes on. */
  iterate: (recurrence: Recurrence, active: boolean[]) => Promise<void>;
}

/** A fresh start must leave at most this of the true residual, or rounding has the upper hand. */
const PROGRESS = 0.7;

/** Gives the relative residuals of the solution that it leaves. */
export async function runRecurrence(
  method: RecurrenceMethod,
  { system, settings, solution }: Pick<Recurrence, 'system' | 'settings' | 'solution'>,
  b: DenseMatrix,
  memory: Scratch,
  job: Job,
): Promise<{ residuals: Float64Array; history: number[] }> {
  const { pool } = job;
  const all = memory.matrix(b.rows, (2 + method.blocks) * b.columns);
  const [residual, preconditioned, ...work] = Array.from({ length: 2 + method.blocks }, (_, i) =>
    columnRange(all, i * b.columns, b.columns),
  );
  const isTrue = settings.norm !== 'preconditioned';
  const measure = async (): Promise<Float64Array> => {
    if (!isTrue) await system.preconditioner.apply(residual, preconditioned, pool);
    return columnLengths(residual, isTrue ? residual : preconditioned, pool);
  };
  const measureSolution = async (): Promise<Float64Array> => {
    await system.matrix.apply(solution, residual, pool);
    await mixColumns(1, b, -1, residual, pool);
    return measure();
  };

  await mixColumns(1, b, 0, residual, pool);
  const sides = await measure();
  const scales = reciprocals(sides);
  const relative = (lengths: Float64Array): Float64Array => lengths.map((length, j) => length * scales[j]);
  if (system.start) await system.start.apply(b, solution, pool);
  const hasGuess = settings.warm || system.start !== undefined;
  // The solution for a zero side is zero, whatever the guess.
  const kept = Array.from(sides, (length) => Number(hasGuess && length > 0));
  await mixColumns(0, b, kept, solution, pool);

  const monitor = new Monitor(new Float64Array(b.columns).fill(settings.tolerance), settings, job);
  let residuals = relative(hasGuess ? await measureSolution() : sides);
  monitor.record(residuals);
  const goingOn = (): boolean[] => Array.from(residuals, (left) => left > settings.tolerance && !monitor.shouldStop());
  const report = async (lengths: Float64Array): Promise<boolean[]> => {
    monitor.record((residuals = relative(lengths)));
    // Small systems never wait for the pool, and an interruption must still be heard.
    await setImmediate();
    return goingOn();
  };
  while (goingOn().includes(true)) {
    const before = monitor.excess(residuals);
    if (isTrue) await system.preconditioner.apply(residual, preconditioned, pool);
    await method.iterate({ system, settings, solution, residual, preconditioned, work, report, pool }, goingOn());
    if (!isTrue) break;
    monitor.correct((residuals = relative(await measureSolution())));
    if (!(monitor.excess(residuals) < PROGRESS * before)) break;
  }
  return { residuals, history: monitor.history };
}
