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

/** A release takes as long as a small solve, so this puts it off until there are more than `most` bytes to free. */
export class Garbage {
  private readonly most: number;
  private bytes = 0;

  constructor(most: number) {
    this.most = most;
  }

  add(bytes: number): void {
    this.bytes += bytes;
  }

  async releaseIfMuch(pool: Pool): Promise<void> {
    if (this.bytes <= this.most) return;
    await releaseEverywhere(pool);
    this.bytes = 0;
  }
}
