// A mesh as it is drawn and picked. This file runs in the browser too. Lengths are in the mesh's own unit.
import type { Vector } from '../math/vector.ts';

/** The key of the air that the program adds round solids. No solid can have this name. */
export const ADDED_AIR = '[air]';

/** What a key of `regions` (dimension 3) or `boundaries` (dimension 2) can name. A flat section counts its axis too. */
export interface SceneGroup {
  dimension: 2 | 3;
  /** The key to write in a case. */
  key: string;
  /** Every key that means this group, such as its name and its number. */
  aliases: string[];
  label: string;
  /** A physical group of the file, or else one of Gmsh's elementary entities. */
  physical: boolean;
  /** A patch of faces for which the file has no surface elements. "*" does not cover it. */
  bare?: boolean;
  /** The material of a coat, which `regions` need not name. */
  material?: string;
  parts: number[];
  elements: number;
}

/** Flat triangles. A curved element is cut into several. */
export interface Facets {
  points: Float32Array;
  normals: Float32Array;
  triangles: Uint32Array;
  /** Pairs of points along the edges of the mesh's elements. */
  edges: Uint32Array;
  /** For each triangle, the shape of its element: 1 if regular, 0 if flat. */
  quality: Float32Array;
}

/** Faces of the mesh that are alike in what they belong to. */
export interface SceneSurface extends Facets {
  /** The part of the mesh's triangles here. */
  part?: number;
  /** The volume parts on its sides: none for a free sheet, one for a wall, two for an interface. */
  bodies: number[];
  /** Whether it is the wall of an unmeshed void, which is metal unless it is named. */
  enclosesVoid: boolean;
  /** The parts of the free sheets between that void and the outside. If fields pass through one, it is no void. */
  lids?: number[];
  /** Of solids: the keys that name it, in the order in which they count. */
  keys?: string[];
  /** The outermost material of a coating that lies here as a surface impedance. */
  coating?: string;
  /** Of a flat section: it has edges, and no triangles. */
  isLine?: boolean;
}

export interface Scene {
  /** Such as "MSH 4.1, binary". */
  format: string;
  order: number;
  nodes: number;
  tetrahedra: number;
  triangles: number;
  bounds: { min: Vector; max: Vector };
  /** The shortest, the median and the longest edge. */
  edgeLengths: [number, number, number];
  /** How many elements have a quality in each tenth, from the worst up. */
  qualityCounts: number[];
  groups: SceneGroup[];
  surfaces: SceneSurface[];
  /** Of a mesh in a plane normal to an axis: its line elements, whose `bodies` are parts of its triangles. */
  flat?: { axis: number; groups: SceneGroup[]; lines: SceneSurface[] };
  /** Whether those have taken the place of its surfaces, and its surfaces that of volumes. */
  isFlatSection?: boolean;
}

export interface Plane {
  origin: Vector;
  normal: Vector;
}

/** Where a plane cuts the tetrahedra of one volume part. */
export interface SectionPiece extends Facets {
  body: number;
}
