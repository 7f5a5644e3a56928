// The outline of a model as it falls on the plane of an image. This file runs in the browser too.
import { dot, vectorAt, type Vector } from '../../math/vector.ts';
import type { Facets } from '../../results/scene.ts';

/**
 * u and v of both ends of each line, in the unit of the surfaces. An edge counts if the surface ends there, or folds
 * back: if its two triangles do not lie on opposite sides of it.
 */
export function outlineOn(axes: [Vector, Vector], surfaces: Pick<Facets, 'points' | 'triangles'>[]): number[] {
  return surfaces.flatMap(({ points, triangles }) => {
    const count = points.length / 3;
    const [u, v] = axes.map((axis) => new Float64Array(count).map((_, i) => dot(axis, vectorAt(points, i))));
    /** The sum of the sides, +1 or −1, on which an edge has its triangles. One that is seen edge on counts as +1. */
    const sides = new Map<number, number>();
    triangles.forEach((point, i) => {
      const [next, c] = [1, 2].map((turn) => triangles[i - (i % 3) + ((i + turn) % 3)]);
      const [a, b] = [Math.min(point, next), Math.max(point, next)];
      const side = (u[b] - u[a]) * (v[c] - v[a]) < (v[b] - v[a]) * (u[c] - u[a]) ? -1 : 1;
      const sum = (sides.get(a * count + b) ?? 0) + side;
      if (sum === 0) sides.delete(a * count + b);
      else sides.set(a * count + b, sum);
    });
    return [...sides.keys()].flatMap((edge) => [Math.floor(edge / count), edge % count].flatMap((i) => [u[i], v[i]]));
  });
}
