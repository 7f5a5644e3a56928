// The edges and faces of a mesh, and which touches which.

/** Local edges and faces are in the order of `math/simplex.ts`. Vertices ascend within each edge and face. */
export interface Topology {
  edgeCount: number;
  /** Faces are those of the tetrahedra, and the triangles that lie on no tetrahedron. */
  faceCount: number;
  /** 2 nodes per edge. */
  edgeVertices: Int32Array;
  /** 3 nodes per face. */
  faceVertices: Int32Array;
  /** 3 edges per face. */
  faceEdges: Int32Array;
  /** 2 tetrahedra per face, −1 for none. A lone one comes first. */
  faceCells: Int32Array;
  /** The triangle that lies on each face, or −1. */
  faceTriangle: Int32Array;
  /** 6 edges per tetrahedron. */
  cellEdges: Int32Array;
  /** 4 faces per tetrahedron. */
  cellFaces: Int32Array;
  /** The face of each triangle. */
  triangleFace: Int32Array;
}
