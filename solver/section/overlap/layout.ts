// Where the ellipse and the box go, and how large the triangles between them are.
import type { Pair } from '../../cad/solids/plane.ts';
import { SPEED_OF_LIGHT } from '../../math/constants.ts';
import { polylineOf } from '../curve.ts';
import type { SectionRequest } from '../method.ts';
import type { Piece } from '../model.ts';
import { boxOf } from '../outline.ts';
import type { Box } from '../triangulate.ts';
import type { Ellipse } from './exterior.ts';

export interface Layout {
  ellipse: Ellipse;
  box: Box;
}

/** The gaps inside and outside the ellipse: in wavelengths, but between these shares of its longer radius. */
const GAP = { wavelengths: 0.4, least: 0.22, most: 0.35 };
/** A slimmer ellipse would pass too close to the ends of the outline. */
const SLIMMEST = 0.3;

export function layoutOf(pieces: Piece[], { frequencies, accuracy }: SectionRequest): Layout {
  const points = pieces.flatMap(({ curve }) => polylineOf(curve));
  const [left, bottom, , right, top] = boxOf(points, 0);
  const centre: Pair = [(left + right) / 2, (bottom + top) / 2];
  const [a, b] = [right - left, top - bottom].map((own, _, both) => Math.max(own, SLIMMEST * Math.max(...both)) / 2);
  const reach = points.reduce(
    (most, [x, y]) => Math.max(most, Math.hypot((x - centre[0]) / a, (y - centre[1]) / b)),
    0,
  );
  const [longer, wavelength] = [reach * Math.max(a, b), SPEED_OF_LIGHT / frequencies.reduce((f, g) => Math.max(f, g))];
  const gap = Math.min(Math.max(GAP.wavelengths * wavelength, GAP.least * longer), GAP.most * longer);
  const radii: Pair = [reach * a + gap, reach * b + gap];
  // The product of a kernel and the density has twice the bandwidth of either, and both decay across a gap.
  const [phase, decades] = [(2 * Math.PI * (longer + gap)) / wavelength, -Math.log(accuracy)];
  const half = Math.max(2 * phase + 0.3 * decades * Math.cbrt(phase), phase + (0.55 * decades * (longer + gap)) / gap);
  const corner = (sign: number): Pair => [centre[0] + sign * (radii[0] + gap), centre[1] + sign * (radii[1] + gap)];
  return { ellipse: { centre, radii, half: Math.ceil(half) }, box: { min: corner(-1), max: corner(1) } };
}

/** The least distance from the ellipse to the box. */
export function clearanceOf({ ellipse: { centre, radii }, box }: Layout): number {
  return Math.min(...[0, 1].flatMap((i) => [box.max[i] - centre[i] - radii[i], centre[i] - radii[i] - box.min[i]]));
}
