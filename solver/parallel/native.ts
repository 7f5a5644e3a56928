// Native libraries, through koffi. It is loaded on first use, since the solver also runs without it.
import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';

/** OpenBLAS keeps large work arrays on the stack, and overflows koffi's default one. It is fixed at the first load. */
const STACK_BYTES = 16 * 2 ** 20;

export function loadKoffi(): typeof Koffi {
  const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
  if ((koffi.config().sync_stack_size ?? 0) < STACK_BYTES) koffi.config({ sync_stack_size: STACK_BYTES });
  return koffi;
}
