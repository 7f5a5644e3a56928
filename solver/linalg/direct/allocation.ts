// The one large array of a factorisation.
import { SolveError } from '../../errors.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';

/** Shared memory for this many complex entries. */
export function allocateEntries(entries: number): Float64Array {
  try {
    return sharedFloat64(2 * entries);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new SolveError(
      `The factors of the volume need ${((16 * entries) / 1e9).toFixed(1)} GB in one piece, which could not be had. ` +
        'Use a coarser mesh or a lower order.',
    );
  }
}
