// A result that was edited may be wrong in more ways than its readers can check. Its ledger tells that from a bug.
import { join } from 'node:path';
import { Cancelled, InputError, SolveError } from '../errors.ts';
import { hashOf, readIfThere, readLedger } from './folder.ts';

/** If work on a result folder fails for no known cause, a file that has been changed takes the blame. */
export async function blamingChanges<Result>(folder: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if ([InputError, SolveError, Cancelled].some((Kind) => error instanceof Kind)) throw error;
    const [changed] =
      Object.entries(readLedger(folder).hashes).find(([name, hashes]) => {
        const content = readIfThere(join(folder, name));
        return content && !hashes.includes(hashOf(content));
      }) ?? [];
    if (changed === undefined) throw error;
    throw new InputError(
      `${join(folder, changed)}: this has been changed since the solve, and the results no longer fit together. ` +
        'Restore it, or solve the case again.',
    );
  }
}
