// The line elements of a flat mesh as they are drawn and picked, each with the surfaces beside it.
import { between, wedge } from '../cad/solids/plane.ts';
import { TRIANGLE_EDGES } from '../math/simplex.ts';
import { vectorAt, type Vector } from '../math/vector.ts';
import { endsKey, type LineGroups } from '../mesh/line-groups.ts';
import { verticesOf, type Mesh } from '../mesh/mesh.ts';
import type { Scene, SceneSurface } from '../results/scene.ts';
import { polylineOf } from '../section/curve.ts';
import { FREE, type Piece } from '../section/model.ts';
import { hollowsOf } from '../section/outline.ts';
import { inPlane, inSpace } from '../studies/section/plane.ts';

type Sides = Pick<SceneSurface, 'bodies' | 'enclosesVoid'>;

const LOOSE: Sides = { bodies: [], enclosesVoid: false };

export function drawLines(mesh: Mesh, axis: number, { parts, groups }: LineGroups): Scene['flat'] {
  const plane = { axis, at: mesh.coordinates[axis] };
  const sides = parts.length > 0 ? sidesOfEdges(mesh, axis, parts.flat(2)) : new Map<string, Sides>();
  const alike = new Map<string, Sides & { part: number; ends: Vector[] }>();
  parts.forEach((elements, part) => {
    for (const points of elements) {
      const own = sides.get(endsKey(points)) ?? LOOSE;
      const id = [part, own.enclosesVoid, own.bodies].join();
      const line = alike.get(id) ?? { ...own, part, ends: [] };
      const corners = polylineOf(points.map((point) => inPlane(plane, point))).map((point) => inSpace(plane, point));
      line.ends.push(...corners.slice(1).flatMap((to, i) => [corners[i], to]));
      alike.set(id, line);
    }
  });
  const lines = [...alike.values()].map(({ ends, ...line }) => ({
    ...line,
    isLine: true,
    points: Float32Array.from(ends.flat()),
    edges: Uint32Array.from(ends.keys()),
    ...{ normals: new Float32Array(), triangles: new Uint32Array(), quality: new Float32Array() },
  }));
  return { axis, groups, lines };
}

/** Of the edges whose ends are both among the points, by `endsKey`. */
function sidesOfEdges(mesh: Mesh, axis: number, points: Vector[]): Map<string, Sides> {
  const pointOf = (node: number): Vector => vectorAt(mesh.coordinates, node);
  const [wanted, count] = [new Set(points.map(String)), mesh.coordinates.length / 3];
  const isWanted = new Uint8Array(count).map((_, node) => Number(wanted.has(String(pointOf(node)))));
  const [found, lone] = [new Map<string, Sides>(), new Map<number, number[]>()];
  mesh.triangles.parts.forEach((part, triangle) => {
    const vertices = verticesOf(mesh, 2, triangle);
    for (const [i, j] of TRIANGLE_EDGES) {
      const [a, b] = [vertices[i], vertices[j]];
      if (!lone.delete(a * count + b)) lone.set(a * count + b, [a, b, vertices[3 - i - j]]);
      if (!isWanted[a] || !isWanted[b]) continue;
      const key = endsKey([a, b].map(pointOf));
      if (!found.get(key)?.bodies.push(part)) found.set(key, { bodies: [part], enclosesVoid: false });
    }
  });
  for (const { bodies } of found.values()) bodies.sort((p, q) => p - q);
  const rim = [...lone.values()].map((nodes): Piece => {
    const [a, b, inside] = nodes.map((node) => inPlane({ axis, at: 0 }, pointOf(node)));
    const isLeft = wedge(between(a, b), between(a, inside)) > 0;
    return { curve: [a, b], ends: [nodes[0], nodes[1]], sides: isLeft ? [0, FREE] : [FREE, 0] };
  });
  for (const { ends } of hollowsOf(rim).flat()) {
    const own = found.get(endsKey(ends.map(pointOf)));
    if (own) own.enclosesVoid = true;
  }
  return found;
}
