// The edges and faces of a mesh, and which touches which.
import { InputError } from '../errors.ts';
import {
  nodesPerElement,
  TETRAHEDRON_EDGES,
  TETRAHEDRON_FACE_EDGES,
  TETRAHEDRON_FACES,
  TRIANGLE_EDGES,
} from '../math/simplex.ts';
import { sharedInt32 } from '../parallel/shared.ts';
import { groupByLabel } from '../linalg/sparse/lists.ts';
import type { Mesh } from './mesh.ts';
import { centroid, describePlace, type MeshSource } from './place.ts';

/** Local edges and faces are in the order of `math/simplex.ts`. Vertices ascend within each edge and face. */
export interface Topology {
  edgeCount: number;
  /** Faces are those of the tetrahedra, and the triangles that lie on no tetrahedron. */
  faceCount: number;
  /** 2 nodes per edge. */
  edgeVertices: Int32Array;
  /** 3 nodes per face. */
  faceVertices: Int32Array;
  /** 3 edges per face. */
  faceEdges: Int32Array;
  /** 2 tetrahedra per face, −1 for none. A lone one comes first. */
  faceCells: Int32Array;
  /** The triangle that lies on each face, or −1. */
  faceTriangle: Int32Array;
  /** 6 edges per tetrahedron. */
  cellEdges: Int32Array;
  /** 4 faces per tetrahedron. */
  cellFaces: Int32Array;
  /** The face of each triangle. */
  triangleFace: Int32Array;
}

/** Edges and faces are numbered in the order of their lowest vertex, so they are as local as the nodes. */
export function buildTopology(mesh: Mesh, source?: MeshSource): Topology {
  const { topology, crowded } = connectElements(mesh);
  if (crowded < 0) return topology;
  const place = centroid(mesh.coordinates, topology.faceVertices.subarray(3 * crowded, 3 * crowded + 3));
  const message =
    `the face at ${describePlace(place, source)} belongs to three or more tetrahedra, so two volumes fill the same ` +
    'space. Cut one from the other (BooleanFragments in Gmsh) and mesh again.';
  throw new InputError({ message, text: source && `${source.path}: ${message}`, place });
}

/** Takes any mesh. `crowded` is a face with more than two tetrahedra, of which it knows only two, or −1. */
export function connectElements(mesh: Mesh): { topology: Topology; crowded: number } {
  const cellCount = mesh.tetrahedra.count;
  const edges = numberEdges(mesh);
  const faces = numberFaces(mesh, edges);
  const topology: Topology = {
    edgeCount: edges.count,
    faceCount: faces.count,
    edgeVertices: edges.pairs,
    faceVertices: sharedInt32(3 * faces.count),
    faceEdges: sharedInt32(3 * faces.count),
    faceCells: sharedInt32(2 * faces.count).fill(-1),
    faceTriangle: sharedInt32(faces.count).fill(-1),
    cellEdges: edges.numbers.subarray(0, 6 * cellCount),
    cellFaces: faces.numbers.subarray(0, 4 * cellCount),
    triangleFace: faces.numbers.subarray(4 * cellCount),
  };
  for (let face = 0; face < faces.count; face++) {
    const edge = faces.pairs[2 * face];
    topology.faceVertices[3 * face] = edges.pairs[2 * edge];
    topology.faceVertices[3 * face + 1] = edges.pairs[2 * edge + 1];
    topology.faceVertices[3 * face + 2] = faces.pairs[2 * face + 1];
  }
  topology.triangleFace.forEach((face, triangle) => {
    topology.faceTriangle[face] = triangle;
    for (let k = 0; k < 3; k++) topology.faceEdges[3 * face + k] = edges.numbers[6 * cellCount + 3 * triangle + k];
  });
  return { topology, crowded: attachCells(topology) };
}

interface Numbering {
  count: number;
  /** The number of each pair given. */
  numbers: Int32Array;
  /** The pair of each number. */
  pairs: Int32Array;
}

