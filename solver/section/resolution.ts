// The size and the order of a cross section's elements. By Ainsworth's estimate, an element of order p across which a wave
// turns by kh has a phase error of ½ (p! / (2p)!)² (kh)^(2p + 1) / (2p + 1).
import { gap, type Pair } from '../cad/solids/plane.ts';
import { wavenumber } from '../math/constants.ts';
import { polylineOf } from './curve.ts';
import type { SectionRequest } from './method.ts';
import { indexOf, type SectionModel } from './model.ts';
import type { Triangle, Triangulation } from './triangulate.ts';

export const HIGHEST_ORDER = 12;

/** Of a wave that crosses one element. The errors of many add up, and a resonance multiplies them. */
const MARGIN = 1e-3;

/** The turn across an element of this order whose phase error is the given one. */
function phaseFor(order: number, error: number): number {
  let factor = 1;
  for (let n = order + 1; n <= 2 * order; n++) factor *= n;
  return (2 * (2 * order + 1) * factor ** 2 * error) ** (1 / (2 * order + 1));
}

/** That of the largest elements. */
function usualOrder({ order, accuracy }: SectionRequest): number {
  return order === 'auto' ? Math.min(HIGHEST_ORDER - 1, Math.ceil(2 - Math.log10(accuracy))) : order;
}

/** A low order that the user asks for is not made up for by ever smaller elements. */
const LEAST_PHASE = 0.5;

export function phaseOf(request: SectionRequest): number {
  return Math.max(LEAST_PHASE, phaseFor(usualOrder(request), MARGIN * request.accuracy));
}

/** The largest wavenumber at some points of a region. A resolved one is never below that of free space. */
export function wavenumberIn({ media }: SectionModel, region: number, points: Pair[], frequencies: number[]): number {
  const medium = media.at(region < 0 ? media.length : region);
  const ends = [Math.min, Math.max].map((pick) => frequencies.reduce((a, b) => pick(a, b)));
  const indexAt = (frequency: number): number =>
    (medium?.isGraded ? points : points.slice(0, 1)).reduce(
      (most, point) => Math.max(most, medium ? indexOf(medium.at(frequency, point)) : 1),
      1,
    );
  return Math.max(...[...new Set(medium?.isGraded ? ends : frequencies)].map((f) => wavenumber(f) * indexAt(f)));
}

/** A first guess for each region. Those of a graded medium are cut further where it needs that. */
export function regionWavenumbers(model: SectionModel, frequencies: number[]): (region: number) => number {
  const known = model.media.map(({ isGraded }, region) => {
    const [first] = model.pieces.filter(({ sides }) => sides.includes(region));
    return wavenumberIn(model, isGraded || !first ? -1 : region, first ? polylineOf(first.curve) : [], frequencies);
  });
  const free = wavenumberIn(model, -1, [], frequencies);
  return (region) => known[region] ?? free;
}

export function longestEdge({ vertices: [a, b, c] }: Triangle, { points }: Pick<Triangulation, 'points'>): number {
  return Math.max(gap(points[a], points[b]), gap(points[a], points[c]), gap(points[b], points[c]));
}

/** Small elements still follow a static field, which corners make rough. Each layer at one matters less than the last. */
export function orderOf({ layer }: Triangle, phase: number, hasCorners: boolean, request: SectionRequest): number {
  if (request.order !== 'auto') return request.order;
  const usual = usualOrder(request);
  let order = layer > 0 ? Math.max(4, Math.round(usual + 1.5 - layer / 2)) : usual - (hasCorners ? 0 : 2);
  while (order < HIGHEST_ORDER && phaseFor(order, MARGIN * request.accuracy) < phase) order++;
  return order;
}
