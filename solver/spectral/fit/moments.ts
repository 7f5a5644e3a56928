// The moments of a closed surface: the ellipsoid with its inertia, and the axis about which it is most nearly round.
import { apply, cycle, frameAlong, turn, vectorOf, type Affine } from '../../cad/solids/affine.ts';
import { hermitianSpectrum } from '../../linalg/eigen/hermitian.ts';
import { cross, dot, minus, norm, plus, times, unit, type Vector } from '../../math/vector.ts';
import { areaVector, sampleBody, type SmoothBody } from '../body.ts';
import { gaussRings } from '../rings.ts';
import { Flaw } from './fit.ts';

/** A point of a surface, with the outward normal times the area that it stands for. */
export interface Spot {
  place: Vector;
  area: Vector;
}

/** Of a body's largest radius. */
const THINNEST = 1e-6;
/** The degree of the finest rule for the moments of a body. */
const FINEST_RULE = 128;

/** In the model's coordinates. */
export function spotsOf(body: SmoothBody): Spot[] {
  const rings = gaussRings(Math.max(body.degree, Math.min(FINEST_RULE, 3 * body.degree + 12)));
  return sampleBody(body, rings).map((point, i) => ({
    place: apply(body.frame, point.place),
    area: times(turn(body.frame, areaVector(point)), rings.weights[Math.floor(i / rings.turns)]),
  }));
}

/** The product with the transpose, which takes normals back through the map. */
export const pullBack = ({ axes }: Affine, normal: Vector): Vector => vectorOf((i) => dot(axes[i], normal));

/** The eigenvalues of Σ weight v vᵀ, ascending, with right-handed unit vectors. */
export function principalAxes(
  vectors: readonly Vector[],
  weights?: number[],
): { values: number[]; axes: Affine['axes'] } {
  const sums = new Float64Array(18);
  vectors.forEach((vector, i) => {
    for (let k = 0; k < 9; k++) sums[2 * k] += (weights?.[i] ?? 1) * vector[k % 3] * vector[(k / 3) | 0];
  });
  const spectrum = hermitianSpectrum({ rows: 3, columns: 3, values: sums });
  const [a, b] = [0, 1].map((column) => vectorOf((row) => spectrum.vectors.values[2 * (3 * column + row)]));
  return { values: spectrum.values, axes: [a, b, cross(a, b)] };
}

/** The volume of the cone from a point to each spot. */
const conesOf = (spots: Spot[], apex = spots[0].place): number[] =>
  spots.map(({ place, area }) => dot(minus(place, apex), area) / 3);

/** The map of the unit ball onto the ellipsoid with the body's centroid and second moments. Its axes are orthogonal. */
export function inertiaFrame(spots: Spot[]): Affine {
  const apex = spots[0].place;
  const cones = conesOf(spots);
  const volume = cones.reduce((sum, cone) => sum + cone);
  const first = spots.map(({ place }, i) => times(minus(place, apex), (0.75 * cones[i]) / volume)).reduce(plus);
  const origin = plus(apex, first);
  // A cone has 3/5 of the second moment that its volume would have at its base, and the unit ball has 1/5.
  const { values, axes } = principalAxes(
    spots.map(({ place }) => minus(place, origin)),
    conesOf(spots, origin).map((cone) => (3 * cone) / volume),
  );
  if (!(values[0] > THINNEST ** 2 * values[2])) throw new Flaw('open', apex);
  const [a, b, c] = axes.map((axis, i) => times(axis, Math.sqrt(values[i])));
  return { axes: [a, b, c], origin };
}

/** A spin about the axis ω moves the surface by ω · ((x − centre) × ν) along its normal. `wobble` is the least RMS of that. */
export function spinAxis(spots: Spot[], centre: Vector): { axis: Vector; wobble: number } {
  const areas = spots.map(({ area }) => norm(area));
  const arms = spots.map(({ place, area }) => cross(minus(place, centre), unit(area)));
  const [axis] = principalAxes(arms, areas).axes;
  const square = arms.reduce((sum, arm, i) => sum + areas[i] * dot(arm, axis) ** 2, 0);
  return { axis, wobble: Math.sqrt(square / areas.reduce((sum, area) => sum + area)) };
}

/** The rigid frame whose z is a unit vector. */
export const frameAbout = (axis: Vector, origin: Vector): Affine => cycle(frameAlong(axis, origin), 1);

/** The spheroid about an axis that is nearest to the ellipsoid of a frame. */
export function spheroidAbout(frame: Affine, axis: Vector): Affine {
  const { axes, origin } = frameAbout(axis, frame.origin);
  const [a, b, along] = axes.map((each) => norm(pullBack(frame, each)));
  const across = Math.hypot(a, b) / Math.SQRT2;
  return { axes: [times(axes[0], across), times(axes[1], across), times(axes[2], along)], origin };
}
