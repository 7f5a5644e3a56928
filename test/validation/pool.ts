import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';

/** Gives a generator of rows a job on two threads. */
export async function* onPool(rowsOf) {
  const pool = new Pool(2);
  try {
    yield* rowsOf(quietJob(pool));
  } finally {
    await pool.close();
  }
}
