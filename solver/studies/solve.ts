// Checks or solves a case file. The numerics load only here, while the pool's workers are starting.
import { SolveError } from '../errors.ts';
import type { Pool } from '../parallel/pool.ts';
import { releaseSharedMemory } from '../parallel/shared.ts';
import type { Summary } from '../results/summary.ts';
import { chooseThreads } from './machine.ts';
import type { CaseOptions, Estimate, SolveOptions } from './options.ts';
import type { PreparedCase } from './prepared.ts';

/** Validates a case and its mesh, and estimates what solving it takes. */
export async function checkCase(path: string, options: CaseOptions = {}): Promise<Estimate> {
  return (await prepare(path, options).catch(explainAllocation)).estimate;
}

/** Solves a case into a result folder, or finishes an interrupted solve there. */
export async function solveCase(path: string, options: SolveOptions): Promise<Summary> {
  const startedAt = performance.now();
  const { Pool } = await import('../parallel/pool.ts');
  const pool = new Pool(chooseThreads(options.threads));
  return solveOnPool(path, options, pool, startedAt).finally(() => pool.close().then(releaseSharedMemory));
}

/** For a caller that solves many cases, and keeps its workers warm between them. */
export async function solveOnPool(
  path: string,
  options: SolveOptions,
  pool: Pool,
  startedAt = performance.now(),
): Promise<Summary> {
  try {
    const [prepared, { runSweep }] = await Promise.all([
      prepare(path, { ...options, threads: pool.threads }),
      import('./sweep.ts'),
    ]);
    return await runSweep(prepared, pool, options, startedAt);
  } catch (error) {
    return explainAllocation(error);
  }
}

async function prepare(path: string, options: CaseOptions): Promise<PreparedCase> {
  return (await import('./prepare.ts')).prepareCase(path, options);
}

function explainAllocation(error: unknown): never {
  if (!(error instanceof Error) || !/allocation failed|could not allocate/i.test(error.message)) throw error;
  throw new SolveError('The memory ran out. Use a coarser mesh or a lower "solver.order", or free some memory.');
}
