// Joins loose facets into a surface. Points move and facets are split only where an edge has no neighbour.
import { DisjointSets } from '../../../math/disjoint-sets.ts';
import { minus, norm, vectorAt, type Vector } from '../../../math/vector.ts';
import { BoxTree } from '../../../mesh/checks/box-tree.ts';
import { TupleTable } from '../../../mesh/tuples.ts';
import {
  areaVector,
  boxOf,
  distanceToSegment,
  edgeKey,
  edgesWhere,
  renumber,
  sidesOf,
  type Faceted,
  type Side,
  type Triangle,
} from './triangles.ts';

export interface Welded extends Faceted {
  /** Whether every edge has two facets. */
  closed: boolean;
}

/** `rounding` is the distance within which the file cannot tell two points apart. */
export function weld(corners: Float64Array, rounding: number): Welded {
  const { points, triangles: given } = shareCorners(corners);
  const joined = joinBorders({ points, triangles: given }, rounding);
  const { once, unpaired } = dropRepeats(joined.filter((triangle) => hasArea(points, triangle, rounding)));
  // Two facets back to back are one that was written twice, or else a wall between bodies that touch.
  const mended = (triangles: Triangle[]): Welded => {
    const whole = isClosed(triangles) ? triangles : splitAtJunctions({ points, triangles }, rounding);
    return { points, triangles: whole, closed: whole === triangles || isClosed(whole) };
  };
  const first = mended(once);
  const second = first.closed || unpaired.length === once.length ? first : mended(unpaired);
  return second.closed && second.triangles.length > 0 ? second : first;
}

function isClosed(triangles: Triangle[]): boolean {
  return edgesWhere(triangles, (count) => count !== 2).length === 0;
}

function shareCorners(corners: Float64Array): Faceted {
  const table = new TupleTable(6);
  // Adding zero turns −0 into 0, so that equal points have equal bits.
  const bits = new Int32Array(corners.map((coordinate) => coordinate + 0).buffer);
  const points: Vector[] = [];
  const numberOf = (corner: number): number => {
    const number = table.add(bits.subarray(6 * corner, 6 * corner + 6));
    points[number] ??= vectorAt(corners, corner);
    return number;
  };
  const loose = Array.from({ length: corners.length / 9 }, (_, k): Triangle => [3 * k, 3 * k + 1, 3 * k + 2]);
  return { triangles: renumber(loose, numberOf), points };
}

function joinBorders({ points, triangles }: Faceted, rounding: number): Triangle[] {
  const borders = edgesWhere(triangles, (count) => count === 1);
  const near = searchAmong(points, borders, rounding);
  const sets = new DisjointSets(points.length);
  for (const point of new Set(borders.flat())) {
    for (const other of near([point]))
      if (norm(minus(points[point], points[other])) <= rounding) sets.merge(point, other);
  }
  return renumber(triangles, (point) => sets.find(point));
}

/** Gives the ends of the edges that lie near the box round some points. */
function searchAmong(points: Vector[], edges: Side[], margin: number): (around: readonly number[]) => number[] {
  const ends = [...new Set(edges.flat())];
  const tree = new BoxTree(Float64Array.from(ends.flatMap((end) => [...points[end], ...points[end]])));
  return (around) => {
    const found: number[] = [];
    const corners = around.map((point) => points[point]);
    tree.search(boxOf(corners, margin), (item) => found.push(ends[item]));
    return found;
  };
}

/** A facet with its corners in line only fills a T-junction, which is mended once it has gone. */
function hasArea(points: Vector[], triangle: Triangle, rounding: number): boolean {
  const longest = Math.max(...sidesOf(triangle).map(([from, to]) => norm(minus(points[from], points[to]))));
  return norm(areaVector(points, triangle)) > 0.01 * rounding * longest;
}

/** One of each facet, and of those the ones that do not also occur reversed. */
function dropRepeats(triangles: Triangle[]): { once: Triangle[]; unpaired: Triangle[] } {
  const table = new TupleTable(3);
  const once: Triangle[] = [];
  const senses: number[] = [];
  for (const triangle of triangles) {
    const number = table.add(Int32Array.from(triangle).sort());
    once[number] ??= triangle;
    senses[number] |= sidesOf(triangle).filter(([from, to]) => from < to).length;
  }
  return { once, unpaired: once.filter((_, number) => senses[number] !== 3) };
}

/** Splits each edge that has no neighbour at the points of other such edges that lie on it. */
function splitAtJunctions({ points, triangles }: Faceted, rounding: number): Triangle[] {
  const borders = edgesWhere(triangles, (count) => count === 1);
  const near = searchAmong(points, borders, rounding);
  const open = new Set(borders.map(edgeKey));
  const split = (triangle: Triangle): Triangle[] => {
    for (const [k, [from, to]] of sidesOf(triangle).entries()) {
      if (!open.delete(edgeKey([from, to]))) continue;
      const distance = (point: number): number => norm(minus(points[point], points[from]));
      const between = near([from, to])
        .filter((point) => !triangle.includes(point))
        .filter((point) => distanceToSegment(points[point], points[from], points[to]) <= rounding)
        .sort((a, b) => distance(a) - distance(b));
      if (between.length === 0) continue;
      const chain = [from, ...between, to];
      return chain.slice(1).flatMap((end, link) => split([chain[link], end, triangle[(k + 2) % 3]]));
    }
    return [triangle];
  };
  return triangles.flatMap(split);
}
