// Fresh memory costs a page fault for every 4 kB touched, which for a dense matrix can take as long as factoring it.
// Most Linux systems give 2 MB pages instead, but only to programs that ask.
import { memoize } from '../math/memoize.ts';
import { loadKoffi } from './native.ts';

const HUGE_PAGE = 2 ** 21;
const MADV_HUGEPAGE = 14;

const adviser = memoize((): ((buffer: SharedArrayBuffer) => void) | undefined => {
  if (process.platform !== 'linux') return undefined;
  try {
    const koffi = loadKoffi();
    const madvise = koffi.load(null).func('int madvise(uintptr_t, size_t, int)');
    return (buffer) => {
      const address = Number(koffi.address(new Uint8Array(buffer, 0, 1)));
      const skipped = HUGE_PAGE - (address % HUGE_PAGE);
      madvise(address + skipped, Math.floor((buffer.byteLength - skipped) / HUGE_PAGE) * HUGE_PAGE, MADV_HUGEPAGE);
    };
  } catch {
    // Without koffi, ordinary pages do the same job more slowly.
    return undefined;
  }
});

export function adviseHugePages(buffer: SharedArrayBuffer): void {
  if (buffer.byteLength >= 4 * HUGE_PAGE) adviser()?.(buffer);
}
