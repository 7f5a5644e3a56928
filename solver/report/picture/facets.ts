// Triangles with a normal at each point, for the rasteriser.
import { cross, minus, plus, unit, vectorAt } from '../../math/vector.ts';
import type { Facets } from '../../results/scene.ts';

/** The triangles round a point must turn the same way. */
export function facetsOf(points: Float32Array, cells: Int32Array): Facets {
  const normals = new Float32Array(points.length);
  for (let at = 0; at < cells.length; at += 3) {
    const corners = [...cells.subarray(at, at + 3)];
    const [a, b, c] = corners.map((point) => vectorAt(points, point));
    const area = cross(minus(b, a), minus(c, a));
    if (!area.some(Boolean)) continue;
    for (const point of corners) normals.set(plus(vectorAt(normals, point), unit(area)), 3 * point);
  }
  return { points, normals, triangles: Uint32Array.from(cells), edges: new Uint32Array(), quality: new Float32Array() };
}
