// A front: a square matrix whose leading unknowns are to be eliminated, leaving S = A₂₂ − A₂₁ A₁₁⁻¹ A₁₂.
//
//   general      T A₁₁    = L₁₁ U₁₁      A₂₁    = L₂₁ U₁₁      T A₁₂ = L₁₁ U₁₂      L₁₁ has a unit diagonal
//   symmetric    T A₁₁ Tᵀ = L₁₁ L₁₁ᵀ     A₂₁ Tᵀ = L₂₁ L₁₁ᵀ     (LDLᵀ, with the complex root of D taken into L)
//
// T is the product of the interchanges. It acts on the pivots alone, so the other unknowns keep their order.
import { subBlock, type Block } from '../blas/blas.ts';

/**
 * The three blocks share a precision but may lie in different arrays, so that factors can be made where they will be
 * kept. In a symmetric front only the lower triangle is read or written.
 */
export interface Front {
  symmetric: boolean;
  size: number;
  /** How many leading unknowns to eliminate. */
  pivots: number;
  /** size × pivots: A₁₁ above A₂₁, and then their factors. */
  columns: Block;
  /** pivots × (size − pivots): A₁₂, and then U₁₂. A symmetric front never touches it. */
  rows: Block;
  /** Square, of size − pivots: A₂₂, and then S. The solves never touch it. */
  schur: Block;
  /** Two numbers for each pivot, written by the factorisation. */
  interchanges: Int32Array;
}

/** The front that is stored as one square matrix. */
export function squareFront(
  matrix: Block,
  size: number,
  pivots: number,
  symmetric: boolean,
  interchanges: Int32Array,
): Front {
  const [rows, schur] = [subBlock(matrix, 0, pivots), subBlock(matrix, pivots, pivots)];
  return { symmetric, size, pivots, columns: matrix, rows, schur, interchanges };
}

/**
 * Applies steps `from` to `to` − 1 of T to the first `count` columns of a block, or their transpose.
 * Step k swaps row k with row `interchanges[2k]`, and then adds row `interchanges[2k + 1]` to it unless that is 0.
 */
export function interchangeRows(
  interchanges: Int32Array,
  from: number,
  to: number,
  count: number,
  block: Block,
  transpose = false,
): void {
  const { values } = block;
  for (let j = 0; j < count; j++) {
    const top = 2 * (block.offset + j * block.stride);
    for (let step = from; step < to; step++) {
      const k = transpose ? from + to - 1 - step : step;
      const own = top + 2 * k;
      const other = top + 2 * interchanges[2 * k];
      const partner = top + 2 * interchanges[2 * k + 1];
      if (partner !== top && transpose) addEntry(values, own, partner);
      if (other !== own) swapEntries(values, own, other);
      if (partner !== top && !transpose) addEntry(values, partner, own);
    }
  }
}

/** Swaps the complex numbers whose real parts are at `a` and `b`. */
export function swapEntries(values: Block['values'], a: number, b: number): void {
  const re = values[a];
  const im = values[a + 1];
  values[a] = values[b];
  values[a + 1] = values[b + 1];
  values[b] = re;
  values[b + 1] = im;
}

export function addEntry(values: Block['values'], from: number, to: number): void {
  values[to] += values[from];
  values[to + 1] += values[from + 1];
}

/** Pivots are compared by |re| + |im|, as in LAPACK: it cannot overflow and needs no root. */
export function entrySize(values: Block['values'], at: number): number {
  return Math.abs(values[at]) + Math.abs(values[at + 1]);
}

/** Where the largest entry is, among those with real parts at `start`, `start` + 2, ... before `end`. */
export function largestEntry(values: Block['values'], start: number, end: number): number {
  let where = start;
  for (let at = start, largest = -1; at < end; at += 2) {
    const size = Math.abs(values[at]) + Math.abs(values[at + 1]);
    if (size > largest) {
      largest = size;
      where = at;
    }
  }
  return where;
}
