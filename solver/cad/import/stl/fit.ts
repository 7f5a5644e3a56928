// Brings a coarse surface closer to the fine one that it stands for, with no more facets.
import { dot, minus, norm, plus, times, unit, type Vector } from '../../../math/vector.ts';
import type { Foot } from './nearest.ts';
import { areaVector, centreOf, edgeKey, sidesOf, trianglesByEdge, type Faceted, type Triangle } from './triangles.ts';

const SWEEPS = 6;
/** The cosine of the most that a flip may turn a facet. */
const ALIKE = 0.5;

/** A point of the fine surface, with the area that it stands for and a vertex near it. */
export interface Sample {
  point: Vector;
  weight: number;
  vertex: number;
}

/** Two facets take their other diagonal if its middle is nearer the fine surface. That removes slivers and keeps creases. */
export function flipEdges(
  { points, triangles: given }: Faceted,
  gapAt: (point: Vector) => number,
  rounding: number,
): Faceted {
  const triangles = [...given];
  const gaps = new Map<number, number>();
  const gapOf = (a: number, b: number): number => {
    const gap = gaps.get(edgeKey([a, b])) ?? gapAt(centreOf(points, [a, b]));
    gaps.set(edgeKey([a, b]), gap);
    return gap;
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const edges = trianglesByEdge(triangles);
    const changed = new Set<number>();
    for (const [key, [first, second = -1]] of edges) {
      if (second < 0 || changed.has(first) || changed.has(second)) continue;
      const [a, b] = sidesOf(triangles[first]).filter((side) => edgeKey(side) === key)[0];
      const [c, d] = [first, second].map((index) => triangles[index].filter((point) => point !== a && point !== b)[0]);
      if (c === d || edges.has(edgeKey([c, d])) || !(gapOf(c, d) < gapOf(a, b) - rounding)) continue;
      const flipped: Triangle[] = [
        [a, d, c],
        [b, c, d],
      ];
      const normal = unit(plus(areaVector(points, triangles[first]), areaVector(points, triangles[second])));
      if (!flipped.every((triangle) => dot(unit(areaVector(points, triangle)), normal) > ALIKE)) continue;
      [triangles[first], triangles[second]] = flipped;
      changed.add(first).add(second);
      edges.set(edgeKey([c, d]), [first, second]);
    }
    if (changed.size === 0) break;
  }
  return { points, triangles };
}

/**
 * Facets whose corners lie on a convex surface all lie inside it. Each corner therefore moves by the mean height of the
 * surface over its facets, which restores the volume, but never out of a facet that lies flat on the surface.
 */
export function recentre(
  { points, triangles }: Faceted,
  samples: Sample[],
  feet: Foot[],
  isOnSurface: (point: Vector) => boolean,
): Faceted {
  const facets = triangles.map((triangle) => ({
    normal: unit(areaVector(points, triangle)),
    isFlat: isOnSurface(centreOf(points, triangle)),
    weight: 0,
    moment: 0,
  }));
  feet.forEach(({ triangle, height }, k) => {
    if (triangle < 0) return;
    facets[triangle].weight += samples[k].weight;
    facets[triangle].moment += samples[k].weight * height;
  });
  const fans = points.map((): typeof facets => []);
  triangles.forEach((triangle, index) => triangle.forEach((corner) => fans[corner].push(facets[index])));
  const moved = points.map((point, corner) => {
    const curved = fans[corner].filter(({ isFlat }) => !isFlat);
    const flats = fans[corner].filter(({ isFlat }) => isFlat).map(({ normal }) => normal);
    const total = curved.reduce((sum, { weight }) => sum + weight, 0);
    if (total === 0) return point;
    return plus(point, along(curved.map(({ normal, moment }) => times(normal, moment / total)).reduce(plus), flats));
  });
  return { points: moved, triangles };
}

/** The part of a step that lies in all the planes with these normals. */
function along(step: Vector, normals: Vector[]): Vector {
  const without = (vector: Vector, axis: Vector): Vector => minus(vector, times(axis, dot(vector, axis)));
  const axes: Vector[] = [];
  for (const normal of normals) {
    const rest = axes.reduce(without, normal);
    if (norm(rest) > 1e-3) axes.push(unit(rest));
  }
  return axes.reduce(without, step);
}
