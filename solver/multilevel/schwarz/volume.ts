// What is decomposed: a space on its mesh, with the terminals of its ports.
import { basisSize } from '../../fem/basis.ts';
import type { Space } from '../../fem/space.ts';
import type { Graph } from '../../linalg/ordering/graph.ts';
import { lowerBound } from '../../linalg/sparse/lists.ts';
import { nodesPerElement, TETRAHEDRON_FACE_EDGES } from '../../math/simplex.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Topology } from '../../mesh/topology.ts';
import { localNumber, type Subdomain } from '../subdomain.ts';

export interface Volume {
  mesh: Mesh;
  topology: Topology;
  /** Its cells ascend. */
  space: Space;
  /** Consecutive unknowns that belong to no element. */
  terminals: number[];
  /** As in `problemPattern`. */
  links: number[][];
}

/** The node of the mesh at a corner of an element. */
export function nodeOf({ mesh, space }: Pick<Volume, 'mesh' | 'space'>, element: number, corner: number): number {
  return mesh.tetrahedra.nodes[nodesPerElement(3, mesh.order) * space.cells[element] + corner];
}

/** The element that the field passes into through a face, or −1. The two sides of an opaque face differ in their unknowns. */
export function neighbourOf({ topology, space }: Volume, element: number, face: number): number {
  const { cells, start, unknowns } = space;
  const shared = topology.cellFaces[4 * cells[element] + face];
  const cell = topology.faceCells[2 * shared] + topology.faceCells[2 * shared + 1] - cells[element];
  const other = lowerBound(cells, cell);
  if (cells[other] !== cell) return -1;
  let opposite = 0;
  while (topology.cellFaces[4 * cell + opposite] !== shared) opposite++;
  let isFree = topology.faceTriangle[shared] < 0;
  for (let edge = 0; edge < 3; edge++) {
    const unknown = unknowns[start[element] + TETRAHEDRON_FACE_EDGES[face][edge]];
    if (unknown !== unknowns[start[other] + TETRAHEDRON_FACE_EDGES[opposite][edge]]) return -1;
    isFree ||= unknown >= 0;
  }
  return isFree ? other : -1;
}

/** Elements are joined through their faces, and weigh as many as their functions. */
export function elementGraph(volume: Volume): Graph {
  const { order } = volume.space;
  const size = order.length;
  const [start, items] = [new Int32Array(size + 1), new Int32Array(4 * size)];
  for (let element = 0, count = 0; element < size; start[++element] = count) {
    for (let face = 0; face < 4; face++) {
      const other = neighbourOf(volume, element, face);
      if (other >= 0) items[count++] = other;
    }
  }
  return { size, start, items, weights: Int32Array.from(order, (own) => basisSize(3, own)) };
}

/** What a subdomain holds of each link, in its own numbering. */
export function linksWithin(subdomain: Subdomain, { links }: Volume): number[][] {
  return links.map((link) => link.map((unknown) => localNumber(subdomain, unknown)).filter((own) => own >= 0));
}
