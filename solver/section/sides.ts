// Points along the edges of a cross section's grid, for integrals over its walls and its rim.
import type { Pair } from '../cad/solids/plane.ts';
import { DETERMINANT } from '../fem/mapping.ts';
import { sitesAlong, type Sampler } from '../fem/sampler.ts';
import type { Side } from './grid.ts';

/** Of each edge of the reference triangle, and as long as it is. */
// prettier-ignore
const OUTWARD = [[0, -1], [-1, 0], [1, 1]];

export interface SidePoint {
  point: Pair;
  /** Of unit length, out of the triangle. */
  normal: Pair;
  /** The length that it stands for. */
  weight: number;
}

/** Moves the sampler to each of Gauss's points in turn. The space has an element on every triangle. */
export function* alongSide(
  sampler: Sampler,
  { triangle, edge, isReversed }: Side,
  count: number,
): Generator<SidePoint> {
  const [sites, [a, b]] = [sitesAlong(edge, count, Number(isReversed ?? false)), OUTWARD[edge]];
  for (let i = 0; i < count; i++) {
    const { frame, position } = sampler.moveTo(triangle, sites, i);
    const [x, y] = [0, 1].map((axis) => Math.sign(frame[DETERMINANT]) * (a * frame[axis] + b * frame[3 + axis]));
    const length = Math.hypot(x, y);
    yield {
      point: [position[0], position[1]],
      normal: [x / length, y / length],
      weight: length * (sites.weights?.[i] ?? 0),
    };
  }
}
