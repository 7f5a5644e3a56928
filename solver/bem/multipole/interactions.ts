// Which boxes see each other through their expansions, and which leaves are near. Each pair of triangles falls under
// exactly one of the two, and under the same one in both directions.
import type { Mirror } from './sources.ts';
import type { Box, Tree } from './tree.ts';

/** The least gap between the balls of two far boxes, in radii of their largest triangle. */
const GAP = 0.7;
/** And as a share of their distance, for each digit: the series converge slowly for corners that face each other. */
const GAP_PER_DIGIT = 0.05;

/** Links from source boxes to target boxes, along vectors that are kept once for all their mirror images. */
export class Links {
  readonly targets: number[] = [];
  readonly sources: number[] = [];
  /** 8 times the vector's number, plus a bit for each axis along which it is turned round. */
  readonly shifts: number[] = [];
  /** Three sizes each, in edges of a box. */
  readonly vectors: number[] = [];
  private readonly numbers = new Map<number, number>();

  /** For one image, vectors of the lattice that differ in size do so by whole or half cells. */
  add(target: number, source: number, image: number, x: number, y: number, z: number): void {
    const [a, b, c] = [Math.abs(x), Math.abs(y), Math.abs(z)];
    const key = image + 8 * (Math.floor(2 * a) + 2 ** 16 * (Math.floor(2 * b) + 2 ** 16 * Math.floor(2 * c)));
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.vectors.push(a, b, c) / 3 - 1));
    this.targets.push(target);
    this.sources.push(source);
    this.shifts.push(8 * number + Number(x < 0) + 2 * Number(y < 0) + 4 * Number(z < 0));
  }
}

export interface Interactions {
  /** By level. A source is its image's number times the level's count of boxes, plus its index. */
  far: Links[];
  /** For each leaf, the near ones up to itself, ascending: each as its number times the count of images, plus the image. */
  near: number[][];
}

/** `separations` has the least distance between far boxes of each level, in their edges. */
export function findInteractions(
  tree: Tree,
  mirrors: Mirror[],
  separations: number[],
  tolerance: number,
): Interactions {
  const far = tree.levels.map(() => new Links());
  const near = Array.from({ length: tree.leaves.start.length - 1 }, (): number[] => []);
  const edges = tree.levels.map((_, level) => tree.size / 2 ** level);
  const share = -GAP_PER_DIGIT * Math.log10(tolerance);
  mirrors.forEach(({ flips, shift }, image) => {
    const along = (a: Box, b: Box, axis: number): number =>
      flips & (1 << axis)
        ? a.cell[axis] + b.cell[axis] + 1 + (2 * tree.origin[axis] - shift[axis]) / edges[a.level]
        : a.cell[axis] - b.cell[axis];
    const link = (a: Box, b: Box): void => {
      const source = image * tree.levels[a.level].length + b.index;
      far[a.level].add(a.index, source, image, along(a, b, 0), along(a, b, 1), along(a, b, 2));
    };
    // b does not come after a.
    const visit = (a: Box, b: Box): void => {
      const distance = Math.sqrt(along(a, b, 0) ** 2 + along(a, b, 1) ** 2 + along(a, b, 2) ** 2);
      const gap = distance * edges[a.level] - a.radius - b.radius;
      const least = Math.max(GAP * a.largest, GAP * b.largest, share * distance * edges[a.level]);
      if (distance >= separations[a.level] && gap >= least) {
        link(a, b);
        if (a !== b) link(b, a);
        return;
      }
      const endOfA = b.endOwn > b.firstLeaf ? a.endLeaf : a.endOwn;
      for (let leaf = a.firstLeaf; leaf < endOfA; leaf++) {
        const end = Math.min(leaf < a.endOwn ? b.endLeaf : b.endOwn, leaf + 1);
        for (let other = b.firstLeaf; other < end; other++) near[leaf].push(other * mirrors.length + image);
      }
      for (const first of a.children) {
        for (const second of b.children) if (second.index <= first.index) visit(first, second);
      }
    };
    visit(tree.levels[0][0], tree.levels[0][0]);
  });
  for (const list of near) list.sort((a, b) => a - b);
  return { far, near };
}

/** The links from the boxes of a level to their parents, or back, in edges of the parents. */
export function familyLinks(parents: Box[], upward: boolean): Links {
  const links = new Links();
  for (const { index, children } of parents) {
    for (const child of children) {
      const [x, y, z] = child.cell.map((place) => (place & 1 ? 0.25 : -0.25));
      if (upward) links.add(index, child.index, 0, -x, -y, -z);
      else links.add(child.index, index, 0, x, y, z);
    }
  }
  return links;
}
