// The work of a dense solve, in flops at the speed of a double-precision matrix product.
import { blas } from '../blas/blas.ts';
import { usefulRank } from './compress.ts';

/** The time of a flop in single precision, against one in double. */
const SINGLE = 0.45;
/** Bringing the matrix from memory takes about as long as multiplying it by this many columns. */
const READING = 10;
/** Scaling the matrix takes about as long as multiplying it by this many columns. */
const SCALING = 40;
/** Two steps of refinement are usual, and a third for the leading few columns. */
const USUAL_STEPS = 2.2;
/** What to expect of many plane waves, before they have been seen. */
const USUAL_RANK = 150;

/** Of a core. A measured speed would let noise change the method, and a resumed sweep would start again. */
export const flopsPerSecond = (): number => (blas().name.startsWith('WebAssembly') ? 12e9 : 55e9);

const factorFlops = (size: number, symmetric: boolean): number => ((symmetric ? 4 : 8) / 3) * size ** 3;
const productFlops = (size: number, columns: number): number => 8 * size ** 2 * (columns + READING);

export function doubleFlops(size: number, columns: number, symmetric: boolean): number {
  return factorFlops(size, symmetric) + productFlops(size, columns);
}

/** One step of refinement: a solve in single precision and a residual in double. */
export function stepFlops(size: number, columns: number): number {
  return (1 + SINGLE) * productFlops(size, columns);
}

function mixedFlops(size: number, columns: number, symmetric: boolean): number {
  return SINGLE * factorFlops(size, symmetric) + USUAL_STEPS * stepFlops(size, columns);
}

export function singlePays(size: number, columns: number, symmetric: boolean): boolean {
  return mixedFlops(size, columns, symmetric) < doubleFlops(size, columns, symmetric);
}

/** The share of a solve's time that goes to factoring, for the progress bar. */
export function factorShare(size: number, columns: number, symmetric: boolean, single: boolean): number {
  const total = (single ? mixedFlops : doubleFlops)(size, columns, symmetric);
  return ((single ? SINGLE : 1) * factorFlops(size, symmetric)) / total;
}

/**
 * What `DenseSolver.solve` needs: the most memory beyond its arguments, and the usual work, which takes the right
 * sides to be plane waves and single precision to converge. `reserveBytes` of that memory are touched only if the
 * sides have a higher rank than is usual.
 */
export function denseSolveCost(
  size: number,
  columns: number,
  symmetric: boolean,
): { bytes: number; reserveBytes: number; flops: number } {
  const limit = usefulRank(size, columns);
  const compresses = limit >= USUAL_RANK;
  const rank = compresses ? USUAL_RANK : columns;
  const solving = Math.min(mixedFlops(size, rank, symmetric), doubleFlops(size, rank, symmetric));
  const flops = solving + productFlops(size, SCALING) + (compresses ? 32 * size * columns * rank : 0);
  // The copy in single precision, three matrices for refinement, Q and C, and a panel with the smaller arrays.
  const bytesAt = (solved: number): number =>
    Math.ceil(
      8 * size ** 2 +
        40 * size * Math.min(solved, size / 10) +
        16 * Math.min(solved, limit) * (size + columns) +
        16 * 320 * size,
    );
  return { bytes: bytesAt(columns), reserveBytes: bytesAt(columns) - bytesAt(rank), flops };
}
