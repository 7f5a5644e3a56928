// The tree of fronts. A front eliminates a range of positions, its pivots, which are coupled to its border.
import type { Lists } from '../sparse/lists.ts';

export interface Numbering {
  size: number;
  keptCount: number;
  /** The unknown at each position, that is, place in the order of elimination. Kept unknowns do not move. */
  unknownAt: Int32Array;
  positionOf: Int32Array;
}

/** The fronts are numbered in postorder, and all arrays are shared. */
export interface FrontTree extends Numbering {
  /** Front f eliminates the positions from `pivotStart[f]` to `pivotStart[f + 1]`. */
  pivotStart: Int32Array;
  /** The positions in each front's border, ascending. */
  borders: Lists;
  /** For each item of `borders`, its row in the parent: the parent's pivots come first and then its border. */
  rowsInParent: Int32Array;
  /** How many positions of each border are not kept. */
  innerCounts: Int32Array;
  /** −1 for a root, whose whole border is kept. */
  parents: Int32Array;
  children: Lists;
}

export interface FrontShape {
  firstPivot: number;
  pivots: number;
  border: number;
  /** How much of the border is eliminated by later fronts. */
  inner: number;
}

export function frontShape({ pivotStart, borders, innerCounts }: FrontTree, front: number): FrontShape {
  return {
    firstPivot: pivotStart[front],
    pivots: pivotStart[front + 1] - pivotStart[front],
    border: borders.start[front + 1] - borders.start[front],
    inner: innerCounts[front],
  };
}

/** The real operations of a symmetric front, in its tree and then on the kept unknowns. LU takes twice as many. */
export function frontFlops({ pivots, border, inner }: FrontShape): { inTree: number; onKept: number } {
  const onKept = 4 * pivots * (border - inner) ** 2;
  return { inTree: (4 / 3) * ((pivots + border) ** 3 - border ** 3) - onKept, onKept };
}
