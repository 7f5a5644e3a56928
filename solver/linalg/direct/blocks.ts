// How a front is stored. With P its pivots, B its border and I ⊂ B the part that later fronts eliminate:
//
//   pivot block    F(P, P), square                     stays, as L₁₁ (and U₁₁)
//   border block   F(B, P)                             stays, as L₂₁
//   contribution   F(B, I) on and below the diagonal   goes to the parent; in strips, so no upper triangle is stored
//
// An unsymmetric front has a second *half*: the same border block and contribution, taken from Fᵀ.
import { MINUS_ONE, type Complex } from '../../math/complex.ts';
import { blas, subBlock, type Block, type Values } from '../blas/blas.ts';
import type { FrontShape } from './front-tree.ts';

/** The columns in a strip: enough for a matrix product to run at full speed. */
export const STRIP = 256;

export const stripCount = (columns: number): number => Math.ceil(columns / STRIP);
export const halfCount = (symmetric: boolean): number => (symmetric ? 1 : 2);

export function factorEntries({ pivots, border }: FrontShape, symmetric: boolean): number {
  return pivots * (pivots + halfCount(symmetric) * border);
}

/** The entries in the first `columns` columns of one half of a contribution. */
export function stripEntries(border: number, columns: number): number {
  const full = Math.floor(columns / STRIP);
  return STRIP * full * (border - (STRIP * (full - 1)) / 2) + (columns - STRIP * full) * (border - STRIP * full);
}

export function contributionEntries({ border, inner }: FrontShape, symmetric: boolean): number {
  return halfCount(symmetric) * stripEntries(border, inner);
}

/** Each block gets a view of its own, so that indices stay small integers however large the whole array is. */
export function blockAt(values: Values, entry: number, rows: number, columns: number): Block {
  return { values: values.subarray(2 * entry, 2 * (entry + rows * columns)), offset: 0, stride: rows };
}

/**
 * target ← β target − (L₂₁ U₁₂)(from.., from..to) on and below the diagonal, or the same of the transpose for half 1.
 * `borders` holds L₂₁, and then U₁₂ᵀ unless they are equal.
 */
export function subtractProduct(
  { pivots, border }: FrontShape,
  borders: Block[],
  half: number,
  [from, to]: [number, number],
  beta: Complex,
  target: Block,
): void {
  const width = to - from;
  const beside = subBlock(borders[borders.length - 1 - half], from, 0);
  const first = borders.length === 1 ? to : from;
  if (first > from) blas().syrk(width, pivots, MINUS_ONE, beside, beta, target);
  const [left, below] = [subBlock(borders[half], first, 0), subBlock(target, first - from, 0)];
  blas().gemm(false, true, border - first, width, pivots, MINUS_ONE, left, beside, beta, below);
}

/** target[base + rows[i]] += source[start + i] for i from `from` to `to`, counted in complex entries. */
export function scatterAdd(
  source: Values,
  start: number,
  rows: Int32Array,
  from: number,
  to: number,
  target: Values,
  base: number,
  step = 1,
): void {
  for (let i = from; i < to; i++) {
    const read = 2 * (start + i);
    const write = 2 * (base + step * rows[i]);
    target[write] += source[read];
    target[write + 1] += source[read + 1];
  }
}
