// Whether a point lies inside a closed shell, by its winding number: the crossings of a ray, each with its sign.
import { cross, dot, minus, norm, type Vector } from '../../../math/vector.ts';
import { BoxTree } from '../../../mesh/checks/box-tree.ts';
import { boxOf, diagonalOf, type Faceted } from './triangles.ts';

/** The ray leans, so that it meets no edge of a model with round coordinates. */
const LEAN = [Math.SQRT2 / 10, Math.LN2 / 7];
/** Of the size of a facet, or of the shell. */
const DOUBT = 1e-9;

export function insideOf(shell: Faceted): (point: Vector) => boolean {
  const upright = (point: Vector): Vector => {
    const [x, y, z] = minus(point, shell.points[0]);
    return [x - LEAN[0] * z, y - LEAN[1] * z, z];
  };
  const [points, margin] = [shell.points.map(upright), DOUBT * diagonalOf(shell.points)];
  const cornersOf = (triangle: number): Vector[] => shell.triangles[triangle].map((corner) => points[corner]);
  const boxes = new Float64Array(6 * shell.triangles.length);
  for (const triangle of shell.triangles.keys()) boxes.set(boxOf(cornersOf(triangle), margin), 6 * triangle);
  const tree = new BoxTree(boxes);
  return (point) => {
    const from = upright(point);
    let winding = 0;
    tree.search(Float64Array.of(...from, from[0], from[1], Infinity), (triangle) => {
      winding += crossing(
        cornersOf(triangle).map((corner) => minus(corner, from)),
        margin,
      );
    });
    return Math.abs(Number.isNaN(winding) ? solidAngleShare(shell, point) : winding) > 0.5;
  };
}

/** 1, −1 or 0, for the ray from the origin along z. NaN if it grazes an edge, or starts on the facet. */
function crossing([a, b, c]: Vector[], margin: number): number {
  const weights = [cross(b, c)[2], cross(c, a)[2], cross(a, b)[2]];
  const doubt = DOUBT * Math.max(...weights.map(Math.abs));
  if (Math.min(...weights) < -doubt && Math.max(...weights) > doubt) return 0;
  const area = weights[0] + weights[1] + weights[2];
  const height = (weights[0] * a[2] + weights[1] * b[2] + weights[2] * c[2]) / area;
  if (Math.abs(height) <= margin || weights.some((weight) => Math.abs(weight) <= doubt)) return NaN;
  return height > 0 ? Math.sign(area) : 0;
}

/** The solid angle over 4π, by the formula of Van Oosterom and Strackee. It takes every facet. */
function solidAngleShare({ points, triangles }: Faceted, point: Vector): number {
  let sum = 0;
  for (const triangle of triangles) {
    const [a, b, c] = triangle.map((corner) => minus(points[corner], point));
    const below = norm(a) * norm(b) * norm(c) + dot(a, b) * norm(c) + dot(b, c) * norm(a) + dot(c, a) * norm(b);
    sum += Math.atan2(dot(a, cross(b, c)), below);
  }
  return sum / (2 * Math.PI);
}
