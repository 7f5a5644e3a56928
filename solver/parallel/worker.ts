// The entry point of a pool worker.
import { reviveError } from '../errors.ts';
import { unpackViews } from './large-views.ts';
import { FAILED, findTask, WorkItems } from './task.ts';

export interface Request {
  module: string;
  name: string;
  input: unknown;
  count: number;
  counters: Int32Array;
  cancelFlag: Int32Array;
}

/** Nothing on success; otherwise an error that is not a bug. */
export type Reply = { name: string; message: string } | undefined;

export default async function work(request: Request): Promise<Reply> {
  try {
    const task = await findTask(request.module, request.name);
    task.body(unpackViews(request.input), new WorkItems(request.count, request.counters, request.cancelFlag));
    return undefined;
  } catch (error) {
    Atomics.store(request.counters, FAILED, 1);
    if (!(error instanceof Error) || !reviveError(error.name, error.message)) throw error;
    return { name: error.name, message: error.message };
  }
}
