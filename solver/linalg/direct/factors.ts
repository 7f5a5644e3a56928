// The shared state of a factorisation, and the views of it that the workers use.
import type { Block, Values } from '../blas/blas.ts';
import type { Front } from '../dense/factor.ts';
import type { Analysis } from './analysis.ts';
import { blockAt, halfCount, STRIP, stripEntries } from './blocks.ts';
import { frontShape, type FrontShape } from './front-tree.ts';
import type { Layout } from './layout.ts';

export interface Factors {
  tree: Analysis;
  symmetric: boolean;
  layout: Layout;
  /** Their type is the precision of all the arithmetic. */
  values: Values;
  /** Two numbers for each eliminated position, as the dense factorisation writes them. */
  interchanges: Int32Array;
  /** The largest entry of the matrix in the row of each eliminated position. */
  rowSizes: Float64Array;
  /** If the factors are kept elsewhere, this brings a front to its place in `values`. */
  fetch?: (front: number) => void;
}

export interface FrontBlocks extends FrontShape {
  index: number;
  /** The pivot block, as a dense front with nothing beyond its pivots. */
  pivotBlock: Front;
  /** The border block of each half. */
  borderBlocks: Block[];
}

export function frontBlocks(factors: Factors, index: number): FrontBlocks {
  const { tree, symmetric, layout, values, interchanges } = factors;
  factors.fetch?.(index);
  const { firstPivot, pivots, border, inner } = frontShape(tree, index);
  const at = layout.factorAt[index];
  const columns = blockAt(values, at, pivots, pivots);
  const own = interchanges.subarray(2 * firstPivot, 2 * (firstPivot + pivots));
  const pivotBlock = { symmetric, size: pivots, pivots, columns, rows: columns, schur: columns, interchanges: own };
  const borderBlocks = [];
  for (let half = 0; half < halfCount(symmetric); half++) {
    borderBlocks.push(blockAt(values, at + pivots * (pivots + half * border), border, pivots));
  }
  return { index, firstPivot, pivots, border, inner, pivotBlock, borderBlocks };
}

/** A strip of a front's contribution, from the diagonal down. `stack` is where this worker's stacks begin. */
export function contributionStrip(factors: Factors, stack: number, front: number, half: number, strip: number): Block {
  const { contributionAt, onStack } = factors.layout;
  const { border, inner } = frontShape(factors.tree, front);
  const from = strip * STRIP;
  const start = contributionAt[front] + (onStack[front] ? stack : 0) + half * stripEntries(border, inner);
  return blockAt(factors.values, start + stripEntries(border, from), border - from, Math.min(STRIP, inner - from));
}
