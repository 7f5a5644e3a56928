// A ground or a symmetry plane, and the side of it that a model lies on.
import type { Vector } from '../math/vector.ts';

/** A plane normal to an axis, in which the mesh is mirrored. */
export interface MirrorPlane {
  type: 'electric' | 'magnetic' | 'ground';
  axis: number;
  at: number;
}

/** Of the model's size: what is nearer to a plane lies on it. Some meshers write only seven digits. */
const ON_PLANE = 1e-6;

export function planeTolerance({ min, max }: { min: Vector; max: Vector }): number {
  return ON_PLANE * Math.max(...max.map((x, axis) => x - min[axis]));
}

/** +1 if most of a box lies towards larger coordinates, as it must above a ground, and else −1. */
export function sideOfPlane(box: { min: Vector; max: Vector }, { type, axis, at }: MirrorPlane): number {
  return type === 'ground' || box.max[axis] - at + planeTolerance(box) >= at - box.min[axis] ? 1 : -1;
}

export function symmetryPlanes({ planes = [] }: { planes?: MirrorPlane[] }): MirrorPlane[] {
  return planes.filter(({ type }) => type !== 'ground');
}
