// A real semidefinite matrix that knows its own rounding error, and its Galerkin products Zᵀ A Z.
// Where β = 0, GᵀAG is nothing but that error, and a null vector leaves a pivot of that size. Neither may be inverted.
import { diagonalOf, multiplyMaps } from '../../linalg/sparse/map-algebra.ts';
import { transposeMap, type RealMap } from '../../linalg/sparse/real-map.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';

/** Of an assembled row, as a share of its diagonal, with a margin. */
const ROUNDING = 2e-15;

export interface RealSystem {
  matrix: RealMap;
  /** For each unknown, the energy up to which its function counts as a null vector. */
  noise: Float64Array;
}

/** Z and Zᵀ. */
export interface Subspace {
  map: RealMap;
  transposed: RealMap;
}

export function realSystem(matrix: RealMap): RealSystem {
  return { matrix, noise: sharedFloat64(diagonalOf(matrix).map((entry) => ROUNDING * Math.abs(entry))) };
}

export function subspaceOf(map: RealMap): Subspace {
  return { map, transposed: transposeMap(map) };
}

/** The errors add up with the weights to this `power`: 1 conserves their sum under interpolation, and 2 suits any scale. */
export async function restrictSystem(
  { matrix, noise }: RealSystem,
  { map, transposed }: Subspace,
  power: 1 | 2,
  pool: Pool,
): Promise<RealSystem> {
  const { start, items, weights } = transposed;
  const sums = sharedFloat64(map.columns);
  for (let row = 0; row < sums.length; row++) {
    for (let p = start[row]; p < start[row + 1]; p++)
      sums[row] += noise[items[p]] * (power === 1 ? Math.abs(weights[p]) : weights[p] * weights[p]);
  }
  return { matrix: await multiplyMaps(await multiplyMaps(transposed, matrix, pool), map, pool), noise: sums };
}

/**
 * Inverts the semidefinite n × n matrix at `a[at]` in place, by Gauss and Jordan's method with the largest pivot first.
 * Unknowns whose pivots sink into their `noise`, which is overwritten, are held at zero.
 */
export function invertSemidefinite(a: Float64Array, at: number, n: number, noise: Float64Array): void {
  const DONE = Infinity;
  for (;;) {
    let [k, best] = [-1, 1];
    for (let i = 0; i < n; i++) {
      const ratio = a[at + i * (n + 1)] / noise[i];
      if (ratio > best) [k, best] = [i, ratio];
    }
    if (k < 0) break;
    const pivotRow = at + k * n;
    const inverse = 1 / a[pivotRow + k];
    a[pivotRow + k] = 1;
    for (let j = 0; j < n; j++) a[pivotRow + j] *= inverse;
    for (let i = 0, row = at; i < n; i++, row += n) {
      if (i === k) continue;
      const factor = a[row + k];
      noise[i] += Math.abs(factor * inverse) * noise[k];
      a[row + k] = 0;
      for (let j = 0; j < n; j++) a[row + j] -= factor * a[pivotRow + j];
    }
    noise[k] = DONE;
  }
  for (let i = 0; i < n; i++) {
    if (noise[i] !== DONE) for (let j = 0; j < n; j++) a[at + i * n + j] = a[at + j * n + i] = 0;
  }
}
