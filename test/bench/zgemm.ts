// Prints the seconds that the system's BLAS takes for one 4000 × 4000 × 4000 zgemm, with all its own threads.
import koffi from 'koffi';
import { usualLibraries } from '../../solver/linalg/blas/locations.ts';

const SIZE = 4000;
const PROTOTYPE =
  'void cblas_zgemm(int, int, int, int, int, int, void *, void *, int, void *, int, void *, void *, int)';

function findProduct() {
  koffi.config({ sync_stack_size: 16 * 2 ** 20 });
  for (const path of [process.env.BORESIGHT_BLAS, ...usualLibraries()].filter(Boolean)) {
    try {
      return koffi.load(path).func(PROTOTYPE);
    } catch {
      // Not installed here.
    }
  }
  throw new Error('The yardstick needs a system BLAS, such as OpenBLAS.');
}

const zgemm = findProduct();
const [a, b, c] = [0.3, 0.7, 1].map((value) => new Float64Array(2 * SIZE ** 2).fill(value));
const [one, zero] = [Float64Array.of(1, 0), Float64Array.of(0, 0)];
const multiply = (depth) => zgemm(102, 111, 111, SIZE, SIZE, depth, one, a, SIZE, b, SIZE, zero, c, SIZE);

// The library starts its threads and buffers on first use.
multiply(200);
const start = performance.now();
multiply(SIZE);
console.log((performance.now() - start) / 1000);
