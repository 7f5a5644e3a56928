// The points of a triangle that stand for it in the far field.
import { triangleRule } from '../../math/quadrature.ts';
import { basisSize } from '../../fem/basis.ts';
import type { PairQuadrature } from '../pairs.ts';
import { locate } from '../patches.ts';
import { currentsAtRule, type Expansion, type Surface } from '../surface.ts';

/** The gap, in radii, for which the rule is chosen. For most triangles that is the dense matrix's rule for any larger gap. */
const GAP = 3.5;

const frame = new Float64Array(9);

export interface FarPoints {
  count: number;
  positions: Float64Array;
  /** For each term of the triangle and each point, the three components of the current and its divergence, weighted. */
  sources: Float64Array;
}

export function farPoints(
  { patches, order }: Surface,
  quadrature: PairQuadrature,
  { start, local, sign }: Expansion,
  triangle: number,
): FarPoints {
  const degree = quadrature.degree(triangle, GAP * patches.balls[4 * triangle + 3]);
  const { points, weights } = triangleRule(degree);
  const [table, size, count] = [currentsAtRule(order[triangle], degree), basisSize(2, order[triangle]), weights.length];
  const [first, end] = [start[triangle], start[triangle + 1]];
  const [positions, sources] = [new Float64Array(3 * count), new Float64Array(4 * count * (end - first))];
  for (let m = 0; m < count; m++) {
    locate(patches, triangle, points[2 * m], points[2 * m + 1], frame);
    for (let axis = 0; axis < 3; axis++) positions[3 * m + axis] = frame[axis];
    for (let term = first, at = 4 * m; term < end; term++, at += 4 * count) {
      const [weight, f] = [weights[m] * sign[term], local[term]];
      const [u, v] = [weight * table[2 * m * size + f], weight * table[(2 * m + 1) * size + f]];
      for (let axis = 0; axis < 3; axis++) sources[at + axis] = u * frame[3 + axis] + v * frame[6 + axis];
      sources[at + 3] = weight * table[(2 * count + m) * size + f];
    }
  }
  return { count, positions, sources };
}
