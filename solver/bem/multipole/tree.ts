// An octree of the original triangles, by their centres. A triangle that is too large for the smaller boxes stays in the
// larger one, so any box may have a leaf of its own as well as children.
import type { Lists } from '../../linalg/sparse/lists.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import type { Sources } from './sources.ts';

/** The largest radius of a triangle, as a share of the edge of its box. */
const FIT = 0.75;
const MOST_LEVELS = 24;

export interface Box {
  level: number;
  /** Its place in the level. */
  index: number;
  /** Its place in the level's lattice. */
  cell: number[];
  centre: number[];
  /** Of the ball about the centre that holds its triangles, and of the largest of them. */
  radius: number;
  largest: number;
  children: Box[];
  /** Its leaves are those from `firstLeaf` to `endLeaf`, and those of its children start at `endOwn`. */
  firstLeaf: number;
  endOwn: number;
  endLeaf: number;
}

export interface Tree {
  origin: number[];
  /** The edge of the root. */
  size: number;
  levels: Box[][];
  /** The triangles of each leaf. */
  leaves: Lists;
}

/** Terms per area, where the median term lies. */
function typicalDensity({ triangles, terms, areas }: Sources): number {
  const stride = Math.ceil(triangles.length / 1000);
  const sample = [...triangles.filter((_, i) => i % stride === 0)];
  sample.sort((a, b) => terms[a] / areas[a] - terms[b] / areas[b]);
  let left = sample.reduce((sum, t) => sum + terms[t], 0) / 2;
  const median = sample.find((t) => (left -= terms[t]) <= 0) ?? 0;
  return terms[median] / areas[median];
}

/** A root that halves to `leafSize`, placed so that the surface fills few leaves, and a flat one cuts their centres. */
function placeRoot({ surface, triangles }: Sources, leafSize: number): Pick<Tree, 'origin' | 'size'> {
  const { balls } = surface.patches;
  let size = leafSize;
  const origin = [0, 1, 2].map((axis) => {
    const low = triangles.reduce((least, t) => Math.min(least, balls[4 * t + axis]), Infinity);
    const high = triangles.reduce((most, t) => Math.max(most, balls[4 * t + axis]), -Infinity);
    const width = leafSize * (Math.floor((high - low) / leafSize) + 1);
    while (size < width) size *= 2;
    return (low + high - width) / 2;
  });
  return { origin, size };
}

function measure(
  { surface, corners }: Sources,
  triangles: Int32Array,
  [x, y, z]: number[],
): Pick<Box, 'radius' | 'largest'> {
  const { balls, bends } = surface.patches;
  let [radius, largest] = [0, 0];
  for (const t of triangles) {
    let square = 0;
    for (let at = 9 * t; at < 9 * t + 9; at += 3)
      square = Math.max(square, (corners[at] - x) ** 2 + (corners[at + 1] - y) ** 2 + (corners[at + 2] - z) ** 2);
    radius = Math.max(radius, Math.sqrt(square) + bends[t] * balls[4 * t + 3]);
    largest = Math.max(largest, balls[4 * t + 3]);
  }
  return { radius, largest };
}

/** A leaf that the surface cuts straight through holds about `leafTerms` terms. There must be a triangle. */
export function buildTree(sources: Sources, leafTerms: number): Tree {
  const { surface, terms, areas } = sources;
  const { balls } = surface.patches;
  const { origin, size } = placeRoot(sources, Math.sqrt(leafTerms / typicalDensity(sources)));
  const items = sharedInt32(sources.triangles);
  const [spare, parts] = [new Int32Array(items.length), new Uint8Array(items.length)];
  const [levels, start]: [Box[][], number[]] = [[], [0]];

  /** Sorts a range into the triangles that stay and those of each octant, and returns the ends of the nine parts. */
  const divide = (from: number, to: number, [x, y, z]: number[], edge: number): number[] => {
    const next = Array<number>(10).fill(0);
    for (let i = from; i < to; i++) {
      const at = 4 * items[i];
      const octant = Number(balls[at] > x) + 2 * Number(balls[at + 1] > y) + 4 * Number(balls[at + 2] > z);
      parts[i] = balls[at + 3] > (FIT * edge) / 2 ? 0 : 1 + octant;
      next[parts[i] + 1]++;
    }
    next[0] = from;
    for (let part = 1; part < 10; part++) next[part] += next[part - 1];
    for (let i = from; i < to; i++) spare[next[parts[i]]++] = items[i];
    items.set(spare.subarray(from, to), from);
    return next.slice(0, 9);
  };

  const grow = (level: number, cell: number[], from: number, to: number): Box => {
    const [edge, triangles] = [size / 2 ** level, items.subarray(from, to)];
    const centre = cell.map((place, axis) => origin[axis] + (place + 0.5) * edge);
    let [count, area] = [0, 0];
    for (const t of triangles) {
      count += terms[t];
      area += areas[t];
    }
    // A box that holds only a corner of the surface is divided as its neighbours are.
    const crowded = count * Math.max(0.5, edge ** 2 / area) > 2 * leafTerms && level + 1 < MOST_LEVELS;
    const ends = crowded ? divide(from, to, centre, edge) : [to];
    const firstLeaf = start.length - 1;
    if (ends[0] > from) start.push(ends[0]);
    const endOwn = start.length - 1;
    const children = ends.slice(1).flatMap((end, octant) => {
      const inside = cell.map((place, axis) => 2 * place + ((octant >> axis) & 1));
      return end > ends[octant] ? [grow(level + 1, inside, ends[octant], end)] : [];
    });
    const { radius, largest } = measure(sources, triangles, centre);
    const [index, endLeaf] = [(levels[level] ??= []).length, start.length - 1];
    levels[level].push({ level, index, cell, centre, radius, largest, children, firstLeaf, endOwn, endLeaf });
    return levels[level][index];
  };

  grow(0, [0, 0, 0], 0, items.length);
  return { origin, size, levels, leaves: { start: sharedInt32(start), items } };
}
