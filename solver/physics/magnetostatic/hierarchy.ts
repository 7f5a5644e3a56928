// The nested spaces of the gauged multigrid: Whitney's functions and the linear potentials on each mesh, with the
// subdomain of each element.
import { findGradients } from '../../fem/gradients.ts';
import { elementsByCell, type Space } from '../../fem/space.ts';
import { realMap, type RealMap } from '../../linalg/sparse/real-map.ts';
import { nodesPerElement, TETRAHEDRON_EDGES } from '../../math/simplex.ts';
import type { Model } from '../../maxwell/model.ts';
import { partitionGraph } from '../../mesh/partition.ts';
import { elementGraph } from '../../multilevel/schwarz/volume.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { findWalls, potentialSpace } from './walls.ts';

export interface Tier {
  model: Model;
  edges: Space;
  nodes: Space;
  /** Of each element. */
  subdomains: Int32Array;
}

/** Coarsest first. The subdomains are cut from the coarsest mesh, and a child stays in its parent's. */
export function buildTiers(model: Model, parts: number, edges = potentialSpace(model, findWalls(model), 1)): Tier[] {
  const { coarser } = model;
  if (!coarser)
    return [
      { model, edges, nodes: findGradients(model.mesh, edges).potentials, subdomains: split(model, edges, parts) },
    ];
  const tiers = buildTiers(coarser.model, parts);
  const below = tiers[tiers.length - 1];
  const elements = elementsByCell(below.edges, coarser.model.mesh.tetrahedra.count);
  const parents = edges.cells.map((cell) => elements[coarser.parents[cell]]);
  const nodes = refinePotentials(model, edges, below.nodes, parents, coarser.corners);
  return [...tiers, { model, edges, nodes, subdomains: parents.map((parent) => below.subdomains[parent]) }];
}

function split({ mesh, topology }: Model, space: Space, parts: number): Int32Array {
  return partitionGraph(elementGraph({ mesh, topology, space, terminals: [], links: [] }), parts);
}

/**
 * An old vertex keeps its potential, and a new one on metal takes that of the metal. Numbered afresh, a finer mesh might
 * ground another vertex, and the spaces would not be nested.
 */
function refinePotentials(
  { mesh }: Model,
  edges: Space,
  coarse: Space,
  parents: Int32Array,
  corners: Int32Array,
): Space {
  const [{ cells, order }, stride] = [edges, nodesPerElement(3, mesh.order)];
  const nodeAt = (element: number, vertex: number): number => mesh.tetrahedra.nodes[stride * cells[element] + vertex];
  const [isOnMetal, created] = [
    new Uint8Array(mesh.coordinates.length / 3),
    new Int32Array(mesh.coordinates.length / 3),
  ];
  edges.unknowns.forEach((unknown, at) => {
    if (unknown < 0) for (const vertex of TETRAHEDRON_EDGES[at % 6]) isOnMetal[nodeAt(Math.floor(at / 6), vertex)] = 1;
  });
  const [start, unknowns] = [sharedInt32(cells.length + 1), sharedInt32(4 * cells.length)];
  let { size } = coarse;
  for (let element = 0; element < cells.length; element++) {
    for (let vertex = 0; vertex < 4; vertex++) {
      const [marks, node] = [(corners[cells[element]] >> (4 * vertex)) & 15, nodeAt(element, vertex)];
      const isInherited = isOnMetal[node] || (marks & (marks - 1)) === 0;
      unknowns[4 * element + vertex] = isInherited
        ? coarse.unknowns[4 * parents[element] + 31 - Math.clz32(marks)]
        : (created[node] ||= ++size) - 1;
    }
    start[element + 1] = 4 * (element + 1);
  }
  return { family: 'scalar', size, cells, order, start, unknowns };
}

/** G: −1 at the tail of each edge, and +1 at its head. */
export function incidenceOf({ edges, nodes }: Tier): RealMap {
  const placeOf = new Int32Array(edges.size);
  edges.unknowns.forEach((unknown, at) => unknown >= 0 && (placeOf[unknown] = at));
  return realMap(edges.size, nodes.size, (edge, add) => {
    const at = placeOf[edge];
    TETRAHEDRON_EDGES[at % 6].forEach((vertex, end) => {
      const node = nodes.unknowns[4 * Math.floor(at / 6) + vertex];
      if (node >= 0) add(node, 2 * end - 1);
    });
  });
}
