// Gmsh's elements as simplices of one order. A quadrangle is cut along the diagonal from its lowest vertex, and a solid
// into cones from its lowest vertex over its other faces (a pulling triangulation). Neighbours see the same lowest
// vertex on a shared face, so the pieces conform; "lowest" is by position, so the file's numbering does not matter.
import { LIMITS } from '../../limits.ts';
import { memoize } from '../../math/memoize.ts';
import { nodesPerElement } from '../../math/simplex.ts';
import { rankedVertices, rankingCode } from '../build.ts';
import { GrowingArray } from '../growing.ts';
import { InterpolatedNodes } from '../interpolated-nodes.ts';
import type { Elements, Mesh } from '../mesh.ts';
import { rankVertices } from '../spatial-order.ts';
import type { ElementList } from './elements.ts';
import { simplexNodes, simplexRecipes } from './interpolation.ts';
import type { Shape } from './shapes.ts';

/** Why the simplices would be too many, if they would. One element of a high order raises all the others to it. */
export function describeExcess(lists: ElementList[]): string | undefined {
  const { order, hasAllNodes } = commonOrder(lists);
  let [simplices, nodes] = [0, 0];
  for (const { type, owners } of lists) {
    const count = owners.length * mostPiecesOf(type.shape);
    simplices += count;
    nodes += count * nodesPerElement(type.shape.dimension === 3 ? 3 : 2, order);
  }
  if (simplices > LIMITS.meshElements)
    return `its elements make ${simplices} simplices, and at most ${LIMITS.meshElements} can be read. Mesh more coarsely.`;
  if (hasAllNodes || nodes <= LIMITS.meshRaisedNodes) return undefined;
  return (
    `making all its elements complete and of order ${order} takes ${nodes} nodes, and at most ` +
    `${LIMITS.meshRaisedNodes} can be made. Mesh again with one order, and Mesh.SecondOrderIncomplete = 0.`
  );
}

function commonOrder(lists: ElementList[]): { order: number; hasAllNodes: boolean } {
  const order = Math.max(1, ...lists.map(({ type }) => type.order));
  return { order, hasAllNodes: lists.every(({ type }) => type.complete && type.order === order) };
}

/** The parts of the result are the lists' owners, and its vertices are not yet in ascending order. */
export function splitIntoSimplices(coordinates: Float64Array, lists: ElementList[]): Omit<Mesh, 'groups' | 'entities'> {
  const { order, hasAllNodes } = commonOrder(lists);
  const created = hasAllNodes ? undefined : new InterpolatedNodes(coordinates);
  const tables = lists.map(({ type, nodes }) => ({
    nodes: nodes.values(),
    width: type.nodes.length,
    corners: type.shape.corners.length,
  }));
  const ranks = lists.every(({ type }) => isSimplex(type.shape)) ? undefined : rankVertices(coordinates, tables).ranks;
  const output = [3, 2].map(() => ({
    nodes: new GrowingArray<Int32Array>(Int32Array),
    parts: new GrowingArray<Int32Array>(Int32Array),
  }));
  // Where elements disagree on a shared node, the one that knows more about the geometry comes first and places it.
  const knowledge = ({ type }: ElementList): number => 2 * type.order + Number(type.complete);
  for (const list of lists.toSorted((a, b) => knowledge(b) - knowledge(a))) {
    splitList(list, { order, ranks, created, ...output[3 - list.type.shape.dimension] });
  }
  const [tetrahedra, triangles] = output.map(({ nodes, parts }): Elements => ({
    count: parts.length,
    nodes: nodes.values(),
    parts: parts.values(),
  }));
  return { order, coordinates: created?.coordinates.values() ?? coordinates, tetrahedra, triangles };
}

interface Target {
  order: number;
  /** Absent if there is nothing to cut: then any order of the vertices will do. */
  ranks?: Int32Array;
  /** Absent if the file has every node that is needed. */
  created?: InterpolatedNodes;
  nodes: GrowingArray<Int32Array>;
  parts: GrowingArray<Int32Array>;
}

function splitList({ type, nodes: { data: given }, owners }: ElementList, target: Target): void {
  const { order, ranks, created, nodes, parts } = target;
  const { shape } = type;
  const size = nodesPerElement(shape.dimension === 3 ? 3 : 2, order);
  const piece = memoize((...corners: number[]) => ({
    corners,
    nodes: created ? [] : simplexNodes(type, corners),
    recipes: created ? simplexRecipes(type, corners, order) : [],
  }));
  const plans = new Map<number, ReturnType<typeof piece>[]>();
  const cornerRanks = new Int32Array(shape.corners.length);
  const mostPieces = mostPiecesOf(shape);
  nodes.reserve(owners.length * mostPieces * size);
  parts.reserve(owners.length * mostPieces);
  for (let element = 0, start = 0; element < owners.length; element++, start += type.nodes.length) {
    for (let k = 0; k < cornerRanks.length; k++) cornerRanks[k] = ranks ? ranks[given[start + k]] : given[start + k];
    const code = rankingCode(cornerRanks, cornerRanks.length);
    let plan = plans.get(code);
    if (!plan) {
      plan = pull(shape, rankedVertices(code, cornerRanks.length)).map((corners) => piece(...corners));
      plans.set(code, plan);
    }
    for (const simplex of plan) {
      if (mostPieces > 1 && isCollapsed(simplex.corners, cornerRanks)) continue;
      const at = nodes.extend(size);
      for (let k = 0; k < size; k++) {
        nodes.data[at + k] = created ? created.node(given, start, simplex.recipes[k]) : given[start + simplex.nodes[k]];
      }
      parts.push(owners.data[element]);
    }
  }
}

function mostPiecesOf(shape: Shape): number {
  return pull(shape, [...shape.corners.keys()]).length;
}

function isSimplex(shape: Shape): boolean {
  return shape.corners.length === shape.dimension + 1;
}

/** Some programs write a wedge as a hexahedron that repeats nodes. The pieces that have no volume then are left out. */
function isCollapsed(corners: number[], ranks: Int32Array): boolean {
  for (let k = 1; k < corners.length; k++) if (ranks[corners[k]] === ranks[corners[k - 1]]) return true;
  return false;
}

/** The simplices of a shape, given its corners from lowest to highest. Their corners come in that order too. */
function pull(shape: Shape, ranked: number[]): number[][] {
  const inOrder = (corners: number[]): number[] => ranked.filter((corner) => corners.includes(corner));
  const cut = (face: number[]): number[][] => {
    const lowest = face.indexOf(inOrder(face)[0]);
    const corner = (steps: number): number => face[(lowest + steps) % face.length];
    return face.slice(2).map((_, k) => inOrder([corner(0), corner(k + 1), corner(k + 2)]));
  };
  if (shape.dimension === 2) return cut([...shape.corners.keys()]);
  const [apex] = ranked;
  return shape.faces.flatMap((face) => (face.includes(apex) ? [] : cut(face).map((base) => [apex, ...base])));
}
