// What the view shows, as plain data. The stage draws it, and the pointer picks from it.
import type { Vector } from '../../solver/math/vector.ts';
import type { Item } from '../model/selection.ts';
import type { ColourScale } from './colour-scale.ts';

/** Never changed once made, so its identity tells whether it is on the graphics card already. */
export interface Shape {
  points: Float32Array;
  normals?: Float32Array;
  triangles?: Uint32Array;
  edges?: Uint32Array;
}

export interface Spot {
  point: Vector;
  triangle: number;
  /** The triangle's points, and the share of each in this one. */
  corners: number[];
  weights: number[];
}

export interface Drawing {
  /** Tells it from the others, and finds it again after a change. */
  key: string;
  shape: Shape;
  /** Draws the edges, so many pixels wide, instead of the triangles. */
  lineWidth?: number;
  paint: string | { values: Float32Array; per: 'point' | 'triangle'; scale: ColourScale };
  opacity?: number;
  /** The share of the brightness that depends on the light. */
  shading?: number;
  /** Whether the clip plane cuts it. */
  clipped?: boolean;
  /** Shows through whatever is before it. */
  onTop?: boolean;
  /** Gives way to a face that lies in the same place. */
  behind?: boolean;
  /** Picked only where nothing else is hit, as air is. */
  yields?: boolean;
  /** What a click selects. */
  item?: Item;
  /** The group that a right-click assigns to. */
  group?: Item;
  /** The one face that it is, which a right-click can make a port. */
  face?: Item;
  /** The text under the pointer. A drawing without it cannot be picked. */
  describe?: (spot: Spot) => string;
}

export interface Label {
  point: Vector;
  text: string;
  colour: string;
  /** Written on a tag beside the point, and not on the point itself. */
  isBadge?: boolean;
}

export interface Swatch {
  name: string;
  colour: string;
}

export function interpolate(values: Float32Array, { corners, weights }: Spot): number {
  return corners.reduce((sum, corner, i) => sum + weights[i] * values[corner], 0);
}
