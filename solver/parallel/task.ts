// Work that a pool can run. A worker finds a task by its name, after importing the module that defines it.
import { Cancelled } from '../errors.ts';

export interface Task<Input> {
  module: string;
  name: string;
  /** Runs once on each worker that takes part. Results go into shared arrays that the input holds. */
  body(input: Input, items: WorkItems): void;
}

const tasks = new Map<string, Task<unknown>>();

/** At the top of a module: `const name = defineTask(import.meta.url, 'name', (input, items) => { for (const item of items) ... })` */
export function defineTask<Input>(module: string, name: string, body: Task<Input>['body']): Task<Input> {
  if (tasks.has(name)) throw new Error(`Two tasks are named ${name}.`);
  const task = { module, name, body };
  tasks.set(name, task);
  return task;
}

export async function findTask(module: string, name: string): Promise<Task<unknown>> {
  if (!tasks.has(name)) await import(module);
  const task = tasks.get(name);
  if (!task) throw new Error(`${module} does not define the task ${name}.`);
  return task;
}

/** Slots of the counters that the workers of one run share. */
const NEXT = 0;
export const FINISHED = 1;
export const FAILED = 2;

/** The numbers 0 to count − 1, handed out in rising order, each to the worker that asks first. */
export class WorkItems implements Iterable<number> {
  readonly count: number;
  private readonly counters: Int32Array;
  private readonly cancelFlag: Int32Array;

  constructor(count: number, counters: Int32Array, cancelFlag: Int32Array) {
    this.count = count;
    this.counters = counters;
    this.cancelFlag = cancelFlag;
  }

  *[Symbol.iterator](): Iterator<number> {
    for (;;) {
      this.throwIfCancelled();
      const item = Atomics.add(this.counters, NEXT, 1);
      if (item >= this.count) return;
      yield item;
      Atomics.add(this.counters, FINISHED, 1);
    }
  }

  /** Stops this worker if the job was cancelled or another worker failed. Call it inside long items. */
  throwIfCancelled(): void {
    if (Atomics.load(this.cancelFlag, 0) || Atomics.load(this.counters, FAILED)) throw new Cancelled('Interrupted.');
  }

  /** Blocks until `flags[index] >= value`. Wait only for lower items: those have been handed out already. */
  waitFor(flags: Int32Array, index: number, value: number): void {
    for (let seen = Atomics.load(flags, index); seen < value; seen = Atomics.load(flags, index)) {
      this.throwIfCancelled();
      Atomics.wait(flags, index, seen, 50);
    }
  }

  /** Adds one to `flags[index]` and wakes the workers that wait for it. */
  signal(flags: Int32Array, index: number): void {
    Atomics.add(flags, index, 1);
    Atomics.notify(flags, index);
  }
}
