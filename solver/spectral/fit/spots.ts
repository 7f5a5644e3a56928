// The points that stand for a mesh in a fit, each with its share of the facets' area.
import { areaVector, centreOf, sidesOf, type Triangle } from '../../cad/import/stl/triangles.ts';
import { apply, IDENTITY, invert, type Affine } from '../../cad/solids/affine.ts';
import { minus, norm, plus, times, type Vector } from '../../math/vector.ts';
import type { Spot } from './moments.ts';
import type { Shell } from './shell.ts';

/** Points on some of the facets, by their numbers. */
export type Filling = Map<number, Vector[]>;

/** On more facets than this, their centres give the inertia well enough. */
const FEW_FACETS = 5000;
/** Where the body is round: the length of a large facet in median edges, and the least step between points on it. */
const LARGE = { medians: 2, leastStep: 0.06 };
/** A strip is this many times as long as it is wide, and as the median edge. */
const STRIP = 3;

/** A rule that is exact for the inertia, or for many facets nearly so. */
export function facetSpots({ points, triangles }: Shell): Spot[] {
  return triangles.flatMap((triangle) => {
    const corners = triangles.length > FEW_FACETS ? [triangle] : sidesOf(triangle);
    const area = times(areaVector(points, triangle), 1 / corners.length);
    return corners.map((some) => ({ place: centreOf(points, some), area }));
  });
}

export function nodeSpots({ points, triangles }: Shell, filling?: Filling): Spot[] {
  const spots = points.map((place) => ({ place, area: IDENTITY.origin }));
  triangles.forEach((triangle, i) => {
    const more = filling?.get(i) ?? [];
    const area = times(areaVector(points, triangle), 1 / (3 + more.length));
    for (const corner of triangle) spots[corner].area = plus(spots[corner].area, area);
    for (const place of more) spots.push({ place, area });
  });
  return spots;
}

/** CAD programs cover a cylinder or a cone with long `strips`, whose sides lie on it and have no nodes to hold a fit. */
export function largeFacets({ points, triangles, hinges }: Shell, frame: Affine): Record<'strips' | 'all', Filling> {
  const inverse = invert(frame);
  const rounded = points.map((point) => apply(inverse, point));
  const span = (from: number, to: number, places = rounded): number => norm(minus(places[to], places[from]));
  const median = Float64Array.from(hinges, ({ ends }) => span(...ends)).sort()[hinges.length >> 1];
  const step = Math.max(median / 2, LARGE.leastStep);
  // The rows run along the middle one of its sides, since the longest is the diagonal of a strip.
  const pointsOn = (triangle: Triangle): Vector[] => {
    const [, [from, to]] = sidesOf(triangle).sort((a, b) => span(...a, points) - span(...b, points));
    const apex = points[triangle[0] + triangle[1] + triangle[2] - from - to];
    const rows = Math.max(1, Math.floor((2 * norm(areaVector(rounded, triangle))) / (span(from, to) * step)));
    return Array.from({ length: rows }, (_, row) => {
      const [start, end] = [from, to].map((corner) => blend(points[corner], apex, row / rows));
      const count = Math.round(((1 - row / rows) * span(from, to)) / step);
      return Array.from({ length: count }, (_, k) => blend(start, end, (k + 0.5) / count));
    }).flat();
  };
  const [strips, all] = [new Map<number, Vector[]>(), new Map<number, Vector[]>()];
  triangles.forEach((triangle, i) => {
    const [length, drawn] = [rounded, points].map((places) =>
      Math.max(...sidesOf(triangle).map((side) => span(...side, places))),
    );
    if (length <= Math.max(LARGE.medians * median, 2 * step)) return;
    const more = pointsOn(triangle);
    all.set(i, more);
    if (length > STRIP * median && drawn ** 2 > STRIP * 2 * norm(areaVector(points, triangle))) strips.set(i, more);
  });
  return { strips, all };
}

const blend = (from: Vector, to: Vector, share: number): Vector => plus(from, times(minus(to, from), share));
