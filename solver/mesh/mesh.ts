// The one mesh type: curved simplices in flat shared arrays, with named groups.
import { nodesPerElement, type Dimension } from '../math/simplex.ts';
import { sharedFloat64 } from '../parallel/shared.ts';

export { boundingBox } from './bounding-box.ts';

/** Elements of one dimension. */
export interface Elements {
  count: number;
  /**
   * `nodesPerElement(dimension, mesh.order)` node numbers each, in the order of `lattice`. The vertices ascend, so
   * neighbours agree on every edge and face, and the Jacobian may have either sign.
   */
  nodes: Int32Array;
  /** The part of each element: those of a part share their entity and groups. Parts are numbered per dimension. */
  parts: Int32Array;
}

/** A physical group of Gmsh, or an entity. */
export interface Group {
  dimension: number;
  tag: number;
  name?: string;
  parts: number[];
}

export interface Mesh {
  /** The polynomial order of the geometry, the same for all elements. */
  order: number;
  /** x, y, z of each node. */
  coordinates: Float64Array;
  tetrahedra: Elements;
  triangles: Elements;
  groups: Group[];
  /** Gmsh's elementary volumes and surfaces, as they were before any partitioning. Only a bare face has a name. */
  entities: Group[];
}

export function elementsOf(mesh: Mesh, dimension: Dimension): Elements {
  return dimension === 3 ? mesh.tetrahedra : mesh.triangles;
}

export function nodesOf(mesh: Mesh, dimension: Dimension, element: number): Int32Array {
  const size = nodesPerElement(dimension, mesh.order);
  return elementsOf(mesh, dimension).nodes.subarray(size * element, size * (element + 1));
}

export function verticesOf(mesh: Mesh, dimension: Dimension, element: number): Int32Array {
  return nodesOf(mesh, dimension, element).subarray(0, dimension + 1);
}

export function withElements(mesh: Mesh, dimension: Dimension, elements: Elements): Mesh {
  return dimension === 3 ? { ...mesh, tetrahedra: elements } : { ...mesh, triangles: elements };
}

/** The same mesh with every coordinate multiplied. It shares its elements with the original. */
export function scaleMesh(mesh: Mesh, factor: number): Mesh {
  const coordinates = sharedFloat64(mesh.coordinates);
  for (let i = 0; i < coordinates.length; i++) coordinates[i] *= factor;
  return { ...mesh, coordinates };
}
