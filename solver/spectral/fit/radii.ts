// The body ρ(r̂) r̂ through scattered points, by least squares for the harmonics of ρ. With solid angles as weights, the
// harmonics are near orthonormal on the points for as long as those resolve them, and the pivots show where that ends.
import { determinant, IDENTITY, type Affine } from '../../cad/solids/affine.ts';
import type { Pair } from '../../cad/solids/plane.ts';
import { harmonicCount, harmonicIndex, harmonicLabels, Harmonics } from '../../math/harmonics.ts';
import { dot, minus, norm, plus, times, type Vector } from '../../math/vector.ts';
import { radialBody, type SmoothBody } from '../body.ts';
import { gaussRings } from '../rings.ts';
import { EXACT, misfitOf, type Fit } from './fit.ts';
import { inertiaFrame, principalAxes, spheroidAbout, spinAxis, spotsOf, type Spot } from './moments.ts';
import { dotAt, nestedFits, type Solution } from './nested.ts';
import { poseBody } from './pose.ts';
import { raysTo, thinOut, type Ray } from './rays.ts';
import { zonalBody, zonalHarmonics, zonalRule, zonalTerms } from './zonal.ts';

export interface RadialFit extends Required<Fit> {
  /** That of the rays. */
  frame: Affine;
  /** The RMS error to be expected at other points, which is more than at those that were fitted. */
  scatter: number;
  /** The largest error of a ray, which is about one long. */
  looseness: number;
  /** The degree of ρ, and the highest that the points were found to resolve. */
  degree: number;
  resolved: number;
}

export interface RoundRequest {
  /** It sees every point. */
  centre: Vector;
  /** A body that is further from round gets no fit. */
  tolerance: number;
  /** A degree that the points are known to resolve. */
  resolved?: number;
  highest: number;
}

/** Harmonics in the order of their degrees. */
interface Family {
  /** The side of the cube that thins the rays out. */
  cells: number;
  countTo: (degree: number) => number;
  sampler: (degree: number) => (direction: Vector) => Float64Array;
  bodyOf: (radii: Float64Array) => SmoothBody;
}

/** As powers of the stretch that makes the inertia round. A waist or a dimple may be simpler without it. */
const LESSER_STRETCHES = [0.5, 0];
const LEAST_PIVOT = 0.2;
/** Degrees that would not divide the error by this are left out: they would follow the noise. */
const WORTHWHILE = 1.2;
/** A few low degrees are tried first, and end the search if they leave no more than a file of six digits does. */
const FIRST_TRY = { degree: 8, noise: 3e-6 };
/** Of half a wave of the highest degree: the widest gap between the points. */
const GAP_SHARE = 0.9;

const ALL: Family = {
  cells: 28,
  countTo: harmonicCount,
  sampler(degree) {
    const [harmonics, ones] = [new Harmonics(degree), new Float64Array(degree + 1).fill(1)];
    const places = Int32Array.from(harmonicLabels(degree), ({ l, m }) => l * l + l + m);
    const [byOrder, byDegree] = [new Float64Array(places.length), new Float64Array(places.length)];
    return ([x, y, z]) => {
      harmonics.evaluate(x, y, z, ones, byOrder);
      for (let i = 0; i < places.length; i++) byDegree[places[i]] = byOrder[i];
      return byDegree;
    };
  },
  bodyOf(radii) {
    const [degree, byOrder] = [Math.sqrt(radii.length) - 1, new Float64Array(radii.length)];
    for (const { l, m } of harmonicLabels(degree)) byOrder[harmonicIndex(degree, l, m)] = radii[l * l + l + m];
    return radialBody(byOrder);
  },
};

const latitudeOf = ([x, y, z]: Vector): number => Math.atan2(Math.hypot(x, y), z);

const ZONAL: Family = {
  cells: 64,
  countTo: (degree) => degree + 1,
  sampler: (degree) => (direction) => zonalHarmonics(latitudeOf(direction), degree)[0],
  bodyOf(radii) {
    const rings = gaussRings(radii.length);
    const points = Array.from(rings.thetas, (theta): Pair => {
      const radius = dotAt(radii, 0, zonalHarmonics(theta, radii.length - 1)[0], radii.length);
      return [radius * Math.cos(theta), radius * Math.sin(theta)];
    });
    return zonalBody(zonalTerms(points, zonalRule(rings, radii.length)), IDENTITY);
  },
};

/** The origin of the frame sees every point. */
export function fitRadii(spots: Spot[], frame: Affine, highest: number): RadialFit {
  const { values, axes } = principalAxes(frame.axes);
  const [a, b, c] = axes.map((axis, i) => times(axis, Math.sqrt(values[i])));
  const fitIn = (each: Affine, degree: number): RadialFit => {
    const rays = raysTo(spots, each);
    return fitFamily(ALL, spots, rays, each, Math.min(degree, degreeOver(widestHole(rays))));
  };
  const first = bestStretch({ ...frame, axes: [a, b, c] }, (each) => fitIn(each, Math.min(FIRST_TRY.degree, highest)));
  return isSettled(first) ? first : fitIn(first.frame, highest);
}

