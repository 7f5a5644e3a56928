// Joins loose facets into a surface. Points move and facets are split only where an edge has no neighbour.
import { InputError } from '../../../errors.ts';
import { LIMITS } from '../../../limits.ts';
import { DisjointSets } from '../../../math/disjoint-sets.ts';
import { minus, norm, vectorAt, type Vector } from '../../../math/vector.ts';
import { CrowdedSearch } from '../../../mesh/checks/crowded-search.ts';
import { describePlace } from '../../../mesh/place.ts';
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

/** Pairs of a loose corner and a loose edge or corner near it, which take a few seconds. */
const SPARE_PAIRS = 1e7;
/** Points within this share of the rounding have the same neighbours, as at the pole of a sphere. */
const SAME_PLACE = 1e-3;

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
  const waiting = new Set(borders.flat());
  for (const point of waiting) {
    for (const other of near([point])) {
      const distance = norm(minus(points[point], points[other]));
      if (distance <= rounding) sets.merge(point, other);
      if (distance <= SAME_PLACE * rounding) waiting.delete(other);
    }
  }
  return renumber(triangles, (point) => sets.find(point));
}

/** Gives the ends of the edges that lie near the box round some points. */
function searchAmong(points: Vector[], edges: Side[], margin: number): (around: readonly number[]) => number[] {
  const ends = [...new Set(edges.flat())];
  const tree = new CrowdedSearch(
    Float64Array.from(ends.flatMap((end) => [...points[end], ...points[end]])),
    SPARE_PAIRS,
  );
  return (around) => {
    const found: number[] = [];
    const corners = around.map((point) => points[point]);
    tree.search(boxOf(corners, margin), (item) => found.push(ends[item]));
    if (tree.crowded) throw tooLoose(tree.crowded);
    return found;
  };
}

function tooLoose(place: Vector): InputError {
  return new InputError(
    `too many facets that are not joined crowd together, as at ${describePlace(place)} in the file. Merge their ` +
      'corners in a mesh editor and remove any that lie far from the model, or export it as STEP.',
  );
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
  let added = 0;
  const split = (triangle: Triangle): Triangle[] => {
    for (const [k, [from, to]] of sidesOf(triangle).entries()) {
      if (!open.delete(edgeKey([from, to]))) continue;
      const distance = (point: number): number => norm(minus(points[point], points[from]));
      const between = near([from, to])
        .filter((point) => !triangle.includes(point))
        .filter((point) => distanceToSegment(points[point], points[from], points[to]) <= rounding)
        .sort((a, b) => distance(a) - distance(b));
      if (between.length === 0) continue;
      if ((added += between.length) > LIMITS.stlFacets) throw tooLoose(points[from]);
      const chain = [from, ...between, to];
      return chain.slice(1).flatMap((end, link) => split([chain[link], end, triangle[(k + 2) % 3]]));
    }
    return [triangle];
  };
  return triangles.flatMap(split);
}
