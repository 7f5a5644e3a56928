// Frees shared arrays between two solves on one pool. An array lives until every thread that saw it has dropped it.
import { setImmediate } from 'node:timers/promises';
import type { Pool } from './pool.ts';
import { collectGarbage } from './shared.ts';
import { defineTask } from './task.ts';

const collectOnWorker = defineTask(import.meta.url, 'collectOnWorker', (_: undefined, items) => {
  collectGarbage();
  for (const item of items) void item;
});

export async function releaseEverywhere(pool: Pool): Promise<void> {
  await pool.run(collectOnWorker, undefined, pool.threads);
  await setImmediate();
  collectGarbage();
}
