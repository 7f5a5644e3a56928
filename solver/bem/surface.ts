// The boundary element space. On each triangle the local functions are the rotated traces f = v × n of the H(curl)
// basis, with n along ∂x/∂u × ∂x/∂v. Every unknown is a signed sum of local functions, electric or magnetic.
import { basisSize, tabulateBasis } from '../fem/basis.ts';
import { memoize } from '../math/memoize.ts';
import { triangleRule } from '../math/quadrature.ts';
import { sharedInt32, sharedInt8 } from '../parallel/shared.ts';
import type { Patches } from './patches.ts';

/** The part that one local function plays in one unknown. */
export interface Term {
  local: number;
  unknown: number;
  sign: number;
  /** Of a magnetic current: +1 if it lies on the side of the electric one that n points to, −1 on the other, or 0. */
  side: number;
}

/** The terms of all triangles: those of triangle t run from `start[t]` to `start[t + 1]`. */
export interface Expansion {
  start: Int32Array;
  local: Int32Array;
  unknown: Int32Array;
  sign: Int8Array;
  side: Int8Array;
}

export interface Surface {
  size: number;
  /** The last unknowns are magnetic currents inside the walls, which the walls' loads do not act on. */
  damperCount: number;
  patches: Patches;
  /** If the triangles are this many mirror images of the first ones, in turn, with the same unknowns. */
  images?: number;
  /** Wavenumbers that share their quadrature rules, so that the matrix is smooth enough in k to be interpolated. */
  band?: { lowest: number; highest: number };
  /** The order of each triangle's local functions. */
  order: Uint8Array;
  electric: Expansion;
  magnetic: Expansion;
}

export function buildExpansion(termsByTriangle: Term[][]): Expansion {
  const start = sharedInt32(termsByTriangle.length + 1);
  termsByTriangle.forEach((list, triangle) => (start[triangle + 1] = start[triangle] + list.length));
  const terms = termsByTriangle.flat();
  return {
    start,
    local: sharedInt32(terms.map((term) => term.local)),
    unknown: sharedInt32(terms.map((term) => term.unknown)),
    sign: sharedInt8(terms.map((term) => term.sign)),
    side: sharedInt8(terms.map((term) => term.side)),
  };
}

/** How many triangles are not images. */
export function countOriginals({ patches, images = 1 }: Surface): number {
  return patches.count / images;
}

export function hasTerms({ start }: Expansion, triangle: number): boolean {
  return start[triangle + 1] > start[triangle];
}

/** Whether there are magnetic currents other than dampers. */
export function isCoupled({ magnetic, size, damperCount }: Surface): boolean {
  return magnetic.unknown.some((unknown) => unknown < size - damperCount);
}

/**
 * The local functions at n reference points, a column each: f = (f̂_0 ∂x/∂u + f̂_1 ∂x/∂v) / |∂x/∂u × ∂x/∂v|.
 * Row 2m + i holds f̂_i at point m, and row 2n + m its divergence.
 */
export function tabulateCurrents(order: number, points: ArrayLike<number>): Float64Array {
  const [n, size] = [points.length / 2, basisSize(2, order)];
  const basis = tabulateBasis(2, order, points);
  const table = new Float64Array(3 * n * size);
  for (let m = 0; m < n; m++) {
    for (let f = 0; f < size; f++) {
      table[2 * m * size + f] = basis[(6 * m + 1) * size + f];
      table[(2 * m + 1) * size + f] = -basis[6 * m * size + f];
      table[(2 * n + m) * size + f] = basis[(6 * m + 5) * size + f];
    }
  }
  return table;
}

export const currentsAtRule = memoize((order: number, degree: number) =>
  tabulateCurrents(order, triangleRule(degree).points),
);
