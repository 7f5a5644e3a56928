// Cuts the pieces of a model back to one side of its ground and its symmetry planes.
import type { Vector } from '../../math/vector.ts';
import { planeTolerance, sideOfPlane, type MirrorPlane } from '../../mesh/mirror-plane.ts';
import { extentOf, joinBounds, type Bounds } from '../solids/affine.ts';
import type { Piece } from './pieces.ts';
import type { Script } from './script.ts';
import { isSheet } from './shape.ts';

/** A plane, and the side of it that is kept. */
export interface HalfSpace extends MirrorPlane {
  side: number;
  tolerance: number;
}

/** Bounds may be loose, so the lower side is kept only if clearly more of the model lies there. */
export function halfSpacesOf(planes: MirrorPlane[], pieces: Piece[]): HalfSpace[] {
  if (pieces.length === 0) return [];
  const box = joinBounds(pieces.map(({ bounds }) => bounds));
  return planes.map((plane) => {
    const { axis, at } = plane;
    const isAcross = box.max[axis] - at > 0.5 * (at - box.min[axis]);
    return { ...plane, side: isAcross ? 1 : sideOfPlane(box, plane), tolerance: planeTolerance(box) };
  });
}

export function reachesBeyond({ min, max }: Bounds, { axis, at, side, tolerance }: HalfSpace): boolean {
  return side * (at - (side > 0 ? min : max)[axis]) > tolerance;
}

export function liesIn(points: Vector[], { axis, at, tolerance }: HalfSpace): boolean {
  return points.every((point) => Math.abs(point[axis] - at) <= tolerance);
}

/** `list` holds the piece's entities. */
export function writeTrim(script: Script, list: string, { shape, solid, bounds }: Piece, halves: HalfSpace[]): void {
  const crossed = halves.filter((half) => reachesBeyond(bounds, half));
  if (crossed.length === 0) return;
  const margin = extentOf(bounds);
  const [from, to] = [bounds.min.map((x) => x - margin), bounds.max.map((x) => x + margin)];
  for (const { axis, at, side } of crossed) {
    [from[axis], to[axis]] = side > 0 ? [at, Math.max(to[axis], at + margin)] : [Math.min(from[axis], at - margin), at];
  }
  const kind = isSheet(shape) ? 'Surface' : 'Volume';
  script.begin({ solid, task: 'cut this at the ground or a symmetry plane', cure: 'Draw only the part on one side' });
  script.add(`If (#${list} > 0)`, 'kept = newv;');
  script.add(`Box(kept) = {${script.lengths(...from, ...to.map((x, axis) => x - from[axis]))}};`);
  script.add(`${list} = BooleanIntersection { ${kind}{${list}}; Delete; } { Volume{kept}; Delete; };`, 'EndIf');
}
