// Air that the program adds round the solids.
import type { Site } from '../../case/scope.ts';
import type { Vector } from '../../math/vector.ts';
import { ADDED_AIR } from '../../results/scene.ts';
import { IDENTITY, scaling } from '../solids/affine.ts';
import { BALL } from '../solids/primitives.ts';
import type { Primitive, Solid } from '../solids/solid.ts';
import { piecesOf, type Piece } from './pieces.ts';
import { placeSolid } from './shape.ts';

export { ADDED_AIR };

export interface AirBall {
  centre: Vector;
  radius: number;
}

/** It yields to every other piece. */
export function addedAir(shape: Primitive, site: Site): Piece[] {
  const solid: Solid = { index: -1, name: ADDED_AIR, site, shape, copies: [{ map: IDENTITY, numbers: [] }] };
  return piecesOf(placeSolid(solid)).map((piece) => ({ ...piece, material: 'air' }));
}

export function ballPieces({ centre, radius }: AirBall, site: Site): Piece[] {
  return addedAir({ form: BALL, frame: { ...scaling([radius, radius, radius]), origin: centre } }, site);
}
