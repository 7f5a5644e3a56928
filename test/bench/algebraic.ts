// Algebraic multigrid beside the direct solver, for curl-curl and a mass term on a cube, from the plan to the solution.
import { availableParallelism } from 'node:os';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { CUBE, meshOf, problemOf, smoothLoad, solverFor, spaceOn } from '../multilevel/definite-cases.ts';
import { atMost } from '../suites.ts';

export async function benchAlgebraic(y) {
  const job = quietJob(new Pool(availableParallelism()));
  const given = spaceOn(meshOf(CUBE, 0.0305), 'curl', 1);
  const problem = problemOf(given, 1, 1);
  const timed = async (method) => {
    const [load, start] = [smoothLoad(given), performance.now()];
    const solver = solverFor(given, { method });
    await solver.prepare(problem, job);
    await solver.solve(load, job);
    return (performance.now() - start) / 1000 / y;
  };
  try {
    const [multigrid, direct] = [await timed('multigrid'), await timed('direct')];
    const detail = `; ${multigrid.toFixed(2)} Y against ${direct.toFixed(2)} Y`;
    return [
      atMost(`${given.space.size} edges, share of the direct solver's time`, multigrid / direct, 0.5, '', detail),
    ];
  } finally {
    await job.pool.close();
  }
}
