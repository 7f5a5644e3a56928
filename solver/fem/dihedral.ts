// The angles between the faces of curved tetrahedra.
import { lagrangeShapes, nodesPerElement, TETRAHEDRON_EDGES } from '../math/simplex.ts';
import { dot, plus, times, unit, vectorAt } from '../math/vector.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { cellFrame, FRAME_SIZE } from './mapping.ts';

/** In the middle of a cell's edge, from the gradients of the barycentric coordinates of the other two vertices. */
export function dihedralAngles(mesh: Mesh): (cell: number, edge: number) => number {
  const middles = TETRAHEDRON_EDGES.flatMap(([a, b]) => [1, 2, 3].map((k) => (k === a || k === b ? 0.5 : 0)));
  const [{ gradients }, nodes] = [lagrangeShapes(3, mesh.order, middles), nodesPerElement(3, mesh.order)];
  const frame = new Float64Array(FRAME_SIZE);
  return (cell, edge) => {
    cellFrame(mesh, cell, gradients, 3 * nodes * edge, nodes, frame);
    const slopes = [0, 1, 2].map((i) => vectorAt(frame, i));
    const [a, b] = TETRAHEDRON_EDGES[edge];
    const [first, second] = [times(slopes.reduce(plus), -1), ...slopes].filter((_, k) => k !== a && k !== b).map(unit);
    return Math.acos(Math.max(-1, Math.min(1, -dot(first, second))));
  };
}
