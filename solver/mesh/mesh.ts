// The one mesh type: curved simplices in flat shared arrays, with named groups.

/** Elements of one dimension. */
export interface Elements {
  count: number;
  /**
   * `nodesPerElement(dimension, mesh.order)` node numbers each, in the order of `lattice`. The vertices ascend, so
   * neighbours agree on every edge and face, and the Jacobian may have either sign.
   */
  nodes: Int32Array;
  /** The part of each element. The elements of a part belong to the same groups. Parts are numbered per dimension. */
  parts: Int32Array;
}

/** A physical group of Gmsh. */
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
}
