// A mesh from plain arrays.
import { nodesPerElement, type Dimension } from '../math/simplex.ts';
import { sharedFloat64, sharedInt32 } from '../parallel/shared.ts';
import { nodesOnVertices } from './labels.ts';
import type { Elements, Group, Mesh } from './mesh.ts';

/** Element nodes are flat lists in `lattice` order, with the vertices in any order. Parts default to 0. */
export interface MeshArrays {
  order?: number;
  coordinates: ArrayLike<number>;
  tetrahedra?: ArrayLike<number>;
  tetrahedronParts?: ArrayLike<number>;
  triangles?: ArrayLike<number>;
  triangleParts?: ArrayLike<number>;
  groups?: Group[];
}

/** Keeps the numbers of nodes and elements, and turns each element so that its vertices ascend. */
export function buildMesh(arrays: MeshArrays): Mesh {
  const { order = 1, groups = [] } = arrays;
  return {
    order,
    coordinates: sharedFloat64(arrays.coordinates),
    tetrahedra: buildElements(3, order, arrays.tetrahedra, arrays.tetrahedronParts),
    triangles: buildElements(2, order, arrays.triangles, arrays.triangleParts),
    groups,
    entities: [],
  };
}

function buildElements(
  dimension: Dimension,
  order: number,
  given: ArrayLike<number> = [],
  parts?: ArrayLike<number>,
): Elements {
  const count = given.length / nodesPerElement(dimension, order);
  const nodes = sharedInt32(given);
  turnElements(nodes, dimension, order);
  return { count, nodes, parts: sharedInt32(parts ?? count) };
}

/** Reorders the nodes of each element in place, so that its vertices ascend. */
export function turnElements(nodes: Int32Array, dimension: Dimension, order: number): void {
  const size = nodesPerElement(dimension, order);
  const before = new Int32Array(size);
  const turns = new Array<Int32Array | undefined>(8 ** (dimension + 1));
  for (let start = 0; start < nodes.length; start += size) {
    for (let k = 0; k < size; k++) before[k] = nodes[start + k];
    const code = rankingCode(before, dimension + 1);
    const turn = (turns[code] ??= nodesOnVertices(dimension, order, ...rankedVertices(code, dimension + 1)));
    for (let k = 0; k < size; k++) nodes[start + k] = before[turn[k]];
  }
}

/** The local vertices in the order of their node numbers, packed three bits each. */
export function rankingCode(nodes: Int32Array, vertexCount: number): number {
  let code = 0;
  for (let i = 1; i < vertexCount; i++) {
    let rank = 0;
    for (let j = 0; j < i; j++) if (nodes[j] <= nodes[i]) rank++;
    for (let j = i + 1; j < vertexCount; j++) if (nodes[j] < nodes[i]) rank++;
    code |= i << (3 * rank);
  }
  return code;
}

export function rankedVertices(code: number, vertexCount: number): number[] {
  return Array.from({ length: vertexCount }, (_, rank) => (code >> (3 * rank)) & 7);
}
