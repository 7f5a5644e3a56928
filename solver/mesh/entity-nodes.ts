// The new nodes of a uniform refinement. Every edge gets the same ones, and so does every face and cell, so the topology
// says which are shared. `InterpolatedNodes` has to hash them, which for millions takes several times as long.
import { nodesPerElement, TETRAHEDRON_EDGES, TETRAHEDRON_FACES, type Dimension } from '../math/simplex.ts';
import { placeNode, type NodeRecipe } from './interpolated-nodes.ts';
import { elementsOf, type Mesh } from './mesh.ts';
import { connectElements, type Topology } from './topology.ts';

/** A bit for each of some local vertices. */
export function maskOfVertices(vertices: readonly number[]): number {
  return vertices.reduce((mask, vertex) => mask | (1 << vertex), 0);
}

const [EDGE_MASKS, FACE_MASKS] = [TETRAHEDRON_EDGES, TETRAHEDRON_FACES].map((all) => all.map(maskOfVertices));
const CELL_MASK = 15;

export class EntityNodes {
  private readonly mesh: Mesh;
  private readonly topology: Topology;
  /** By the dimension of an entity: the labels of its nodes, each of which has a slot, and where those slots begin. */
  private readonly labels: number[][];
  private readonly firsts = [0];
  /** The node in each slot, or −1. */
  private readonly numbers: Int32Array;
  private readonly points: Float64Array;
  private count = 0;
  /** The first slot of each entity of the element in hand, by the mask of its vertices. */
  private readonly slots = new Int32Array(CELL_MASK + 1);

  /** `recipes` are all the new nodes of a tetrahedron. */
  constructor(mesh: Mesh, recipes: NodeRecipe[]) {
    this.mesh = mesh;
    this.topology = connectElements(mesh).topology;
    this.labels = [1, 2, 3, 4].map((span) => [
      ...new Set(recipes.filter(({ vertices }) => vertices.length === span).map(({ label }) => label)),
    ]);
    const counts = [
      mesh.coordinates.length / 3,
      this.topology.edgeCount,
      this.topology.faceCount,
      mesh.tetrahedra.count,
    ];
    counts.forEach((count, i) => this.firsts.push(this.firsts[i] + count * this.labels[i].length));
    this.numbers = new Int32Array(this.firsts[4]).fill(-1);
    this.points = new Float64Array(3 * this.numbers.length);
  }

  get coordinates(): Float64Array {
    return this.points.subarray(0, 3 * this.count);
  }

  /** Gives a function that lists the nodes of these recipes in an element. The first to ask decides where one lies. */
  maker(dimension: Dimension, recipes: NodeRecipe[]): (element: number) => Int32Array {
    const { mesh, numbers, points, slots } = this;
    const [{ nodes }, size] = [elementsOf(mesh, dimension), nodesPerElement(dimension, mesh.order)];
    const masks = recipes.map(({ vertices }) => maskOfVertices(vertices));
    const places = recipes.map(({ vertices, label }) => this.labels[vertices.length - 1].indexOf(label));
    const made = new Int32Array(recipes.length);
    return (element) => {
      this.findSlots(dimension, element, nodes, size * element);
      for (let i = 0; i < made.length; i++) {
        const slot = slots[masks[i]] + places[i];
        if (numbers[slot] < 0) {
          numbers[slot] = this.count++;
          placeNode(mesh.coordinates, nodes, size * element, recipes[i].weights, points, numbers[slot]);
        }
        made[i] = numbers[slot];
      }
      return made;
    };
  }

  private findSlots(dimension: Dimension, element: number, nodes: Int32Array, start: number): void {
    const { cellEdges, cellFaces, faceEdges, triangleFace } = this.topology;
    for (let k = 0; k <= dimension; k++) this.setSlot(1 << k, 0, nodes[start + k]);
    if (dimension === 3) {
      for (let k = 0; k < 6; k++) this.setSlot(EDGE_MASKS[k], 1, cellEdges[6 * element + k]);
      for (let k = 0; k < 4; k++) this.setSlot(FACE_MASKS[k], 2, cellFaces[4 * element + k]);
      this.setSlot(CELL_MASK, 3, element);
    } else {
      for (let k = 0; k < 3; k++) this.setSlot(EDGE_MASKS[k], 1, faceEdges[3 * triangleFace[element] + k]);
      this.setSlot(FACE_MASKS[0], 2, triangleFace[element]);
    }
  }

  private setSlot(mask: number, dimension: number, entity: number): void {
    this.slots[mask] = this.firsts[dimension] + entity * this.labels[dimension].length;
  }
}
