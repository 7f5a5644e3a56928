// Short tasks, which are over before the workers would have heard of them.
import type { Pool } from './pool.ts';
import { WorkItems, type Task } from './task.ts';

/** About a millisecond. */
const LEAST_SHARED_WORK = 1e6;

/** `work` counts the entries that the task reads. Little of it is done on the calling thread, with the same items. */
export async function runNearby<Input>(
  task: Task<Input>,
  input: Input,
  count: number,
  work: number,
  pool: Pool,
): Promise<void> {
  if (work >= LEAST_SHARED_WORK && count > 1 && pool.threads > 1) return pool.run(task, input, count);
  pool.throwIfCancelled();
  task.body(input, new WorkItems(count, new Int32Array(3), new Int32Array(1)));
}
