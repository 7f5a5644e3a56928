// The H¹ space whose gradients lie in an H(curl) space, and the matrix G that takes the one into the other. A conductor
// that touches no other has a potential of its own, and each separate piece of the space has one potential held at zero,
// so G has full rank. Only loops round a magnetic wall add fields without curl that are not in its range.
import { realMap, type RealMap } from '../linalg/sparse/real-map.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { nodesPerElement, TETRAHEDRON_EDGES } from '../math/simplex.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { sharedInt32 } from '../parallel/shared.ts';
import { potentialFunctions } from './basis.ts';
import { findPotentials, potentialAt } from './potentials.ts';
import type { Space } from './space.ts';

export interface Gradients {
  /** On the same elements. The potentials of the vertices come first. */
  potentials: Space;
  vertexCount: number;
  /** A row for each unknown of the field, and a column for each potential. */
  map: RealMap;
}

export function findGradients(mesh: Mesh, space: Space): Gradients {
  const { atVertex, count: vertexCount } = numberVertices(mesh, space);
  const { cells, order } = space;
  const bases = Array.from({ length: order.reduce((a, b) => Math.max(a, b), 1) + 1 }, (_, p) =>
    potentialFunctions(3, p),
  );
  const start = sharedInt32(cells.length + 1);
  order.forEach((p, element) => (start[element + 1] = start[element] + bases[p].length));
  const unknowns = sharedInt32(start[cells.length]);
  // For each unknown of the field, the potential that it falls from and the one that it rises to.
  const [from, to] = [0, 1].map(() => new Int32Array(space.size).fill(-1));
  let size = vertexCount;
  const forEachHigher = (visit: (unknown: number, at: number) => void): void =>
    order.forEach((p, element) => {
      for (let f = 4; f < bases[p].length; f++)
        visit(space.unknowns[space.start[element] + (bases[p][f].gradient ?? 0)], start[element] + f);
    });
  forEachHigher((unknown) => unknown >= 0 && (to[unknown] = 0));
  for (let unknown = 0; unknown < to.length; unknown++) if (to[unknown] === 0) to[unknown] = size++;
  forEachHigher((unknown, at) => (unknowns[at] = unknown < 0 ? -1 : to[unknown]));
  for (let element = 0; element < cells.length; element++) {
    for (let vertex = 0; vertex < 4; vertex++) unknowns[start[element] + vertex] = atVertex[4 * element + vertex];
    for (let edge = 0; edge < 6; edge++) {
      const unknown = space.unknowns[space.start[element] + edge];
      if (unknown < 0) continue;
      from[unknown] = atVertex[4 * element + TETRAHEDRON_EDGES[edge][0]];
      to[unknown] = atVertex[4 * element + TETRAHEDRON_EDGES[edge][1]];
    }
  }
  const map = realMap(space.size, size, (row, add) => {
    if (from[row] >= 0) add(from[row], -1);
    if (to[row] >= 0) add(to[row], 1);
  });
  return { potentials: { family: 'scalar', size, cells, order, start, unknowns }, vertexCount, map };
}

/** The potential at each vertex of each element, or −1. */
function numberVertices(mesh: Mesh, space: Space): { atVertex: Int32Array; count: number } {
  const free = findPotentials(space, space.size);
  const size = nodesPerElement(3, mesh.order);
  // Members are the free potentials, and then the nodes, which the held edges join into conductors.
  const members = free.count + mesh.coordinates.length / 3;
  const [conductors, pieces] = [new DisjointSets(members), new DisjointSets(members)];
  const atVertex = new Int32Array(4 * space.cells.length);
  space.cells.forEach((cell, element) => {
    for (let vertex = 0; vertex < 4; vertex++) {
      const potential = potentialAt(free, space, element, vertex);
      atVertex[4 * element + vertex] =
        potential >= 0 ? potential : free.count + mesh.tetrahedra.nodes[size * cell + vertex];
      pieces.merge(atVertex[4 * element], atVertex[4 * element + vertex]);
    }
    for (let edge = 0; edge < 6; edge++) {
      const ends = TETRAHEDRON_EDGES[edge];
      if (space.unknowns[space.start[element] + edge] < 0)
        conductors.merge(atVertex[4 * element + ends[0]], atVertex[4 * element + ends[1]]);
    }
  });
  const weights = new Float64Array(members);
  for (let at = 0; at < atVertex.length; at++) weights[(atVertex[at] = conductors.find(atVertex[at]))]++;
  // The largest conductor of a piece is its ground.
  const grounds = new Map<number, number>();
  const rank = (member: number): number => (member < free.count ? 0 : weights[member]);
  weights.forEach((weight, member) => {
    if (weight === 0) return;
    const known = grounds.get(pieces.find(member));
    if (known === undefined || rank(member) > rank(known)) grounds.set(pieces.find(member), member);
  });
  for (const ground of grounds.values()) weights[ground] = 0;
  let count = 0;
  const numbers = Int32Array.from(weights, (weight) => (weight > 0 ? count++ : -1));
  return { atVertex: atVertex.map((member) => numbers[member]), count };
}
