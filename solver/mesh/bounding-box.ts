// The box around the nodes of a mesh. This file runs in the browser too.
import type { Vector } from '../math/vector.ts';

export function boundingBox({ coordinates }: { coordinates: Float64Array }): { min: Vector; max: Vector } {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < coordinates.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], coordinates[at + axis]);
      max[axis] = Math.max(max[axis], coordinates[at + axis]);
    }
  }
  return { min, max };
}

export function longestSide({ min, max }: { min: Vector; max: Vector }): number {
  return Math.max(...max.map((x, axis) => x - min[axis]));
}
