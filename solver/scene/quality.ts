// The shape and size of elements, by their vertices. The mean ratio (Liu and Joe, BIT 34, 1994) is
// 12 (3V)^⅔ / Σl² for a tetrahedron and 4√3 A / Σl² for a triangle: 1 if regular, 0 if flat.
import { nodesPerElement, type Dimension } from '../math/simplex.ts';
import { elementsOf, type Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';

/** The edges from vertex 0. */
const e = new Float64Array(9);

export function qualityOf(mesh: Mesh, dimension: Dimension, element: number): number {
  const { coordinates } = mesh;
  const { nodes } = elementsOf(mesh, dimension);
  const first = element * nodesPerElement(dimension, mesh.order);
  let squares = 0;
  for (let i = 0; i < dimension; i++) {
    for (let axis = 0; axis < 3; axis++) {
      e[3 * i + axis] = coordinates[3 * nodes[first + i + 1] + axis] - coordinates[3 * nodes[first] + axis];
      squares += e[3 * i + axis] ** 2;
      for (let j = 0; j < i; j++) squares += (e[3 * i + axis] - e[3 * j + axis]) ** 2;
    }
  }
  const x = e[1] * e[5] - e[2] * e[4];
  const y = e[2] * e[3] - e[0] * e[5];
  const z = e[0] * e[4] - e[1] * e[3];
  const measure =
    dimension === 2
      ? Math.sqrt(12 * (x * x + y * y + z * z))
      : 12 * Math.cbrt((x * e[6] + y * e[7] + z * e[8]) ** 2 / 4);
  return Math.min(1, measure / squares || 0);
}

/** That of the worse tetrahedron beside a face, or of the triangle if there is none. */
export function qualityAtFace(mesh: Mesh, { faceCells, faceTriangle }: Topology, face: number): number {
  const [first, second] = [faceCells[2 * face], faceCells[2 * face + 1]];
  if (first < 0) return qualityOf(mesh, 2, faceTriangle[face]);
  return Math.min(qualityOf(mesh, 3, first), second < 0 ? 1 : qualityOf(mesh, 3, second));
}

/** Counts the tetrahedra, and the triangles that lie on none, by tenths of their quality. */
export function countQualities(mesh: Mesh, { faceCells, triangleFace }: Topology): number[] {
  const counts = new Array<number>(10).fill(0);
  const count = (quality: number): number => counts[Math.min(9, Math.floor(10 * quality))]++;
  for (let cell = 0; cell < mesh.tetrahedra.count; cell++) count(qualityOf(mesh, 3, cell));
  triangleFace.forEach((face, triangle) => faceCells[2 * face] < 0 && count(qualityOf(mesh, 2, triangle)));
  return counts;
}

/** The shortest, the median and the longest. */
export function edgeLengths({ coordinates }: Mesh, { edgeCount, edgeVertices }: Topology): [number, number, number] {
  const squares = new Float64Array(edgeCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    const from = 3 * edgeVertices[2 * edge];
    const to = 3 * edgeVertices[2 * edge + 1];
    for (let axis = 0; axis < 3; axis++) squares[edge] += (coordinates[to + axis] - coordinates[from + axis]) ** 2;
  }
  squares.sort();
  return [Math.sqrt(squares[0]), Math.sqrt(squares[edgeCount >> 1]), Math.sqrt(squares[edgeCount - 1])];
}
