import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { releaseEverywhere } from '../../solver/parallel/release.ts';

/** Gives a generator of rows a job on a pool of its own. */
export async function* onPool(rowsOf, threads = 2) {
  const pool = new Pool(threads);
  try {
    yield* rowsOf(quietJob(pool));
  } finally {
    await pool.close();
  }
}

/** The row or the rows of each case, whose memory is freed before the next. */
export function eachOnPool(cases, rowsOf) {
  return onPool(async function* (job) {
    for (const each of cases) {
      yield* [await rowsOf(each, job)].flat();
      await releaseEverywhere(job.pool);
    }
  });
}
