// Halves marked triangles across their longest edges, and their neighbours as far as the mesh needs to conform (Rivara).
import { gap } from '../cad/solids/plane.ts';
import { pointOn } from './curve.ts';
import type { Piece } from './model.ts';
import { cutStretch, edgeKey, edgesOf, type Triangle, type Triangulation } from './triangulate.ts';

export function halveTriangles(
  given: Triangulation,
  pieces: Piece[],
  isMarked: (triangle: Triangle) => boolean,
): Triangulation {
  const [points, stretches] = [[...given.points], new Map(given.stretches)];
  const middles = new Map<string, number>();
  const middleOf = (a: number, b: number): number => {
    const key = edgeKey(a, b);
    if (middles.has(key)) return middles.get(key) as number;
    const stretch = stretches.get(key);
    stretches.delete(key);
    if (!stretch) points.push(pointOn([points[a], points[b]], 0.5));
    for (const part of stretch ? cutStretch(stretch, 0.5, pieces, points) : [])
      stretches.set(edgeKey(...part.vertices), part);
    middles.set(key, points.length - 1);
    return points.length - 1;
  };
  const halves = (triangle: Triangle): Triangle[] => {
    const lengthOf = ([a, b]: number[]): number => gap(points[a], points[b]);
    const [a, b] = edgesOf(triangle).reduce((best, next) => (lengthOf(next) > lengthOf(best) ? next : best));
    const middle = middleOf(a, b);
    return [a, b].map((gone) => ({
      ...triangle,
      vertices: triangle.vertices.map((own) => (own === gone ? middle : own)),
    }));
  };
  const hangs = (triangle: Triangle): boolean => edgesOf(triangle).some((edge) => middles.has(edgeKey(...edge)));
  let triangles = given.triangles.flatMap((triangle) => (isMarked(triangle) ? halves(triangle) : triangle));
  while (triangles.some(hangs))
    triangles = triangles.flatMap((triangle) => (hangs(triangle) ? halves(triangle) : triangle));
  return { points, triangles, stretches };
}
