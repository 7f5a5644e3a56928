// The distance from a point to a faceted surface.
import { cross, dot, minus, unit, type Vector } from '../../../math/vector.ts';
import { BoxTree } from '../../../mesh/checks/box-tree.ts';
import { areaVector, boxOf, distanceToSegment, type Faceted } from './triangles.ts';

/** The nearest triangle, and the height of the point above its plane. */
export interface Foot {
  triangle: number;
  distance: number;
  height: number;
}

/** A point with no triangle within reach is infinitely far, from triangle −1. */
export function footFinder({ points, triangles }: Faceted, reach: number): (point: Vector) => Foot {
  const corners = triangles.map((triangle) => triangle.map((corner) => points[corner]));
  const normals = triangles.map((triangle) => unit(areaVector(points, triangle)));
  const boxes = new Float64Array(6 * triangles.length);
  corners.forEach((three, triangle) => boxes.set(boxOf(three, reach), 6 * triangle));
  const tree = new BoxTree(boxes);
  const box = new Float64Array(6);
  return (point) => {
    let foot: Foot = { triangle: -1, distance: Infinity, height: 0 };
    box.set(point);
    box.set(point, 3);
    tree.search(box, (triangle) => {
      const [a, b, c] = corners[triangle];
      const height = dot(minus(point, a), normals[triangle]);
      if (Math.abs(height) >= Math.min(foot.distance, reach)) return;
      const beyond = (from: Vector, to: Vector): number =>
        dot(cross(minus(to, from), minus(point, from)), normals[triangle]) < 0
          ? distanceToSegment(point, from, to)
          : Infinity;
      const toSide = Math.min(beyond(a, b), beyond(b, c), beyond(c, a));
      const distance = toSide < Infinity ? toSide : Math.abs(height);
      if (distance < foot.distance) foot = { triangle, distance, height };
    });
    return foot;
  };
}
