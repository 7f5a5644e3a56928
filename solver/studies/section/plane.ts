// The plane of a section, and the way between it and space. This file runs in the browser too.
import type { CutPlane } from '../../cad/cut.ts';
import type { Pair } from '../../cad/solids/plane.ts';
import type { Vector } from '../../math/vector.ts';

/** By the axis of their normal. */
export const PLANES = ['yz', 'zx', 'xy'] as const;

export function inPlane({ axis }: CutPlane, point: Vector): Pair {
  return [point[(axis + 1) % 3], point[(axis + 2) % 3]];
}

export function inSpace({ axis, at }: CutPlane, [u, v]: Pair): Vector {
  const [x, y, z] = [0, 1, 2].map((own) => [at, u, v][(own + 3 - axis) % 3]);
  return [x, y, z];
}
