// Triangles that share numbered points, and their measures.
import { groupByKeys } from '../../../math/group.ts';
import { cross, dot, minus, norm, plus, times, type Vector } from '../../../math/vector.ts';

/** Anticlockwise, seen from outside. */
export type Triangle = readonly [number, number, number];
export type Side = readonly [from: number, to: number];

export interface Faceted {
  points: Vector[];
  triangles: Triangle[];
}

export function sidesOf([a, b, c]: Triangle): Side[] {
  return [
    [a, b],
    [b, c],
    [c, a],
  ];
}

/** The same in both directions. */
export function edgeKey([from, to]: Side): number {
  return Math.min(from, to) * 2 ** 24 + Math.max(from, to);
}

export const endsOfKey = (key: number): [number, number] => [Math.floor(key / 2 ** 24), key % 2 ** 24];

/** The triangles at each edge, by its key. */
export function trianglesByEdge(triangles: Triangle[]): Map<number, number[]> {
  return groupByKeys(triangles.keys(), (i) => sidesOf(triangles[i]).map(edgeKey));
}

/** The edges whose number of triangles passes the test. */
export function edgesWhere(triangles: Triangle[], test: (count: number) => boolean): Side[] {
  const found: Side[] = [];
  for (const [key, users] of trianglesByEdge(triangles)) {
    if (test(users.length)) found.push(endsOfKey(key));
  }
  return found;
}

export function reversed([a, b, c]: Triangle): Triangle {
  return [a, c, b];
}

/** Along the normal, with the area as its length. */
export function areaVector(points: Vector[], [a, b, c]: Triangle): Vector {
  return times(cross(minus(points[b], points[a]), minus(points[c], points[a])), 0.5);
}

export function centreOf(points: Vector[], corners: readonly number[]): Vector {
  return times(corners.map((corner) => points[corner]).reduce(plus), 1 / corners.length);
}

export function areaOf({ points, triangles }: Faceted): number {
  return triangles.reduce((sum, triangle) => sum + norm(areaVector(points, triangle)), 0);
}

/** Of a closed surface. It is negative if the normals point inwards. */
export function volumeOf({ points, triangles }: Faceted): number {
  const cone = (triangle: Triangle): number =>
    dot(minus(points[triangle[0]], points[triangles[0][0]]), areaVector(points, triangle)) / 3;
  return triangles.reduce((sum, triangle) => sum + cone(triangle), 0);
}

/** The three lowest coordinates, then the three highest. */
export function boxOf(points: Vector[], margin = 0): Float64Array {
  const box = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(box[axis], point[axis] - margin);
      box[axis + 3] = Math.max(box[axis + 3], point[axis] + margin);
    }
  }
  return box;
}

export function diagonalOf(points: Vector[]): number {
  const box = boxOf(points);
  return Math.hypot(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
}

export function distanceToSegment(point: Vector, from: Vector, to: Vector): number {
  const [along, offset] = [minus(to, from), minus(point, from)];
  const share = Math.min(1, Math.max(0, dot(offset, along) / dot(along, along)));
  return norm(minus(offset, times(along, share)));
}

/** With only the points that it uses. */
export function compact({ points, triangles }: Faceted): Faceted {
  const used = [...new Set(triangles.flat())];
  const numbers = new Map(used.map((point, number) => [point, number]));
  return { points: used.map((point) => points[point]), triangles: renumber(triangles, (old) => numbers.get(old) ?? 0) };
}

export function renumber(triangles: Triangle[], numberOf: (point: number) => number): Triangle[] {
  return triangles.map(([a, b, c]) => [numberOf(a), numberOf(b), numberOf(c)]);
}
