// Checks or solves the study of a case. Its numerics load only here.
import type { Case } from '../case/read.ts';
import { SolveError } from '../errors.ts';
import type { Pool } from '../parallel/pool.ts';
import type { Summary } from '../results/summary.ts';
import type { CaseOptions, Estimate, SolveOptions } from './options.ts';
import type { PreparedCase } from './prepared.ts';

export async function checkStudy(path: string, given: Case, options: CaseOptions): Promise<Estimate> {
  return (await prepare(path, given, options).catch(explainAllocation)).estimate;
}

/** `startedAt` is on the clock of `performance.now`. */
export async function solveStudy(
  path: string,
  given: Case,
  options: SolveOptions,
  pool: Pool,
  startedAt = performance.now(),
): Promise<Summary> {
  try {
    const [prepared, { runSweep }] = await Promise.all([
      prepare(path, given, { ...options, threads: pool.threads }),
      import('./sweep.ts'),
    ]);
    return await runSweep(prepared, pool, options, startedAt);
  } catch (error) {
    return explainAllocation(error);
  }
}

async function prepare(path: string, given: Case, options: CaseOptions): Promise<PreparedCase> {
  return (await import('./prepare.ts')).prepareWritten(path, given, options);
}

export function explainAllocation(error: unknown): never {
  if (!(error instanceof Error) || !/allocation failed|could not allocate/i.test(error.message)) throw error;
  throw new SolveError('The memory ran out. Use a coarser mesh or a lower "solver.order", or free some memory.');
}
