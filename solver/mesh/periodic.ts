// The mesh of a unit cell: which vertices and faces of its skin are images of each other.
import { DisjointSets } from '../math/disjoint-sets.ts';
import { latticePoint, stepsOf, toleranceOf, type Lattice, type Steps } from '../math/lattice.ts';
import { minus, plus, vectorAt, type Vector } from '../math/vector.ts';
import { sharedFloat64, sharedInt32 } from '../parallel/shared.ts';
import { turnElements } from './build.ts';
import { BoxTree } from './checks/box-tree.ts';
import { elementsOf, type Mesh } from './mesh.ts';
import { buildTopology, type Topology } from './topology.ts';

export interface PeriodicMesh {
  mesh: Mesh;
  topology: Topology;
  /** For each node, the lowest of its images, and the steps from there to itself. */
  original: Int32Array;
  steps: Steps[];
  /** Faces that are images of each other. Their vertices are in the same order. */
  pairs: [number, number][];
}

/** With their opposites, the cells that may touch this one. The diagonal ones serve hexagons and bricks. */
// prettier-ignore
const NEIGHBOURS: Steps[] = [[1, 0], [0, 1], [1, 1], [1, -1]];

/**
 * The basis of an edge or a face follows the order of its vertices. So the nodes are numbered anew, with the images of
 * each together and sorted by their steps, which no translation reorders. The elements keep their numbers.
 */
export function pairFaces(given: Mesh, givenTopology: Topology, lattice: Lattice): PeriodicMesh {
  const images = findImages(given, givenTopology, lattice);
  const nodes = Array.from({ length: given.coordinates.length / 3 }, (_, node) => {
    const [point, first] = [vectorAt(given.coordinates, node), images.find(node)];
    return { node, point, first, steps: stepsOf(lattice, minus(point, vectorAt(given.coordinates, first))) };
  }).sort((a, b) => a.first - b.first || a.steps[0] - b.steps[0] || a.steps[1] - b.steps[1]);

  const [numbers, original] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
  nodes.forEach(({ node, first }, i) => {
    numbers[node] = i;
    original[i] = first === nodes[i - 1]?.first ? original[i - 1] : i;
  });
  const [tetrahedra, triangles] = ([3, 2] as const).map((dimension) => {
    const elements = elementsOf(given, dimension);
    const renumbered = sharedInt32(elements.nodes.map((node) => numbers[node]));
    turnElements(renumbered, dimension, given.order);
    return { ...elements, nodes: renumbered };
  });
  const mesh = { ...given, coordinates: sharedFloat64(nodes.flatMap(({ point }) => point)), tetrahedra, triangles };
  const topology = buildTopology(mesh);
  const steps = nodes.map(({ point }, i) => stepsOf(lattice, minus(point, nodes[original[i]].point)));
  return { mesh, topology, original, steps, pairs: findPairs(topology, original, steps) };
}

/** Those with unmeshed space on a side. */
export function outerFaces({ faceCount, faceCells }: Topology): number[] {
  return [...Array(faceCount).keys()].filter((face) => faceCells[2 * face + 1] < 0);
}

export function faceVerticesOf({ faceVertices }: Topology, face: number): number[] {
  return [...faceVertices.subarray(3 * face, 3 * face + 3)];
}

function findImages({ coordinates }: Mesh, topology: Topology, lattice: Lattice): DisjointSets {
  const vertices = [...new Set(outerFaces(topology).flatMap((face) => faceVerticesOf(topology, face)))];
  const boxAround = (point: Vector, margin: number): number[] =>
    [-margin, margin].flatMap((offset) => point.map((x) => x + offset));
  const tree = new BoxTree(Float64Array.from(vertices.flatMap((node) => boxAround(vectorAt(coordinates, node), 0))));
  const images = new DisjointSets(coordinates.length / 3);
  for (const node of vertices) {
    for (const steps of NEIGHBOURS) {
      const image = plus(vectorAt(coordinates, node), latticePoint(lattice, steps));
      let nearest = { node: -1, distance: Infinity };
      tree.search(Float64Array.from(boxAround(image, toleranceOf(lattice))), (i) => {
        const distance = Math.hypot(...minus(vectorAt(coordinates, vertices[i]), image));
        if (distance < nearest.distance) nearest = { node: vertices[i], distance };
      });
      if (nearest.node >= 0) images.merge(node, nearest.node);
    }
  }
  return images;
}

function findPairs(topology: Topology, original: Int32Array, steps: Steps[]): [number, number][] {
  const waiting = new Map<string, number>();
  return outerFaces(topology).flatMap((face): [number, number][] => {
    const vertices = faceVerticesOf(topology, face);
    const [m, n] = steps[vertices[0]];
    const key = vertices.map((node) => [original[node], steps[node][0] - m, steps[node][1] - n]).join();
    const partner = waiting.get(key);
    waiting.set(key, face);
    return partner === undefined ? [] : [[partner, face]];
  });
}
