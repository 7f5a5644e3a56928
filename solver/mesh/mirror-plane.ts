// A ground or a symmetry plane, and the side of it that a model lies on.
import type { Vector } from '../math/vector.ts';
import { longestSide } from './bounding-box.ts';

/** A plane normal to an axis, in which the mesh is mirrored. */
export interface MirrorPlane {
  type: 'electric' | 'magnetic' | 'ground';
  axis: number;
  at: number;
}

/** Of the model's size: what is nearer to a plane lies on it. Some meshers write only seven digits. */
const ON_PLANE = 1e-6;

export function planeTolerance(bounds: { min: Vector; max: Vector }): number {
  return ON_PLANE * longestSide(bounds);
}

/** +1 if most of a box lies towards larger coordinates, as it must above a ground, and else −1. */
export function sideOfPlane(box: { min: Vector; max: Vector }, { type, axis, at }: MirrorPlane): number {
  return type === 'ground' || box.max[axis] - at + planeTolerance(box) >= at - box.min[axis] ? 1 : -1;
}

export function symmetryPlanes({ planes = [] }: { planes?: MirrorPlane[] }): MirrorPlane[] {
  return planes.filter(({ type }) => type !== 'ground');
}

/** The box round a box and its image. */
export function boundsWithImage(
  { min, max }: Record<'min' | 'max', Vector>,
  { axis, at }: MirrorPlane,
): Record<'min' | 'max', Vector> {
  const extended = (own: Vector, other: Vector, pick: typeof Math.min): Vector => {
    const [x, y, z] = own.map((value, i) => (i === axis ? pick(value, 2 * at - other[i]) : value));
    return [x, y, z];
  };
  return { min: extended(min, max, Math.min), max: extended(max, min, Math.max) };
}
