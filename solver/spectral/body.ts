// A smooth body as an image q(r̂) of the unit sphere, with each coordinate a sum of harmonics.
import { IDENTITY, turn, type Affine } from '../cad/solids/affine.ts';
import { harmonicCount, harmonicIndex, harmonicLabels } from '../math/harmonics.ts';
import { cross, minus, norm, plus, times, vectorAt, type Vector } from '../math/vector.ts';
import { SCALAR, WITH_GRADIENT } from './basis.ts';
import { frameAt, gaussRings, pointCount, type Rings } from './rings.ts';
import { Transform } from './transform.ts';

export interface SmoothBody {
  /** A rotation and a shift, from the body's own coordinates to the model's. */
  frame: Affine;
  degree: number;
  /** x, y and z of each harmonic, in metres and in its own coordinates. ∂q/∂θ × ∂q/∂φ points outwards. */
  coefficients: Float64Array;
}

export interface SurfacePoint {
  place: Vector;
  /** ∂q/∂θ and ∂q/∂φ / sin θ. Their cross product is the normal, times the area for a unit of the sphere's. */
  tangents: [Vector, Vector];
}

/** Coefficients below this share of the largest are rounding. */
const ROUNDING = 1e-14;

/** The harmonics of a map up to a degree, from its values on rings that resolve it. `map` gets r̂ and the point's number. */
export function expandBody(
  map: (direction: Vector, point: number) => Vector,
  degree: number,
  frame = IDENTITY,
  rings = gaussRings(degree),
): SmoothBody {
  const coefficients = new Transform(rings, degree, SCALAR).analyse(3, (ring, field) => {
    for (let i = 0, point = ring * rings.turns; i < rings.turns; i++, point++)
      field.set(map(frameAt(rings, point)[0], point), 3 * i);
  });
  return { frame, degree, coefficients };
}

export function truncateBody(body: SmoothBody, degree: number): SmoothBody {
  const kept = harmonicLabels(degree).flatMap(({ l, m }) =>
    l > body.degree ? [0, 0, 0] : vectorAt(body.coefficients, harmonicIndex(body.degree, l, m)),
  );
  return { ...body, degree, coefficients: Float64Array.from(kept) };
}

/** The least degree whose harmonics leave out no more than this share of the body's size, in the mean square. */
export function degreeWithin({ degree, coefficients }: SmoothBody, share: number): number {
  const power = new Float64Array(degree + 1);
  harmonicLabels(degree).forEach(({ l }, i) => (power[l] += norm(vectorAt(coefficients, i)) ** 2));
  let [l, left] = [degree, share ** 2 * power.reduce((sum, each, at) => sum + (at > 0 ? each : 0), 0)];
  for (; l > 1 && power[l] <= left; l--) left -= power[l];
  return l;
}

/** Whether a spin of the sphere about z spins the body likewise: x + jy goes as exp(jφ), and z is free of φ. */
export function isRound({ degree, coefficients }: SmoothBody): boolean {
  const least = ROUNDING * coefficients.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  return harmonicLabels(degree).every(({ l, m }, i) => {
    const twin = coefficients[3 * harmonicIndex(degree, l, Math.abs(m))];
    const ideal: Vector = [m === 1 ? twin : 0, m === -1 ? twin : 0, m === 0 ? coefficients[3 * i + 2] : 0];
    return norm(minus(vectorAt(coefficients, i), ideal)) <= least;
  });
}

/** In the body's own coordinates. */
export function sampleBody({ degree, coefficients }: SmoothBody, rings: Rings): SurfacePoint[] {
  const values = new Transform(rings, degree, WITH_GRADIENT).synthesise(3, coefficients);
  return Array.from({ length: pointCount(rings) }, (_, point) => ({
    place: vectorAt(values, 3 * point),
    tangents: [vectorAt(values, 3 * point + 1), vectorAt(values, 3 * point + 2)],
  }));
}

export function inModel({ frame }: SmoothBody, { place, tangents: [first, second] }: SurfacePoint): SurfacePoint {
  return { place: plus(frame.origin, turn(frame, place)), tangents: [turn(frame, first), turn(frame, second)] };
}

export const areaVector = ({ tangents }: SurfacePoint): Vector => cross(...tangents);

/** The distances of a surface from its mean. */
interface Radii {
  least: number;
  largest: number;
}

/** A body never changes, and every frequency asks for its radius. */
const knownRadii = new WeakMap<SmoothBody, Radii>();

export function radiiOf(body: SmoothBody): Radii {
  const radii = knownRadii.get(body) ?? measureRadii(body);
  knownRadii.set(body, radii);
  return radii;
}

/** The largest distance of the surface from its mean. */
export const radiusOf = (body: SmoothBody): number => radiiOf(body).largest;

function measureRadii(body: SmoothBody): Radii {
  const mean = times(vectorAt(body.coefficients, harmonicIndex(body.degree, 0, 0)), 1 / Math.sqrt(4 * Math.PI));
  const distances = sampleBody(body, gaussRings(body.degree + 15)).map(({ place }) => norm(minus(place, mean)));
  return { least: distances.reduce((a, b) => Math.min(a, b)), largest: distances.reduce((a, b) => Math.max(a, b)) };
}

/** The body ρ(r̂) r̂, from the harmonics of ρ. */
export function radialBody(radii: Float64Array, frame = IDENTITY): SmoothBody {
  const degree = Math.round(Math.sqrt(radii.length)) - 1;
  if (radii.length !== harmonicCount(degree)) throw new RangeError('These are not the harmonics up to a degree.');
  const values = new Transform(gaussRings(degree + 1), degree, SCALAR).synthesise(1, radii);
  return expandBody((direction, point) => times(direction, values[point]), degree + 1, frame);
}
