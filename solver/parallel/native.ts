// Compiled code: our WebAssembly kernels, and native libraries through koffi, without which the solver also runs.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';
import { isBuilt, packageRoot } from '../version.ts';

/** OpenBLAS keeps large work arrays on the stack, and overflows koffi's default one. It is fixed at the first load. */
const STACK_BYTES = 16 * 2 ** 20;

export function loadKoffi(): typeof Koffi {
  const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
  if ((koffi.config().sync_stack_size ?? 0) < STACK_BYTES) koffi.config({ sync_stack_size: STACK_BYTES });
  return koffi;
}

/** The kernels of a folder under solver/. */
export function loadKernels(folder: string): WebAssembly.Module {
  const file = new URL(`${isBuilt ? 'dist/' : ''}solver/${folder}/simd/kernels.wasm`, packageRoot);
  return new WebAssembly.Module(readFileSync(file));
}
