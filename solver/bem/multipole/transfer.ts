// A transfer moves expansions in R_a(v) = j_l(k|v|) Y_a(v̂) from some boxes to others, and adds them there. Along a
// vector t from source to target it is the matrix
//
//   W_ab = j^(l_b − l_a) ∮ Y_a Y_b T,        T(k̂) = Σ (−j)^l (2l + 1) f_l(k|t|) P_l(k̂ · t̂)
//
// with f = j_l from child to parent and back, and f = −j h_l between far boxes, where G = k Σ R_a(u) W_ab R_b(v).
// `harmonic-transfer.ts` multiplies by W, and `wave-transfer.ts` takes the integral by a rule.
import type { Values } from '../../linalg/blas/blas.ts';
import { groupByLabel } from '../../linalg/sparse/lists.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import type { Links } from './interactions.ts';

export interface End {
  count: number;
  degree: number;
  /** By l, the logarithm of the factor that this end's scaling puts into W. */
  logs: Float64Array;
}

export interface TransferDesign {
  source: End;
  target: End;
  /** k times the edge in which the vectors are given. */
  phase: number;
  far: boolean;
  /** Of the rule on the sphere, which has twice as many points on each. 0 multiplies by the matrices. */
  rings: number;
  links: Links;
}

export interface Transfer extends Omit<TransferDesign, 'links'> {
  vectors: Float64Array;
  /** The links of target i are those from `start[i]` to `start[i + 1]`. */
  start: Int32Array;
  sources: Int32Array;
  shifts: Int32Array;
  table: Values;
}

/** The expansions of a level, as [harmonic][box][channel][column]. */
export interface Expansions {
  values: Values;
  boxes: number;
}

export interface Move {
  transfer: Transfer;
  from: Expansions;
  to: Expansions;
  /** Channels times columns. */
  width: number;
}

export function layOutTransfer({ links, ...design }: TransferDesign, table: Values): Transfer {
  const { start, items } = groupByLabel(Int32Array.from(links.targets), design.target.count);
  return {
    ...design,
    vectors: Float64Array.from(links.vectors),
    start: sharedInt32(start),
    sources: sharedInt32(items.map((link) => links.sources[link])),
    shifts: sharedInt32(items.map((link) => links.shifts[link])),
    table,
  };
}
