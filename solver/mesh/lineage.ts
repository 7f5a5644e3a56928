// Where the tetrahedra of a refined mesh come from.
import type { Mesh } from './mesh.ts';

/** `edges` halves every edge; `centroid` puts a node in the middle of each tetrahedron and leaves the faces whole. */
export type Refinement = 'edges' | 'centroid';

export interface Lineage {
  /** The parent of each tetrahedron. */
  parents: Int32Array;
  /** Four bits for each of its vertices in turn, lowest first. They mark the parent's vertices of which it is the mean. */
  corners: Int32Array;
}

export interface Refined extends Lineage {
  mesh: Mesh;
  refinement: Refinement;
}
