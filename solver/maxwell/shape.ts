// The part of a kept solution that its frequencies share. Users keep it in files.
import type { Surface } from '../bem/surface.ts';
import type { Space } from '../fem/space.ts';
import type { Mesh } from '../mesh/mesh.ts';

/** What is the same at every frequency. */
export interface Shape {
  mesh: Mesh;
  cellMaterial: Int32Array;
  space: Space;
  surface: Surface;
  /** Of each triangle of the surface: +1 if the air lies only where its normal points, −1 if only behind, 0 for a sheet. */
  airSide: Int8Array;
  /** With planes: how many times the current of each triangle counts in a picture. */
  shown?: Uint8Array;
  /** The height of the ground plane, below which the currents are only images. */
  ground?: number;
}
