// The unknowns of a recovery: the harmonics of x, y and z. Those of a radius alone would do for a star-shaped body, but the
// side of a dent is steep as seen from the centre, and both the radius and the current then need twice the degree.
import { turn } from '../../cad/solids/affine.ts';
import { harmonicCount, harmonicIndex, Harmonics } from '../../math/harmonics.ts';
import { plus, times, vectorAt, type Vector } from '../../math/vector.ts';
import { sampleBody, type SmoothBody } from '../body.ts';
import type { Motions } from '../derivative.ts';
import { frameAt, gaussRings, pointCount, type Rings } from '../rings.ts';

export const HIGHEST_SHAPE_DEGREE = 20;
/** No step changes the chord between two points by more than this share of it. Below 1, the surface cannot meet itself. */
const MOST_STRAIN = 0.6;

/** The root mean square of the surface's distance from its mean. */
export function meanRadius({ degree, coefficients }: SmoothBody): number {
  const mean = harmonicIndex(degree, 0, 0);
  const square = coefficients.reduce((sum, each, i) => (Math.floor(i / 3) === mean ? sum : sum + each * each), 0);
  return Math.sqrt(square / (4 * Math.PI));
}

/** About its mean. */
export function scaledBody(body: SmoothBody, scale: number): SmoothBody {
  const mean = harmonicIndex(body.degree, 0, 0);
  return { ...body, coefficients: body.coefficients.map((each, i) => (Math.floor(i / 3) === mean ? 1 : scale) * each) };
}

/** x, y and z of each harmonic, in the model's coordinates. */
export function modelCoefficients({ frame, degree, coefficients }: SmoothBody): number[] {
  return Array.from({ length: harmonicCount(degree) }, (_, i) => {
    const own = turn(frame, vectorAt(coefficients, i));
    return i === harmonicIndex(degree, 0, 0) ? plus(own, times(frame.origin, Math.sqrt(4 * Math.PI))) : own;
  }).flat();
}

/** How each coefficient moves the points of some rings. */
export function motionsOf({ frame, degree }: SmoothBody, rings: Rings): Motions {
  const [harmonics, ones] = [new Harmonics(degree), new Float64Array(degree + 1).fill(1)];
  const values = Array.from({ length: pointCount(rings) }, (_, point) =>
    harmonics.evaluate(...frameAt(rings, point)[0], ones, new Float64Array(harmonicCount(degree))),
  );
  return {
    count: 3 * harmonicCount(degree),
    at: (point, motion): Vector => times(frame.axes[motion % 3], values[point][Math.floor(motion / 3)]),
  };
}

/** The share of a step that may be taken. */
export function safeShare(body: SmoothBody, step: Float64Array): number {
  const rings = gaussRings(body.degree + 8);
  const [places, moves] = [body, { ...body, coefficients: step }].map((each) =>
    Float64Array.from(sampleBody(each, rings).flatMap(({ place }) => place)),
  );
  let square = MOST_STRAIN ** 2;
  for (let i = 0; i < places.length; i += 3)
    for (let j = 0; j < i; j += 3) square = Math.max(square, chordSquare(moves, i, j) / chordSquare(places, i, j));
  return MOST_STRAIN / Math.sqrt(square);
}

function chordSquare(points: Float64Array, i: number, j: number): number {
  return (points[i] - points[j]) ** 2 + (points[i + 1] - points[j + 1]) ** 2 + (points[i + 2] - points[j + 2]) ** 2;
}
