// What the ground and the symmetry planes of a model mean for its power and its far field.
//
// A set of planes is a mask with a bit for each, and so is the image that mirroring in them makes. Image 0 is the part
// that the user gave. The ground comes last, so the images above it come first.
import type { Vector } from '../../math/vector.ts';
import { symmetryPlanes, type MirrorPlane } from '../../mesh/mirror-plane.ts';
import type { Model } from '../model.ts';

type Mirrored = Pick<Model, 'planes'>;

/** The height of the ground plane. Currents radiate below it too, but that is only the image of the far field above. */
export function groundHeight({ planes }: Mirrored): number | undefined {
  return planes?.find(({ type }) => type === 'ground')?.at;
}

/** Whether a unit vector points below the horizon. */
export function isBelowHorizon([, , z]: Vector): boolean {
  return z < -1e-12;
}

/** How many copies of the given part make the real model. */
export function copiesOf(model: Mirrored): number {
  return 2 ** symmetryPlanes(model).length;
}

export function maskOf(planes: MirrorPlane[], isIn: (plane: MirrorPlane, bit: number) => boolean): number {
  return planes.reduce((mask, plane, i) => mask | (isIn(plane, 1 << i) ? 1 << i : 0), 0);
}

/** −1 for an odd number of planes. */
export function signOf(mask: number): number {
  return (mask ^ (mask >> 1) ^ (mask >> 2)) & 1 ? -1 : 1;
}

/** The planes that the case calls electric, and the ground. */
export function statedParity({ planes = [] }: Mirrored): number {
  return maskOf(planes, ({ type }) => type !== 'magnetic');
}

/**
 * The classes of fields that have to be solved, each as the mask of the planes that are electric for it. Ports drive
 * only the stated one. A plane wave has a part in every class that the ground allows.
 */
export function paritiesOf(model: Pick<Model, 'planes' | 'driven'>): number[] {
  const copies = copiesOf(model);
  const ground = statedParity(model) & copies;
  return model.driven ? [statedParity(model)] : Array.from({ length: copies }, (_, mask) => mask | ground);
}
