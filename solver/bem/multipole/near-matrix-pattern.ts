// Which pairs of triangles the near matrix keeps, and so which entries it has.
import type { Lists } from '../../linalg/sparse/lists.ts';
import { BoxTree } from '../../mesh/checks/box-tree.ts';
import { sharedFloat32, sharedInt32 } from '../../parallel/shared.ts';
import { countOriginals, hasTerms, type Surface } from '../surface.ts';

/** For each original triangle, its neighbours among itself, the earlier ones and their images. */
export interface Neighbours extends Lists {
  weights: Float32Array;
}

/** Distances between the centres of two triangles, in sums of their radii. */
export interface Reach {
  /** Up to here the weight is 1. */
  full: number;
  /** Here it has fallen to 0. Beyond 1, it takes in all triangles that touch. */
  end: number;
}

export function findNeighbours(surface: Surface, { full, end }: Reach): Neighbours {
  const { balls, count } = surface.patches;
  const originals = countOriginals(surface);
  const boxes = new Float64Array(6 * count).map((_, at) => {
    const ball = 4 * Math.floor(at / 6);
    return balls[ball + (at % 3)] + (at % 6 < 3 ? -end : end) * balls[ball + 3];
  });
  const tree = new BoxTree(boxes);
  const isLive = (t: number): boolean => hasTerms(surface.electric, t) || hasTerms(surface.magnetic, t);
  const [start, items, weights] = [sharedInt32(originals + 1), [] as number[], [] as number[]];
  for (let t = 0; t < originals; t++) {
    tree.search(boxes.subarray(6 * t, 6 * t + 6), (other) => {
      if (other % originals > t || !isLive(t) || !isLive(other)) return;
      const [a, b] = [4 * t, 4 * other];
      const square =
        (balls[a] - balls[b]) ** 2 + (balls[a + 1] - balls[b + 1]) ** 2 + (balls[a + 2] - balls[b + 2]) ** 2;
      const distance = Math.sqrt(square) / (balls[a + 3] + balls[b + 3]);
      if (distance >= end) return;
      items.push(other);
      weights.push(distance <= full ? 1 : (end - distance) / (end - full));
    });
    start[t + 1] = items.length;
  }
  return { start, items: sharedInt32(items), weights: sharedFloat32(weights) };
}

/** The unknowns of a triangle, counted from `first`. */
export function unknownsOn({ electric, magnetic }: Surface, triangle: number, first = 0): number[] {
  const unknowns: number[] = [];
  for (const { start, unknown } of [electric, magnetic])
    for (let term = start[triangle]; term < start[triangle + 1]; term++) unknowns.push(first + unknown[term]);
  return unknowns;
}

/** Each pair of neighbours as one element, for `elementPattern`. */
export function pairElements(surface: Surface, neighbours: Lists, first: number): Lists {
  const originals = countOriginals(surface);
  const unknowns = Array.from({ length: originals }, (_, triangle) => unknownsOn(surface, triangle, first));
  const visitPairs = (visit: (pair: number, a: number[], b: number[]) => void): void =>
    unknowns.forEach((own, triangle) => {
      for (let pair = neighbours.start[triangle]; pair < neighbours.start[triangle + 1]; pair++)
        visit(pair, own, unknowns[neighbours.items[pair] % originals]);
    });
  const start = new Int32Array(neighbours.items.length + 1);
  visitPairs((pair, a, b) => (start[pair + 1] = start[pair] + a.length + b.length));
  const items = new Int32Array(start[neighbours.items.length]);
  visitPairs((pair, a, b) => {
    items.set(a, start[pair]);
    items.set(b, start[pair] + a.length);
  });
  return { start, items };
}
