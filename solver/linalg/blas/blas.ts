// Picks the provider of matrix kernels: the system's library if it has a tuned one, otherwise our WebAssembly.
import { InputError } from '../../errors.ts';
import { ONE, ZERO } from '../../math/complex.ts';
import { usualLibraries } from './locations.ts';
import type { Blas, Block } from './provider.ts';
import { systemBlas } from './system.ts';
import { wasmBlas } from './wasm.ts';

export { subBlock, type Blas, type Block, type Values } from './provider.ts';

let loaded: Blas | undefined;

/** This thread's provider. `BORESIGHT_BLAS` overrides the choice with the path of a library, or `wasm`. */
export function blas(): Blas {
  return (loaded ??= choose(process.env.BORESIGHT_BLAS?.trim()));
}

function choose(setting: string | undefined): Blas {
  if (!setting) return tunedLibrary() ?? wasmBlas();
  if (setting.toLowerCase() === 'wasm') return wasmBlas();
  try {
    return systemBlas(setting);
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).split('\n')[0];
    throw new InputError(
      `BORESIGHT_BLAS: cannot use "${setting}" as a BLAS library (${cause}). Give the path of a shared library with ` +
        'the CBLAS interface, such as OpenBLAS or MKL, or "wasm" for the built-in one, or unset the variable.',
    );
  }
}

/** Passes over the reference BLAS, which is slower than WebAssembly, and builds that threads cannot share. */
function tunedLibrary(): Blas | undefined {
  for (const path of usualLibraries()) {
    try {
      const library = systemBlas(path);
      if (library.trusted) return library;
    } catch {
      // Not installed here, or koffi has no binary for this platform.
    }
  }
  return undefined;
}

/** GFlop/s of one thread in a double-precision complex product: the best of the runs that fit in about 5 ms. */
export function measureSpeed(): number {
  const size = 192;
  const block = (): Block => ({ values: new Float64Array(2 * size * size).fill(0.5), offset: 0, stride: size });
  const [provider, a, c] = [blas(), block(), block()];
  const deadline = performance.now() + 5;
  let best = Infinity;
  for (let run = 0; run < 3 || performance.now() < deadline; run++) {
    const start = performance.now();
    provider.gemm(false, false, size, size, size, ONE, a, a, ZERO, c);
    best = Math.min(best, performance.now() - start);
  }
  return (8 * size ** 3) / best / 1e6;
}
