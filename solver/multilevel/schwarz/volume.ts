// What is decomposed: a space on its mesh, with the terminals of its ports.
import { basisSize } from '../../fem/basis.ts';
import { cornersOf, type Space } from '../../fem/space.ts';
import type { Graph } from '../../linalg/ordering/graph.ts';
import { groupByLabel, listAt, lowerBound, type Lists } from '../../linalg/sparse/lists.ts';
import { nodesPerElement, TETRAHEDRON_FACE_EDGES } from '../../math/simplex.ts';
import { elementsOf, type Mesh } from '../../mesh/mesh.ts';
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
  const { dimension = 3 } = space;
  return elementsOf(mesh, dimension).nodes[nodesPerElement(dimension, mesh.order) * space.cells[element] + corner];
}

/** The element that the field passes into through a facet, or −1. The two sides of an opaque one differ in their unknowns. */
export function neighbourOf(volume: Volume, element: number, facet: number): number {
  return (volume.space.dimension === 2 ? acrossEdge : acrossFace)(volume, element, facet);
}

function acrossFace({ topology, space }: Volume, element: number, face: number): number {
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

/** For each edge, its places in `faceEdges`. */
const placesOfEdges = new WeakMap<Topology, Lists>();

function acrossEdge({ topology, space: { cells, start, unknowns } }: Volume, element: number, edge: number): number {
  const { faceEdges, edgeCount, triangleFace, faceTriangle } = topology;
  const places = placesOfEdges.get(topology) ?? groupByLabel(faceEdges, edgeCount);
  placesOfEdges.set(topology, places);
  const [own, unknown] = [3 * triangleFace[cells[element]] + edge, unknowns[start[element] + edge]];
  for (const place of listAt(places, faceEdges[own])) {
    const cell = faceTriangle[Math.floor(place / 3)];
    const other = lowerBound(cells, cell);
    if (place !== own && cells[other] === cell && unknown >= 0 && unknowns[start[other] + (place % 3)] === unknown)
      return other;
  }
  return -1;
}

/** Elements are joined through their facets, and weigh as many as their functions. */
export function elementGraph(volume: Volume): Graph {
  const [{ dimension = 3, order }, facets] = [volume.space, cornersOf(volume.space)];
  const size = order.length;
  const [start, items] = [new Int32Array(size + 1), new Int32Array(facets * size)];
  for (let element = 0, count = 0; element < size; start[++element] = count) {
    for (let facet = 0; facet < facets; facet++) {
      const other = neighbourOf(volume, element, facet);
      if (other >= 0) items[count++] = other;
    }
  }
  return { size, start, items, weights: Int32Array.from(order, (own) => basisSize(dimension, own)) };
}

/** What a subdomain holds of each link, in its own numbering. */
export function linksWithin(subdomain: Subdomain, { links }: Volume): number[][] {
  return links.map((link) => link.map((unknown) => localNumber(subdomain, unknown)).filter((own) => own >= 0));
}
