// How closely each preset follows the wave and the shape. The solver raises the order of large elements, and needs fewer
// unknowns that way than with small ones, so even "fine" has only a few to the wavelength.
import type { MeshRequest } from './request.ts';

export interface Preset {
  /** Up to this many curved triangles, the geometry may be of order 4. On a spline, Gmsh takes 10 ms for each. */
  mostQuartic: number;
  /** The size in wavelengths along a surface, where the field varies with the square root of the index. */
  alongSurface: number;
  /** The size in wavelengths of the material. */
  inMaterial: number;
  /** The angle in radians through which an element turns. */
  turn: number;
  /** The same for details that are far smaller than both the wavelength and the model. */
  turnInDetail: number;
  /** The sizes at the rim of a conducting sheet and at a crease, as shares of the size away from them. */
  rim: number;
  crease: number;
  /** The size along a narrow strip or gap, in widths. */
  narrow: number;
  /** How fast the size grows with the distance from whatever needs it small. */
  growth: number;
}

export const PRESETS: Record<MeshRequest['preset'], Preset> = {
  draft: {
    mostQuartic: 0,
    alongSurface: 0.6,
    inMaterial: 0.9,
    turn: 0.9,
    turnInDetail: 1.4,
    rim: 0.7,
    crease: 1,
    narrow: 8,
    growth: 1.3,
  },
  normal: {
    mostQuartic: 700,
    alongSurface: 0.45,
    inMaterial: 0.7,
    turn: 0.65,
    turnInDetail: 1.2,
    rim: 0.3,
    crease: 0.5,
    narrow: 4,
    growth: 1,
  },
  fine: {
    mostQuartic: 3000,
    alongSurface: 0.33,
    inMaterial: 0.5,
    turn: 0.45,
    turnInDetail: 0.8,
    rim: 0.22,
    crease: 0.4,
    narrow: 2.5,
    growth: 0.9,
  },
};
