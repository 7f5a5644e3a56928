// The loops of a set of cells, as fields without curl that are no gradients: the first cohomology of the mesh. Such a
// field has a rise along each edge, and the rises round each face add up to zero. They are zero on a spanning tree, and a
// face with two known edges gives the third. Where that leads no further, one edge gets a free value, and the faces that
// were not used then say which mixtures of the free values are possible.
import { groupByLabel, listAt, transposeLists } from '../../linalg/sparse/lists.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import type { Topology } from '../../mesh/topology.ts';

/** Of a face's edges ab, ac and bc, going round it. */
const SIGNS = [1, -1, 1];

/** Joins the vertices of each of these faces. */
export function joinVertices({ faceVertices, edgeVertices }: Topology, faces: Iterable<number>): DisjointSets {
  const sets = new DisjointSets(edgeVertices.reduce((most, vertex) => Math.max(most, vertex + 1), 0));
  for (const face of faces) for (const k of [1, 2]) sets.merge(faceVertices[3 * face], faceVertices[3 * face + k]);
  return sets;
}

/** A basis, each with a rise for every edge of the topology, and none along the faces `held`. */
export function findCircuits(
  topology: Topology,
  cells: Int32Array,
  held: Int32Array = new Int32Array(),
): Float64Array[] {
  const { edgeCount, faceCount, cellEdges, cellFaces, faceEdges } = topology;
  const [isOpen, isInside] = [new Uint8Array(edgeCount), new Uint8Array(faceCount)];
  for (const cell of cells) {
    for (let i = 0; i < 6; i++) isOpen[cellEdges[6 * cell + i]] = 1;
    for (let i = 0; i < 4; i++) isInside[cellFaces[4 * cell + i]] = 1;
  }
  for (const face of held) for (let i = 0; i < 3; i++) isOpen[faceEdges[3 * face + i]] = 0;
  closeTree(topology, isOpen, joinVertices(topology, held));

  const faces = indicesWhere(faceCount, (face) => isInside[face] > 0);
  const sides = Int32Array.from({ length: 3 * faces.length }, (_, at) => faceEdges[3 * faces[(at / 3) | 0] + (at % 3)]);
  const { free, steps } = eliminate(sides, isOpen);
  const fields = free.map((edge) => {
    const rises = new Float64Array(edgeCount);
    rises[edge] = 1;
    for (const at of steps) rises[sides[at]] -= SIGNS[at % 3] * curlAt(sides, at - (at % 3), rises);
    return rises;
  });
  for (let first = 0; first < sides.length && fields.length > 0; first += 3) {
    const spoilt = fields.findIndex((rises) => Math.abs(curlAt(sides, first, rises)) > 1e-6);
    if (spoilt < 0) continue;
    const [pivot] = fields.splice(spoilt, 1);
    for (const rises of fields) {
      const share = curlAt(sides, first, rises) / curlAt(sides, first, pivot);
      if (share !== 0) pivot.forEach((rise, edge) => (rises[edge] -= share * rise));
    }
  }
  // The shortest way round goes round once.
  return fields.map((rises) => {
    const once = rises.reduce(
      (least, rise) => (Math.abs(rise) > 1e-6 ? Math.min(least, Math.abs(rise)) : least),
      Infinity,
    );
    return rises.map((rise) => rise / once);
  });
}

function curlAt(sides: Int32Array, first: number, rises: Float64Array): number {
  return rises[sides[first]] - rises[sides[first + 1]] + rises[sides[first + 2]];
}

/** Closes the edges of a forest, grown breadth first, in which joined vertices count as one. */
function closeTree({ edgeVertices }: Topology, isOpen: Uint8Array, joined: DisjointSets): void {
  const ends = edgeVertices.map((vertex, at) => (isOpen[at >> 1] ? joined.find(vertex) : -1));
  const count = ends.reduce((most, vertex) => Math.max(most, vertex + 1), 0);
  const [atVertex, isReached] = [groupByLabel(ends, count), new Uint8Array(count)];
  for (const root of ends) {
    if (root < 0 || isReached[root]) continue;
    isReached[root] = 1;
    const queue = [root];
    for (const vertex of queue) {
      for (const at of listAt(atVertex, vertex)) {
        if (isReached[ends[at ^ 1]]) continue;
        isReached[ends[at ^ 1]] = 1;
        isOpen[at >> 1] = 0;
        queue.push(ends[at ^ 1]);
      }
    }
  }
}

/** The edges that get free values, and the places in `sides` of the others, in the order in which faces give them. */
function eliminate(sides: Int32Array, isOpen: Uint8Array): { free: number[]; steps: number[] } {
  const start = Int32Array.from({ length: sides.length / 3 + 1 }, (_, face) => 3 * face);
  const facesAt = transposeLists({ start, items: sides }, isOpen.length);
  const openSides = (face: number): number =>
    isOpen[sides[3 * face]] + isOpen[sides[3 * face + 1]] + isOpen[sides[3 * face + 2]];
  const [free, steps]: number[][] = [[], []];
  const queue = Array.from(indicesWhere(sides.length / 3, (face) => openSides(face) === 1));
  const close = (edge: number): void => {
    isOpen[edge] = 0;
    for (const face of listAt(facesAt, edge)) if (openSides(face) === 1) queue.push(face);
  };
  for (let head = 0, edge = 0; ; close(edge)) {
    for (; head < queue.length; head++) {
      for (let at = 3 * queue[head]; at < 3 * queue[head] + 3; at++) {
        if (!isOpen[sides[at]]) continue;
        steps.push(at);
        close(sides[at]);
      }
    }
    edge = isOpen.indexOf(1, edge);
    if (edge < 0) return { free, steps };
    free.push(edge);
  }
}
