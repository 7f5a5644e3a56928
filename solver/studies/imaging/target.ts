// The room that a model takes, as a radar sees it. This file runs in the browser too.
import type { Vector } from '../../math/vector.ts';
import type { MirrorPlane } from '../../mesh/mirror-plane.ts';

/** x, y and z of points all over the model, in metres. */
export type Target = Float64Array;

/** With its images in the symmetry planes, and in the ground, from which echoes seem to come too. */
export function targetOf(coordinates: ArrayLike<number>[], planes: MirrorPlane[] = [], metres = 1): Target {
  const own = coordinates.reduce((sum, { length }) => sum + length, 0);
  const points = new Float64Array(own * 2 ** planes.length);
  let filled = 0;
  for (const part of coordinates) {
    points.set(part, filled);
    filled += part.length;
  }
  for (const { axis, at } of planes) {
    points.copyWithin(filled, 0, filled);
    for (let i = filled + axis; i < 2 * filled; i += 3) points[i] = 2 * at - points[i];
    filled *= 2;
  }
  return metres === 1 ? points : points.map((each) => each * metres);
}

export function extentAlong(target: Target, [x, y, z]: Vector): { middle: number; size: number } {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < target.length; i += 3) {
    const along = x * target[i] + y * target[i + 1] + z * target[i + 2];
    if (along < low) low = along;
    if (along > high) high = along;
  }
  return { middle: (low + high) / 2, size: high - low };
}
