// The shape of an assembly as its coarse skin shows it: how each triangle bends, and the edges where faces end.
import { lagrangeShapes, latticePoints, TRIANGLE_EDGES } from '../../math/simplex.ts';
import { cross, dot, minus, norm, plus, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { nodesOf, verticesOf, type Mesh } from '../../mesh/mesh.ts';

export interface SkinTriangle {
  face: number;
  area: number;
  longestEdge: number;
  /** The largest normal curvature along its edges. */
  curvature: number;
  /** The points of a lattice with this many steps along each edge. */
  points(steps: number): Vector[];
}

/** A piece of a curve of the assembly. */
export interface SkinEdge {
  /** Its nodes in the skin, and its direction at each of them, pointing inwards. */
  ends: { node: number; tangent: Vector }[];
  length: number;
  curvature: number;
  /** The faces that meet here, each with the direction in which it leaves the edge. */
  sides: { face: number; inward: Vector }[];
  points(steps: number): Vector[];
}

export interface Features {
  triangles: SkinTriangle[];
  edges: SkinEdge[];
}

const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
];
/** A step in reference coordinates that is short enough to give a direction. */
const STEP = 1e-3;

/** Of the given faces only. */
export function findFeatures(skin: Mesh, faces: ReadonlySet<number>): Features {
  const faceOfPart = tagsOfParts(skin, 2);
  const triangles: SkinTriangle[] = [];
  const edges = new Map<string, SkinEdge>();
  skin.triangles.parts.forEach((part, triangle) => {
    const face = faceOfPart.get(part) ?? -1;
    if (!faces.has(face)) return;
    const vertices = verticesOf(skin, 2, triangle);
    const [a, b, c] = Array.from(vertices, (node) => vectorAt(skin.coordinates, node));
    const span = cross(minus(b, a), minus(c, a));
    if (norm(span) === 0) return;
    const at = (places: number[]): Vector[] => pointsOn(skin, triangle, places);
    let [curvature, longestEdge] = [0, 0];
    for (const [from, to] of TRIANGLE_EDGES) {
      const along = (share: number, inward = 0): number[] =>
        CORNERS[from].map(
          (x, axis) => (1 - inward) * (x + share * (CORNERS[to][axis] - x)) + inward * CORNERS[3 - from - to][axis],
        );
      const [start, afterStart, middle, afterMiddle, beforeEnd, end, inside] = at(
        [along(0), along(STEP), along(0.5), along(0.5 + STEP), along(1 - STEP), along(1), along(0.5, STEP)].flat(),
      );
      const tangent = unit(minus(afterMiddle, middle));
      const normal = unit(cross(tangent, minus(inside, middle)));
      const length = norm(minus(end, start));
      // A circle through three points has the curvature 8 s / (c² + 4 s²), with the chord c and the sagitta s.
      const sagitta = cross(minus(middle, start), unit(minus(end, start)));
      const bend = 8 / (length ** 2 + 4 * dot(sagitta, sagitta));
      curvature = Math.max(curvature, bend * Math.abs(dot(cross(sagitta, tangent), normal)) || 0);
      longestEdge = Math.max(longestEdge, length);
      const key = `${vertices[from]} ${vertices[to]}`;
      const edge = edges.get(key) ?? {
        ends: [
          { node: vertices[from], tangent: unit(minus(afterStart, start)) },
          { node: vertices[to], tangent: unit(minus(beforeEnd, end)) },
        ],
        length,
        curvature: bend * norm(sagitta),
        sides: [],
        points: (steps) => at(Array.from({ length: steps + 1 }, (_, i) => along(i / steps)).flat()),
      };
      edge.sides.push({ face, inward: cross(normal, tangent) });
      edges.set(key, edge);
    }
    triangles.push({ face, area: norm(span) / 2, longestEdge, curvature, points: (n) => at(latticePoints(2, n)) });
  });
  const endsFace = ({ sides }: SkinEdge): boolean => sides.length !== 2 || sides[0].face !== sides[1].face;
  return { triangles, edges: [...edges.values()].filter(endsFace) };
}

/** The tag of the entity that each part belongs to. */
export function tagsOfParts({ entities }: Mesh, dimension: number): Map<number, number> {
  const own = entities.filter((entity) => entity.dimension === dimension);
  return new Map(own.flatMap(({ tag, parts }) => parts.map((part) => [part, tag] as const)));
}

/** `places` holds two reference coordinates for each point. */
function pointsOn(mesh: Mesh, triangle: number, places: number[]): Vector[] {
  const nodes = Array.from(nodesOf(mesh, 2, triangle), (node) => vectorAt(mesh.coordinates, node));
  const { values } = lagrangeShapes(2, mesh.order, places);
  return Array.from({ length: places.length / 2 }, (_, point) =>
    nodes.map((node, k) => times(node, values[point * nodes.length + k])).reduce(plus),
  );
}
