// Checks or solves a case file: its study, or the design that wraps it. The numerics load while the pool's workers start.
import type { Case } from '../case/read.ts';
import type { Pool } from '../parallel/pool.ts';
import { releaseSharedMemory } from '../parallel/shared.ts';
import type { Summary } from '../results/summary.ts';
import { chooseThreads } from '../studies/machine.ts';
import type { CaseOptions, Estimate, SolveOptions } from '../studies/options.ts';
import { checkStudy, explainAllocation, solveStudy } from '../studies/solve.ts';

/**
 * Validates a case file and its mesh, and estimates what solving it takes. Solids are meshed for that.
 * @throws InputError for a fault in the case, SolveError if it would not fit in memory, Cancelled on `options.signal`.
 */
export async function checkCase(path: string, options: CaseOptions = {}): Promise<Estimate> {
  const given = await read(path, options);
  if (!given.file.design) return checkStudy(path, given, options);
  const { planDesign } = await import('./plan.ts');
  return (await planDesign(path, given, given.file.design, options).catch(explainAllocation)).estimate;
}

/**
 * Solves a case file into the folder `options.out`, or finishes an interrupted solve there, and gives its summary.json.
 * @throws InputError for a fault in the case, SolveError if it cannot be solved, Cancelled on `options.signal`.
 */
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
  const given = await read(path, options);
  if (!given.file.design) return solveStudy(path, given, options, pool, startedAt);
  const [{ planDesign }, { localRunner, runDesign }] = await Promise.all([import('./plan.ts'), import('./run.ts')]);
  const planned = await planDesign(path, given, given.file.design, { ...options, threads: pool.threads }).catch(
    explainAllocation,
  );
  return runDesign({ ...planned, path, given, options, startedAt }, (points, meter) =>
    localRunner(points, meter, options, pool),
  );
}

async function read(path: string, { threads, set }: CaseOptions): Promise<Case> {
  chooseThreads(threads);
  return (await import('../case/read.ts')).readCase(path, set);
}
