// A numbering that follows from the geometry alone, so that results do not depend on how a file numbers things.
import { nodesPerElement, type Dimension } from '../math/simplex.ts';
import { sharedFloat64, sharedInt32 } from '../parallel/shared.ts';
import { groupByLabel } from '../linalg/sparse/lists.ts';
import { turnElements } from './build.ts';
import { elementsOf, type Elements, type Mesh } from './mesh.ts';
import { rankVertices } from './spatial-order.ts';

const LONGEST_INSERTION_SORT = 64;

export interface Renumbered {
  mesh: Mesh;
  /** The new number of each old node, or −1. */
  nodeNumbers: Int32Array;
  /** The old number of each element, by dimension. */
  origins: Record<Dimension, Int32Array>;
}

export function canonicalMesh(mesh: Mesh): Mesh {
  return renumberMesh(mesh).mesh;
}

/**
 * Vertices come first, along a space-filling curve; elements are sorted by their vertices; the other nodes follow in
 * the order that the elements use them. Unused nodes are dropped. The vertices of the input need not ascend.
 */
export function renumberMesh(mesh: Mesh): Renumbered {
  const dimensions = [3, 2] as const;
  const { ranks, count: vertexCount } = rankVertices(
    mesh.coordinates,
    dimensions.map((dimension) => ({
      nodes: elementsOf(mesh, dimension).nodes,
      width: nodesPerElement(dimension, mesh.order),
      corners: dimension + 1,
    })),
  );
  let nodeCount = vertexCount;
  const [cells, surface] = dimensions.map((dimension) => {
    const given = elementsOf(mesh, dimension);
    const turned = { ...given, nodes: rankedNodes(given.nodes, ranks) };
    turnElements(turned.nodes, dimension, mesh.order);
    const origins = orderByVertices(turned, dimension, vertexCount);
    const elements = selectElements(turned, origins);
    nodeCount = rankOthers(elements.nodes, ranks, nodeCount);
    return { elements, origins };
  });
  const coordinates = sharedFloat64(3 * nodeCount);
  for (let node = 0; node < ranks.length; node++) {
    if (ranks[node] < 0) continue;
    for (let axis = 0; axis < 3; axis++) coordinates[3 * ranks[node] + axis] = mesh.coordinates[3 * node + axis];
  }
  return {
    mesh: { ...mesh, coordinates, tetrahedra: cells.elements, triangles: surface.elements },
    nodeNumbers: ranks,
    origins: { 3: cells.origins, 2: surface.origins },
  };
}

/** Until it has a rank, node n stands as −1 − n. */
function rankedNodes(given: Int32Array, ranks: Int32Array): Int32Array {
  const nodes = new Int32Array(given.length);
  for (let at = 0; at < nodes.length; at++) nodes[at] = ranks[given[at]] < 0 ? -1 - given[at] : ranks[given[at]];
  return nodes;
}

/** Gives the ranks from `next` on to the nodes that have none, and returns the first that is still free. */
function rankOthers(nodes: Int32Array, ranks: Int32Array, next: number): number {
  for (let at = 0; at < nodes.length; at++) {
    const node = -1 - nodes[at];
    if (node < 0) continue;
    if (ranks[node] < 0) ranks[node] = next++;
    nodes[at] = ranks[node];
  }
  return next;
}

export function selectElements({ count, nodes, parts }: Elements, chosen: Int32Array): Elements {
  const size = count > 0 ? nodes.length / count : 0;
  const result = { count: chosen.length, nodes: sharedInt32(size * chosen.length), parts: sharedInt32(chosen.length) };
  for (let at = 0; at < chosen.length; at++) {
    result.parts[at] = parts[chosen[at]];
    for (let k = 0; k < size; k++) result.nodes[size * at + k] = nodes[size * chosen[at] + k];
  }
  return result;
}

/** Compares two elements by their vertices, as a dictionary would. */
export function vertexComparison({ count, nodes }: Elements, dimension: Dimension): (a: number, b: number) => number {
  const size = nodes.length / count;
  return (a, b) => {
    let k = 0;
    while (k < dimension && nodes[size * a + k] === nodes[size * b + k]) k++;
    return nodes[size * a + k] - nodes[size * b + k];
  };
}

/** The elements in the order of `vertexComparison`. */
export function orderByVertices(elements: Elements, dimension: Dimension, nodeCount: number): Int32Array {
  const size = elements.nodes.length / elements.count;
  const lowest = new Int32Array(elements.count);
  for (let element = 0; element < elements.count; element++) lowest[element] = elements.nodes[size * element];
  const { start: starts, items } = groupByLabel(lowest, nodeCount);
  const compare = vertexComparison(elements, dimension);
  for (let node = 0; node < nodeCount; node++) {
    const from = starts[node];
    const to = starts[node + 1];
    if (to - from > LONGEST_INSERTION_SORT) items.subarray(from, to).sort(compare);
    for (let next = from + 1; next < to; next++) {
      const item = items[next];
      let at = next;
      for (; at > from && compare(items[at - 1], item) > 0; at--) items[at] = items[at - 1];
      items[at] = item;
    }
  }
  return items;
}