/** Gives equal pairs (first[i], second[i]) equal numbers, which take the place of `first`. */
function numberPairs(first: Int32Array, firstCount: number, second: Int32Array, secondCount: number): Numbering {
  const { start: starts, items } = groupByLabel(first, firstCount);
  const numbers = first;
  const latest = new Int32Array(secondCount).fill(-1);
  let count = 0;
  for (let key = 0; key < firstCount; key++) {
    const firstOfBucket = count;
    for (let at = starts[key]; at < starts[key + 1]; at++) {
      const item = items[at];
      if (latest[second[item]] < firstOfBucket) {
        // The lists that have been read make room for the result: the second of each number, by its first.
        items[count] = second[item];
        latest[second[item]] = count++;
      }
      numbers[item] = latest[second[item]];
    }
    starts[key] = firstOfBucket;
  }
  starts[firstCount] = count;
  const pairs = sharedInt32(2 * count);
  for (let key = 0; key < firstCount; key++) {
    for (let number = starts[key]; number < starts[key + 1]; number++) {
      pairs[2 * number] = key;
      pairs[2 * number + 1] = items[number];
    }
  }
  return { count, numbers, pairs };
}

/** The chosen columns of two row-major tables, one for tetrahedra and one for triangles, in a single list. */
function gather(...tables: { values: Int32Array; width: number; columns: number[] }[]): Int32Array {
  const length = tables.reduce((sum, { values, width, columns }) => sum + (values.length / width) * columns.length, 0);
  const result = sharedInt32(length);
  let at = 0;
  for (const { values, width, columns } of tables) {
    for (let row = 0; row < values.length; row += width) {
      for (let k = 0; k < columns.length; k++) result[at++] = values[row + columns[k]];
    }
  }
  return result;
}

function gatherVertices(mesh: Mesh, ofTetrahedra: number[], ofTriangles: number[]): Int32Array {
  return gather(
    { values: mesh.tetrahedra.nodes, width: nodesPerElement(3, mesh.order), columns: ofTetrahedra },
    { values: mesh.triangles.nodes, width: nodesPerElement(2, mesh.order), columns: ofTriangles },
  );
}

/** An edge is a pair of vertices. */
function numberEdges(mesh: Mesh): Numbering {
  const nodeCount = mesh.coordinates.length / 3;
  const [lower, upper] = [0, 1].map((end) =>
    gatherVertices(
      mesh,
      TETRAHEDRON_EDGES.map((edge) => edge[end]),
      TRIANGLE_EDGES.map((edge) => edge[end]),
    ),
  );
  return numberPairs(lower, nodeCount, upper, nodeCount);
}

/** A face is a pair of its first edge and its last vertex. */
function numberFaces(mesh: Mesh, edges: Numbering): Numbering {
  const split = 6 * mesh.tetrahedra.count;
  const firstEdges = gather(
    { values: edges.numbers.subarray(0, split), width: 6, columns: TETRAHEDRON_FACE_EDGES.map(([edge]) => edge) },
    { values: edges.numbers.subarray(split), width: 3, columns: [0] },
  );
  const lastVertices = gatherVertices(
    mesh,
    TETRAHEDRON_FACES.map((face) => face[2]),
    [2],
  );
  return numberPairs(firstEdges, edges.count, lastVertices, mesh.coordinates.length / 3);
}

/** Fills in the cells and edges of the tetrahedra's faces. Returns a face with more than two cells, or −1. */
function attachCells({ cellFaces, cellEdges, faceCells, faceEdges }: Topology): number {
  let crowded = -1;
  for (let at = 0; at < cellFaces.length; at++) {
    const face = cellFaces[at];
    const cell = at >> 2;
    if (crowded < 0 && faceCells[2 * face + 1] >= 0) crowded = face;
    faceCells[faceCells[2 * face] < 0 ? 2 * face : 2 * face + 1] = cell;
    const local = TETRAHEDRON_FACE_EDGES[at & 3];
    for (let k = 0; k < 3; k++) faceEdges[3 * face + k] = cellEdges[6 * cell + local[k]];
  }
  return crowded;
}
