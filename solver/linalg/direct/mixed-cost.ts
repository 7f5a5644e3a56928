// Whether single precision pays in the multifrontal solver. Work is counted in flops of a factorisation in double.
import type { SparsePattern } from '../sparse/matrix.ts';
import { factorCost, factorWork, type Analysis } from './analysis.ts';

/** The time of a factorisation in single precision, against one in double. */
const SINGLE = 0.55;
/** A pass through the factors, for each of their entries: to bring it from memory, and to use it for one column. */
const PASS = { reading: 150, column: 20 };
/** To take one column through an entry of the matrix. */
const PRODUCT = 200;
/** Each is a pass and a product. */
const USUAL_STEPS = 2.5;
/** A smaller gain is not worth the attempts that fail. */
const WORTHWHILE = 0.9;
/** The solutions, those being refined, their residuals, and these again in single precision. */
const VECTORS = 3.5;

export interface MixedCost {
  /** The most memory, which a return to double precision takes. */
  bytes: number;
  /** How much of that is otherwise never touched. */
  reserveBytes: number;
  flops: number;
}

function mixedFlops(pattern: SparsePattern, analysis: Analysis, symmetric: boolean): number {
  const { flops, entries } = factorWork(analysis, symmetric);
  const columns = Math.max(analysis.keptCount, 1);
  const step = entries * (PASS.reading + PASS.column * columns) + PRODUCT * pattern.columns.length * columns;
  return SINGLE * flops + USUAL_STEPS * step;
}

/** For as many right sides as there are kept unknowns. It does not depend on the thread count. */
export function singlePays(pattern: SparsePattern, analysis: Analysis, symmetric: boolean): boolean {
  return mixedFlops(pattern, analysis, symmetric) < WORTHWHILE * factorWork(analysis, symmetric).flops;
}

/** Of a `MixedSolver` that tries single precision. */
export function mixedCost(pattern: SparsePattern, analysis: Analysis, symmetric: boolean, threads: number): MixedCost {
  const { bytes } = factorCost(analysis, symmetric, threads);
  return {
    bytes: bytes + 16 * VECTORS * analysis.size * Math.max(analysis.keptCount, 1),
    reserveBytes: bytes / 2,
    flops: mixedFlops(pattern, analysis, symmetric),
  };
}
