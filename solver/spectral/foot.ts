// The point of a smooth body that is nearest to a place, and the harmonics as they look from there.
import type { Direction } from '../bem/plane-waves.ts';
import { harmonicCount } from '../math/harmonics.ts';
import { cross, dot, minus, norm, plus, times, type Vector } from '../math/vector.ts';
import { areaVector, sampleBody, type SmoothBody, type SurfacePoint } from './body.ts';
import { frameAt, type Rings } from './rings.ts';
import { spin, type Tilt } from './rotation.ts';

const MOST_STEPS = 40;
/** The foot is found to this share of its distance, or to the rounding error of its direction. */
const CLOSE = { share: 1e-3, angle: 1e-14 };

export interface Foot extends SurfacePoint {
  /** Of r̂ on the sphere. */
  theta: number;
  phi: number;
  /** Of the place over the surface. It is negative inside. */
  height: number;
}

/** The one point at φ = 0. */
export const ringAt = (theta: number): Rings => ({
  thetas: Float64Array.of(theta),
  turns: 1,
  weights: Float64Array.of(1),
});

/** Gauss-Newton steps from a direction, halved until they come nearer. All is in the body's own coordinates. */
export function footOf(body: SmoothBody, place: Vector, start: Vector): Foot {
  let [foot, share] = [pointTowards(body, start, place), 1];
  for (let step = 0; step < MOST_STEPS; step++) {
    const [[first, second], area, gap] = [foot.tangents, areaVector(foot), minus(place, foot.place)];
    const [a, b] = [cross(gap, second), cross(first, gap)].map((each) => (share * dot(each, area)) / dot(area, area));
    if (norm(plus(times(first, a), times(second, b))) < CLOSE.share * norm(gap) || Math.hypot(a, b) < CLOSE.angle)
      break;
    const [radial, alongTheta, alongPhi] = axesAt(foot);
    const next = pointTowards(body, plus(radial, plus(times(alongTheta, a), times(alongPhi, b))), place);
    if (Math.abs(next.height) < Math.abs(foot.height)) foot = next;
    else share /= 2;
  }
  return foot;
}

function axesAt({ theta, phi }: Foot): Direction {
  const [cosine, sine] = [Math.cos(phi), Math.sin(phi)];
  const [radial, alongTheta, alongPhi] = frameAt(ringAt(theta), 0).map(([x, y, z]): Vector => [
    cosine * x - sine * y,
    sine * x + cosine * y,
    z,
  ]);
  return [radial, alongTheta, alongPhi];
}

function pointTowards(body: SmoothBody, [x, y, z]: Vector, place: Vector): Foot {
  const [theta, phi] = [Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x)];
  const coefficients = seenFrom(body.coefficients, body.degree, 3, phi);
  const [point] = sampleBody({ ...body, coefficients }, ringAt(theta));
  const gap = minus(place, point.place);
  return { ...point, theta, phi, height: dot(gap, areaVector(point)) < 0 ? -norm(gap) : norm(gap) };
}

/** The harmonics [batch, harmonic, family] on a sphere whose φ = 0 is at `phi`, and whose pole is then tilted. */
export function seenFrom(given: Float64Array, degree: number, batch: number, phi: number, tilt?: Tilt): Float64Array {
  const [turned, size] = [new Float64Array(given), batch * harmonicCount(degree)];
  for (let first = 0; first < turned.length; first += size) {
    for (let i = 0; i < batch; i++) {
      const row = { values: turned, offset: first + i, stride: batch };
      spin(degree, -phi, row, row);
    }
    tilt?.apply(degree, batch, turned.subarray(first), true);
  }
  return turned;
}
