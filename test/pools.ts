// Starting and warming up a worker costs more than a small solve, so the test files of a process share their pools.
import { Pool } from '../solver/parallel/pool.ts';
import { releaseEverywhere } from '../solver/parallel/release.ts';

const GROWTH_BYTES = 2e8;

const pools = new Map<number, Pool>();
let leastBytes = process.memoryUsage.rss();

/** Never close it. A test that cancels needs a pool of its own, since that is for good. */
export function warmPool(threads = 1): Pool {
  if (!pools.has(threads)) pools.set(threads, new Pool(threads));
  return pools.get(threads)!;
}

/** A garbage collection takes as long as a small solve, so it waits until there is something to free. */
export async function releaseIfGrown(): Promise<void> {
  if (process.memoryUsage.rss() > leastBytes + GROWTH_BYTES) {
    for (const pool of pools.values()) await releaseEverywhere(pool);
    leastBytes = Infinity;
  }
  leastBytes = Math.min(leastBytes, process.memoryUsage.rss());
}
