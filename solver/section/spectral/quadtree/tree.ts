// The quadtree: a grid of roots whose cells are halved where asked, so that neighbours differ by one level at most.
import type { Pair } from '../../../cad/solids/plane.ts';

/** The cells of the finest level. Places in it are counted in cells from its lower left. */
export interface Lattice {
  origin: Pair;
  spacing: number;
  /** Cells across the bounding square, the band and a root. The last is a power of two. */
  across: number;
  band: number;
  root: number;
}

export interface Leaf {
  corner: Pair;
  size: number;
}

/** Keys stay small integers up to this many cells across. */
export const MOST_ACROSS = 2 ** 15 - 8;

export function keyOf(column: number, row: number): number {
  return column * 2 ** 15 + row;
}

/** In the order of a quad's vertices. */
export function cornersOfLeaf({ corner: [column, row], size }: Leaf): Pair[] {
  return [0, 1, 2, 3].map((i) => [column + size * (i & 1), row + size * (i >> 1)]);
}

/** The four cells round a vertex. */
export function cellsAround([column, row]: Pair): Pair[] {
  return cornersOfLeaf({ corner: [column - 1, row - 1], size: 1 });
}

/** The fewest leaves among which are the `finest` cells, and of which none is larger than `largestAt` allows. */
export function leavesOf({ across, root }: Lattice, finest: Pair[], largestAt: (cell: Pair) => number): Leaf[] {
  // A cell that is halved is known by its centre, which no other cell has.
  const halved = new Set<number>();
  const halve = (x: number, y: number, size: number): void => {
    if (size > root || Math.min(x, y) < 0 || Math.max(x, y) >= across) return;
    const [column, row] = [x - (x % size), y - (y % size)];
    if (halved.has(keyOf(column + size / 2, row + size / 2))) return;
    halved.add(keyOf(column + size / 2, row + size / 2));
    for (const step of [-size, size]) {
      halve(column + step, row, 2 * size);
      halve(column, row + step, 2 * size);
    }
  };
  for (const cell of finest) halve(...cell, 2);
  const below = (leaf: Leaf): Leaf[] => {
    const [[column, row], size] = [leaf.corner, leaf.size / 2];
    if (size < 1 || !halved.has(keyOf(column + size, row + size))) return [leaf];
    return cornersOfLeaf({ ...leaf, size }).flatMap((corner) => below({ corner, size }));
  };
  const count = across / root;
  let leaves = Array.from({ length: count ** 2 }, (_, i): Leaf => {
    return { corner: [root * (i % count), root * Math.floor(i / count)], size: root };
  });
  for (;;) {
    leaves = leaves.flatMap(below);
    const large = leaves.filter(({ corner, size }) => size > 1 && size > largestAt(corner));
    if (large.length === 0) return leaves;
    for (const { corner, size } of large) halve(...corner, size);
  }
}
