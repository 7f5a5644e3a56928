// Solids that have been built and made to conform: what the mesher and the preview start from.
import type { Finding } from '../errors.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { AirBall } from './kernel/air.ts';
import type { UnitCell } from './kernel/cell.ts';
import type { HalfSpace } from './kernel/trim.ts';
import type { Bounds } from './solids/affine.ts';

/** A piece of a body, or of one layer of its coat. */
export interface AssemblyVolume {
  /** Gmsh's number for it. */
  tag: number;
  /** Its key in `regions`. Several volumes may share one. */
  key: string;
  /** Every key that names it, the narrowest first, such as "post[2]". The last is `key`. */
  keys: string[];
  /** The material of a coat, which `regions` need not name. */
  material?: string;
  /** In m³. */
  volume: number;
}

export interface AssemblyFace {
  tag: number;
  /** Every key of `boundaries` that names it, such as "plate" or "slab.top", the narrowest first. There is at least one. */
  keys: string[];
  /** The volumes on its sides: none for a free sheet, and the same one twice for a sheet inside it. */
  volumes: number[];
  /** Whether it is, or lies under, a sheet of the case. */
  isSheet: boolean;
  /** The solid, by its place in the list, whose coating lies here as a surface impedance. */
  coatedBy?: number;
  /** Whether it lies in the ground or in a symmetry plane, so that its other side is the image of this one. */
  onPlane?: true;
  /** The curves round it. */
  curves: number[];
  /** In m². */
  area: number;
}

export interface Assembly {
  /** A hash of all that it was made from. */
  identity: string;
  /** Lines of a Gmsh script that load it with these tags, and the files that they name. None holds a user's text. */
  script: string;
  files: Record<string, Uint8Array>;
  /** The size in metres of the unit of the script. */
  metres: number;
  volumes: AssemblyVolume[];
  faces: AssemblyFace[];
  /** Coarse curved triangles on every face, in metres. Its entities have the tags of the faces. */
  skin: Mesh;
  /** Those that the solids were cut at. */
  planes?: HalfSpace[];
  /** If the solids are one cell of a lattice. */
  cell?: UnitCell;
  /** If they lie in a ball of added air, with the box round what it holds. */
  ball?: AirBall & { holds: Bounds };
  /** Such as how each coating was made. */
  notices: Finding[];
}

/** What long work on geometry needs from its caller. */
export interface Work {
  signal?: AbortSignal;
  onStep?: (stage: string, fraction: number) => void;
}
