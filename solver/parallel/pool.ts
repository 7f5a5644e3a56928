// A fixed set of worker threads. Cancelling sets a shared flag, because Piscina's own abort destroys the worker.
import { Piscina } from 'piscina';
import { Cancelled, reviveError } from '../errors.ts';
import { isBuilt } from '../version.ts';
import { packViews } from './large-views.ts';
import { sharedInt32 } from './shared.ts';
import { FINISHED, type Task } from './task.ts';
import type { Reply, Request } from './worker.ts';

const PROGRESS_INTERVAL_MS = 100;

export class Pool {
  readonly threads: number;
  private readonly workers: Piscina<Request, Reply>;
  private readonly cancelFlag = sharedInt32(1);

  /** A pool that may never get a task need not start its workers at once. */
  constructor(threads: number, startsAtOnce = true) {
    this.threads = threads;
    const entry = isBuilt ? './worker.js' : './source-worker.js';
    this.workers = new Piscina({
      filename: new URL(entry, import.meta.url).href,
      minThreads: startsAtOnce ? threads : 0,
      maxThreads: threads,
      recordTiming: false,
      execArgv: [],
    });
  }

  /** Shares `count` items of a task among the workers. All but shared arrays in `input` is copied to each. */
  async run<Input>(
    task: Task<Input>,
    input: Input,
    count: number,
    onProgress?: (fraction: number) => void,
  ): Promise<void> {
    this.throwIfCancelled();
    const counters = sharedInt32(3);
    const request = {
      module: task.module,
      name: task.name,
      input: packViews(input),
      count,
      counters,
      cancelFlag: this.cancelFlag,
    };
    const timer = onProgress && setInterval(() => onProgress(counters[FINISHED] / count), PROGRESS_INTERVAL_MS);
    const outcomes = await Promise.allSettled(
      Array.from({ length: Math.min(count, this.threads) }, () => this.workers.run(request)),
    );
    clearInterval(timer);
    const errors = outcomes.flatMap((outcome): unknown[] => {
      if (outcome.status === 'rejected') return [outcome.reason];
      return outcome.value ? [reviveError(outcome.value.name, outcome.value.message)] : [];
    });
    // One worker's failure cancels the others, so report the cause and not its echo.
    if (errors.length > 0) throw errors.find((error) => !(error instanceof Cancelled)) ?? errors[0];
    onProgress?.(1);
  }

  /** Makes every running and later task throw `Cancelled`. */
  cancel(): void {
    Atomics.store(this.cancelFlag, 0, 1);
  }

  throwIfCancelled(): void {
    if (Atomics.load(this.cancelFlag, 0)) throw new Cancelled('Interrupted.');
  }

  async close(): Promise<void> {
    await this.workers.destroy();
  }
}
