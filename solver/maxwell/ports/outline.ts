// The shape of a wave port: its plane, and the conductors that end on it. Nothing here depends on which way the port
// faces or on how it is meshed, so the two ends of a straight line agree.
import { LANDMARKS, locate } from '../../bem/patches.ts';
import { InputError } from '../../errors.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { AXES, cross, dot, minus, norm, plus, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { centroid } from '../../mesh/place.ts';
import type { Layout } from '../discretisation.ts';
import { centreOf, type Gate } from './gate.ts';
import type { Plane } from './section-elements.ts';

/** Of the port's size. */
const FLATNESS = 1e-3;
/** Positions closer than this share of the port's size count as level, since meshes find a conductor's bounds roughly. */
const LEVEL = 0.02;

export function findPlane({ model: { mesh }, domain }: Layout, { port, patches, sides = [] }: Gate): Plane {
  const triangles = sides.map((side, triangle) => {
    const points = Array.from({ length: LANDMARKS.length / 2 }, (_, i) =>
      vectorAt(locate(patches, triangle, LANDMARKS[2 * i], LANDMARKS[2 * i + 1], new Float64Array(3)), 0),
    );
    const area = cross(minus(points[1], points[0]), minus(points[2], points[0]));
    const inwards = minus(centroid(mesh.coordinates, verticesOf(mesh, 3, domain.medium[side])), points[0]);
    return { points, area: times(area, Math.sign(dot(area, inwards))) };
  });
  const largest = triangles.reduce((a, b) => (norm(b.area) > norm(a.area) ? b : a));
  const normal = unit(largest.area);
  // The first two of x, y and z that lie well in the plane.
  const across = (axis: Vector, other: Vector): Vector => minus(axis, times(other, dot(axis, other)));
  const firstLong = (vectors: Vector[]): Vector => unit(vectors.find((each) => norm(each) > 0.55) as Vector);
  const inPlane = AXES.map((axis) => across(axis, normal));
  const x = firstLong(inPlane);
  const y = firstLong(inPlane.map((axis) => across(axis, x)));

  const points = triangles.flatMap((triangle) => triangle.points);
  const ranges = [x, y].map((axis) => rangeOf(points.map((point) => dot(axis, point))));
  const size = Math.max(...ranges.map(([low, high]) => high - low));
  const height = dot(normal, largest.points[0]);
  const astray = triangles.findIndex(
    (each) =>
      dot(each.area, normal) < 0 || each.points.some((at) => Math.abs(dot(normal, at) - height) > FLATNESS * size),
  );
  if (astray >= 0) {
    const cause = 'is not flat. A wave port is a plane cut across a line: name only the faces of that cut.';
    throw new InputError(port.blame(cause, centreOf(patches, astray)));
  }
  const [origin, far] = [0, 1].map((end) =>
    [times(x, ranges[0][end]), times(y, ranges[1][end]), times(normal, height)].reduce(plus),
  );
  return { origin, centre: times(plus(origin, far), 0.5), axes: [x, y], normal, size };
}

function rangeOf(values: number[]): number[] {
  return [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
}

/**
 * The nodes of each conductor but the ground, in the order of their positions. The ground is the widest conductor, or
 * the lowest of equal ones; a port in several pieces has one in each. `metal` holds the ends of the metal edges.
 */
export function innerConductors(
  coordinates: Float64Array,
  { patches }: Gate,
  plane: Plane,
  metal: number[][],
): number[][] {
  const [joined, pieces] = [0, 1].map(() => new DisjointSets(coordinates.length / 3));
  for (const [a, b] of metal) joined.merge(a, b);
  patches.vertices.forEach((node, at) => pieces.merge(node, patches.vertices[at - (at % 3)]));
  const all = [...new Set(metal.flat())];
  const conductors = all
    .filter((node) => joined.find(node) === node)
    .map((first) => {
      const nodes = all.filter((node) => joined.find(node) === first);
      const ranges = plane.axes.map((axis) =>
        rangeOf(nodes.map((node) => dot(axis, vectorAt(coordinates, node)) / plane.size)),
      );
      const [x, y] = ranges.map(([low, high]) => (low + high) / 2);
      return { nodes, piece: pieces.find(first), x, y, width: Math.hypot(...ranges.map(([low, high]) => high - low)) };
    })
    .sort((a, b) => (Math.abs(a.x - b.x) > LEVEL ? a.x - b.x : a.y - b.y));
  const groundOf = (piece: number): unknown =>
    conductors.filter((each) => each.piece === piece).reduce((a, b) => (b.width > a.width + LEVEL ? b : a));
  return conductors.filter((each) => each !== groundOf(each.piece)).map(({ nodes }) => nodes);
}
