// The curved geometry of a face.
import { memoize } from '../math/memoize.ts';
import { nodesPerElement, TETRAHEDRON_FACES } from '../math/simplex.ts';
import { nodesOnVertices } from './labels.ts';
import type { Mesh } from './mesh.ts';
import type { Topology } from './topology.ts';

const localFaceNodes = memoize((order: number) => TETRAHEDRON_FACES.map((face) => nodesOnVertices(3, order, ...face)));

/** The nodes of a face in the triangle's `lattice` order, vertices ascending. */
export function faceNodes(mesh: Mesh, topology: Topology, face: number): Int32Array {
  const cell = topology.faceCells[2 * face];
  if (cell < 0) {
    const size = nodesPerElement(2, mesh.order);
    const start = size * topology.faceTriangle[face];
    return mesh.triangles.nodes.slice(start, start + size);
  }
  const start = nodesPerElement(3, mesh.order) * cell;
  const side = topology.cellFaces.indexOf(face, 4 * cell) - 4 * cell;
  return localFaceNodes(mesh.order)[side].map((local) => mesh.tetrahedra.nodes[start + local]);
}
