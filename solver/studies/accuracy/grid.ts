// A mesh with an order for each element. Unlike `Orders`, it does not depend on a layout, so it survives cutting.
import type { Layout, Orders } from '../../maxwell/discretisation.ts';
import type { Dimension } from '../../math/simplex.ts';
import { bisectMesh, type Child } from '../../mesh/bisect.ts';
import { verticesOf, type Mesh } from '../../mesh/mesh.ts';
import type { Topology } from '../../mesh/topology.ts';
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';

/** A child that has left a sharp edge goes halfway down to this order. */
const SMOOTH_ORDER = 3;

/** Plain data. */
export interface Grid {
  mesh: Mesh;
  /** Of each tetrahedron. */
  cells: Uint8Array;
  /** For the boundary elements: those on the faces of each tetrahedron, and that on each triangle. */
  skins: Uint8Array;
  triangles: Uint8Array;
}

function cellsAt({ faceCells }: Topology, face: number): Int32Array {
  return faceCells.subarray(2 * face, 2 * face + 2).filter((cell) => cell >= 0);
}

/** `orders` has those of the domain's cells, and then those of its surface. */
export function gridOf({ model: { mesh, topology }, domain }: Layout, orders: number[]): Grid {
  const [cells, skins, triangles] = [mesh.tetrahedra, mesh.tetrahedra, mesh.triangles].map(({ count }) =>
    new Uint8Array(count).fill(1),
  );
  domain.cells.forEach((cell, element) => (cells[cell] = orders[element]));
  domain.surface.forEach((face, i) => {
    const [order, triangle] = [orders[domain.cells.length + i], topology.faceTriangle[face]];
    if (triangle >= 0) triangles[triangle] = order;
    else for (const cell of cellsAt(topology, face)) skins[cell] = Math.max(skins[cell], order);
  });
  return { mesh, cells, skins, triangles };
}

export function ordersOn({ model: { topology }, domain }: Layout, { cells, skins, triangles }: Grid): Orders {
  return {
    cells: Uint8Array.from(domain.cells, (cell) => cells[cell]),
    triangles: Uint8Array.from(domain.surface, (face) => {
      const triangle = topology.faceTriangle[face];
      return triangle >= 0 ? triangles[triangle] : Math.max(...cellsAt(topology, face).map((cell) => skins[cell]));
    }),
  };
}

/** Children keep the order of their parent, except those that no longer touch its sharp vertices: their field is smooth. */
export function cutGrid(grid: Grid, topology: Topology, edges: Uint8Array, sharp: Uint8Array): Grid {
  const { mesh, tetrahedra, triangles } = bisectMesh(grid.mesh, topology, edges);
  const inherit = (orders: Uint8Array, children: Child[], dimension: Dimension): Uint8Array =>
    Uint8Array.from(children, ({ parent, corners }) => {
      const wasSharp = verticesOf(grid.mesh, dimension, parent).some((vertex) => sharp[vertex]);
      const isFreed = wasSharp && !corners.some((ends) => ends.every((end) => sharp[end]));
      return isFreed ? Math.min(orders[parent], (orders[parent] + SMOOTH_ORDER) >> 1) : orders[parent];
    });
  return {
    mesh,
    cells: inherit(grid.cells, tetrahedra, 3),
    skins: inherit(grid.skins, tetrahedra, 3),
    triangles: inherit(grid.triangles, triangles, 2),
  };
}

/** For one that was read from a file. */
export function inSharedMemory({ mesh, ...orders }: Grid): Grid {
  const [tetrahedra, triangles] = [mesh.tetrahedra, mesh.triangles].map(({ count, nodes, parts }) => ({
    count,
    nodes: sharedInt32(nodes),
    parts: sharedInt32(parts),
  }));
  return { ...orders, mesh: { ...mesh, coordinates: sharedFloat64(mesh.coordinates), tetrahedra, triangles } };
}
