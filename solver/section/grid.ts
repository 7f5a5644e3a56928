// The curved mesh of a cross section, as far as the wave reaches. The two sides of a wall have vertices of their own, so a
// space on it may jump there. An edge from i to j is bent onto its curve c by Gordon and Hall's blending,
//
//   x = Σ λ x + λi λj [c(s) − (1 − s) xi − s xj] / (s (1 − s)),        s = (1 + λj − λi) / 2
import { advance, between, type Pair } from '../cad/solids/plane.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { lattice, TRIANGLE_EDGES } from '../math/simplex.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { buildTopology, type Topology } from '../mesh/topology.ts';
import { sharedFloat64, sharedInt32 } from '../parallel/shared.ts';
import { pointOn } from './curve.ts';
import type { Piece } from './model.ts';
import { edgeKey, edgesOf, trianglesByEdge, type Stretch, type Triangle, type Triangulation } from './triangulate.ts';

/** An edge of a triangle, by its place in `TRIANGLE_EDGES`. */
export interface Side {
  triangle: number;
  edge: number;
  /** Whether it runs against its piece. */
  isReversed?: boolean;
}

export interface Grid {
  /** In the plane z = 0. */
  mesh: Mesh;
  topology: Topology;
  /** In the order of the mesh. Their vertices are those of the triangulation. */
  triangles: Triangle[];
  /** The edges of the box. */
  rim: Side[];
  /** Each edge of a wall, with the one or two sides that the wave reaches. */
  walls: { wall: number; sides: Side[] }[];
}

export interface Parting {
  /** Whether the wave passes a wall, and whether u may jump across it. */
  passes: (wall: number) => boolean;
  jumps: (wall: number) => boolean;
}

export function gridOf(given: Triangulation, pieces: Piece[], { passes, jumps }: Parting): Grid {
  const { stretches } = given;
  const isAcross = (test: Parting['passes'], key: string): boolean | undefined => {
    const wall = stretches.has(key) ? pieces[(stretches.get(key) as Stretch).piece].wall : undefined;
    return wall === undefined ? undefined : test(wall);
  };
  const reached = reachedFromRim(given.triangles, (key) => isAcross(passes, key) ?? true);
  const byEdge = trianglesByEdge(reached);
  const corners = new DisjointSets(3 * reached.length);
  for (const [key, [first, second]] of byEdge) {
    if (second === undefined || isAcross(jumps, key)) continue;
    reached[first].vertices.forEach((vertex, own) => {
      const other = reached[second].vertices.indexOf(vertex);
      if (other >= 0) corners.merge(3 * first + own, 3 * second + other);
    });
  }
  const { count, labels } = corners.intoLabels();
  const triangles = reached.map((triangle, i) => {
    const rising = [0, 1, 2].sort((a, b) => labels[3 * i + a] - labels[3 * i + b]);
    labels.subarray(3 * i, 3 * i + 3).sort();
    return { ...triangle, vertices: rising.map((corner) => triangle.vertices[corner]) };
  });
  const mesh = curvedMesh({ ...given, triangles }, pieces, labels, count);

  const grid: Grid = { mesh, topology: buildTopology(mesh), triangles, rim: [], walls: [] };
  for (const [key, beside] of byEdge) {
    const stretch = stretches.get(key);
    const sides = beside.map((triangle) => {
      const edges = edgesOf(triangles[triangle]);
      const edge = edges.findIndex((ends) => edgeKey(...ends) === key);
      return { triangle, edge, isReversed: stretch && edges[edge][0] !== stretch.vertices[0] };
    });
    const wall = stretch && pieces[stretch.piece].wall;
    if (wall !== undefined) grid.walls.push({ wall, sides });
    else if (sides.length === 1) grid.rim.push(sides[0]);
  }
  return grid;
}

function reachedFromRim(triangles: Triangle[], isOpen: (key: string) => boolean): Triangle[] {
  const [sets, outside] = [new DisjointSets(triangles.length + 1), triangles.length];
  for (const [key, [first, second = outside]] of trianglesByEdge(triangles)) if (isOpen(key)) sets.merge(first, second);
  return triangles.filter((_, i) => sets.find(i) === sets.find(outside));
}

/** Only the vertices are shared. */
function curvedMesh(
  { points, triangles, stretches }: Triangulation,
  pieces: Piece[],
  corners: Int32Array,
  vertexCount: number,
): Mesh {
  const order = pieces.reduce((most, { curve }) => Math.max(most, curve.length - 1), 1);
  const labels = lattice(2, order);
  const coordinates = sharedFloat64(3 * (vertexCount + (labels.length - 3) * triangles.length));
  const nodes = sharedInt32(labels.length * triangles.length);
  let next = vertexCount;
  triangles.forEach(({ vertices }, triangle) => {
    const [origin, ...others] = vertices.map((vertex) => points[vertex]);
    const bent = TRIANGLE_EDGES.flatMap(([i, j]) => {
      const stretch = stretches.get(edgeKey(vertices[i], vertices[j]));
      if (!stretch || pieces[stretch.piece].curve.length === 2) return [];
      return stretch.vertices[0] === vertices[i] ? { i, j, stretch } : { i: j, j: i, stretch };
    });
    labels.forEach((label, local) => {
      const lambda = label.map((index) => index / order);
      let place = others.reduce((sum, other, k) => advance(sum, between(origin, other), lambda[k + 1]), origin);
      for (const { i, j, stretch } of bent.filter((edge) => lambda[edge.i] * lambda[edge.j] > 0)) {
        const s = (1 + lambda[j] - lambda[i]) / 2;
        place = advance(place, bulgeOf(stretch, s, pieces, points), (lambda[i] * lambda[j]) / (s * (1 - s)));
      }
      const node = (nodes[labels.length * triangle + local] = local < 3 ? corners[3 * triangle + local] : next++);
      coordinates.set(local < 3 ? points[vertices[local]] : place, 3 * node);
    });
  });
  const elements = (own: Int32Array, count: number): Mesh['triangles'] => ({
    count,
    nodes: own,
    parts: sharedInt32(count),
  });
  const [tetrahedra, all] = [elements(sharedInt32(0), 0), elements(nodes, triangles.length)];
  return { order, coordinates, tetrahedra, triangles: all, groups: [], entities: [] };
}

function bulgeOf(
  { piece, vertices: [a, b], range: [from, to] }: Stretch,
  s: number,
  pieces: Piece[],
  points: Pair[],
): Pair {
  return between(pointOn([points[a], points[b]], s), pointOn(pieces[piece].curve, from + s * (to - from)));
}
