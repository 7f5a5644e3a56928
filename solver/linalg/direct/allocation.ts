// The one large array of a factorisation.
import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';
import { SolveError } from '../../errors.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { blas } from '../blas/blas.ts';

const HUGE_PAGE = 2 ** 21;
const MADV_HUGEPAGE = 14;

/** Shared memory for this many complex entries. */
export function allocateEntries(entries: number): Float64Array {
  try {
    const values = sharedFloat64(2 * entries);
    if (process.platform === 'linux' && values.byteLength >= 8 * HUGE_PAGE) askForHugePages(values);
    return values;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new SolveError(
      `The factors of the volume need ${((16 * entries) / 1e9).toFixed(1)} GB in one piece, which could not be had. ` +
        'Use a coarser mesh or a lower order.',
    );
  }
}

/** Faulting in small pages can take a fifth of a factorisation's time. */
function askForHugePages(values: Float64Array): void {
  // The provider sets koffi's stack size, which is fixed once any library has been loaded.
  blas();
  try {
    const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
    const advise = koffi.load(null).func('int madvise(void *, size_t, int)');
    const skipped = Number(-koffi.address(values) & BigInt(HUGE_PAGE - 1));
    advise(values.subarray(skipped / 8), values.byteLength - skipped, MADV_HUGEPAGE);
  } catch {
    // Without koffi the pages stay small, which only costs time.
  }
}