const widestHole = (rays: Ray[]): number => Math.sqrt(rays.reduce((most, { weight }) => Math.max(most, weight), 0));

/** A higher degree could swing freely in a gap of this angle. */
const degreeOver = (gap: number): number => Math.floor((GAP_SHARE * Math.PI) / gap);

const isSettled = ({ looseness, degree, resolved }: RadialFit): boolean =>
  looseness < FIRST_TRY.noise && degree + 2 < resolved;

/** The best fit in a frame with orthogonal axes, and in those that stretch the body less. */
function bestStretch(frame: Affine, fitIn: (frame: Affine) => RadialFit): RadialFit {
  const mean = Math.cbrt(determinant(frame));
  let best = fitIn(frame);
  for (const power of LESSER_STRETCHES) {
    if (isSettled(best)) break;
    const [a, b, c] = frame.axes.map((axis) => times(axis, (mean / norm(axis)) ** (1 - power)));
    const fit = fitIn({ ...frame, axes: [a, b, c] });
    if (WORTHWHILE * fit.scatter < best.scatter) best = fit;
  }
  return best;
}

/** A body of revolution through the points, about the axis that suits a body which was fitted to them. */
export function fitRoundRadii(
  spots: Spot[],
  guide: SmoothBody,
  { centre, tolerance, resolved = 0, highest }: RoundRequest,
): RadialFit | undefined {
  const smooth = spotsOf(guide);
  const inertia = inertiaFrame(smooth);
  const { axis, wobble } = spinAxis(smooth, inertia.origin);
  // An error of one degree moves the surface, in a spin, by as much times its order.
  if (wobble > guide.degree * tolerance) return undefined;
  const origin = plus(inertia.origin, times(axis, dot(minus(centre, inertia.origin), axis)));
  return bestStretch(spheroidAbout({ ...inertia, origin }, axis), (frame) => {
    const rays = raysTo(spots, frame);
    const some = thinOut(rays, ZONAL.cells);
    const latitudes = Float64Array.from([0, Math.PI, ...some.map(({ direction }) => latitudeOf(direction))]).sort();
    const widest = latitudes.reduce((most, latitude, i) => Math.max(most, latitude - latitudes[Math.max(i - 1, 0)]), 0);
    const bridged = Math.max(degreeOver(widest), Math.min(resolved, degreeOver(widestHole(rays))));
    return fitFamily(ZONAL, spots, rays, frame, Math.min(highest, bridged));
  });
}

function fitFamily(family: Family, spots: Spot[], rays: Ray[], frame: Affine, highest: number): RadialFit {
  const some = thinOut(rays, family.cells);
  const counts = Array.from({ length: highest + 1 }, (_, l) => family.countTo(l)).filter(
    (count, l) => l === 0 || 2 * count <= some.length,
  );
  const solutions = solve(family, some, counts);
  // Generalised cross-validation.
  const inflation = ({ coefficients }: Solution): number => 1 / (1 - coefficients.length / some.length);
  const errors = solutions.map((each) => (each.residual * inflation(each)) / Math.sqrt(4 * Math.PI));
  const enough = Math.max(EXACT / 10, WORTHWHILE * Math.min(...errors));
  const degree = errors.findIndex((error) => error <= enough);

  const [{ coefficients }, sample] = [solutions[degree], family.sampler(degree)];
  const misses = rays.map(
    ({ direction, length }) => dotAt(sample(direction), 0, coefficients, counts[degree]) - length,
  );
  const misfit = misfitOf(
    misses.map((miss, i) => miss * rays[i].lever),
    spots.map(({ area }) => norm(area)),
    (i) => spots[i].place,
  );
  return {
    body: poseBody(family.bodyOf(coefficients), frame),
    misfit,
    frame,
    scatter: misfit.rms * inflation(solutions[degree]),
    looseness: misses.reduce((most, miss) => Math.max(most, Math.abs(miss)), 0),
    degree,
    resolved: solutions.length - 1,
  };
}

function solve(family: Family, rays: Ray[], counts: number[]): Solution[] {
  const [most, sample] = [counts[counts.length - 1], family.sampler(counts.length - 1)];
  const [columns, lengths] = [new Float64Array(rays.length * most), new Float64Array(rays.length)];
  rays.forEach(({ direction, length, weight }, i) => {
    const [values, root] = [sample(direction), Math.sqrt(weight)];
    for (let k = 0; k < most; k++) columns[i + rays.length * k] = root * values[k];
    lengths[i] = root * length;
  });
  return [...nestedFits(columns, lengths, counts, LEAST_PIVOT)];
}
