// The current on the sphere in any direction, by Lagrange's interpolation on even rings. A sum of the harmonics would
// cost as the square of the degree at each point.
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { transposed } from '../linalg/dense/transpose.ts';
import type { Vector } from '../math/vector.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { TANGENT } from './basis.ts';
import { evenRings } from './rings.ts';
import { Transform } from './transform.ts';

/** With so many steps for each degree, and so many points each way, even the highest harmonic keeps five digits. */
const [OVERSAMPLING, STENCIL] = [4, 10];

export interface CurrentGrid {
  steps: number;
  /** The real and the imaginary part of each column. */
  batch: number;
  /** As [batch, θ or φ, point]. */
  values: Float64Array;
}

export function gridCurrent(degree: number, solution: DenseMatrix): CurrentGrid {
  const [steps, batch] = [OVERSAMPLING * (degree + 1), 2 * solution.columns];
  const values = new Transform(evenRings(steps), degree, TANGENT).synthesise(batch, transposed(solution).values);
  return { steps, batch, values: sharedFloat64(values) };
}

const [down, around] = [new Float64Array(STENCIL), new Float64Array(STENCIL)];

/** Writes [batch, θ or φ] for a direction of any length, and returns θ̂ and φ̂. */
export function readCurrent({ steps, values }: CurrentGrid, [x, y, z]: Vector, out: Float64Array): [Vector, Vector] {
  const [theta, phi] = [Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x)];
  const [firstRing, firstTurn] = [
    stencilAt((theta * steps) / Math.PI, down),
    stencilAt((phi * steps) / Math.PI, around),
  ];
  const [width, turns] = [out.length, 2 * steps];
  out.fill(0);
  for (let i = 0; i < STENCIL; i++) {
    // Beyond a pole lies the opposite meridian, where θ̂ and φ̂ point the other way.
    const ring = Math.min(Math.abs(firstRing + i), turns - firstRing - i);
    const isBeyond = ring !== firstRing + i;
    for (let j = 0; j < STENCIL; j++) {
      const from = width * (turns * ring + ((firstTurn + j + (isBeyond ? 3 : 2) * steps) % turns));
      const weight = (isBeyond ? -down[i] : down[i]) * around[j];
      for (let at = 0; at < width; at++) out[at] += weight * values[from + at];
    }
  }
  const [cosTheta, cosPhi, sinPhi] = [Math.cos(theta), Math.cos(phi), Math.sin(phi)];
  return [
    [cosTheta * cosPhi, cosTheta * sinPhi, -Math.sin(theta)],
    [-sinPhi, cosPhi, 0],
  ];
}

/** Writes the weights of the whole numbers round `place`, and returns the first of them. */
function stencilAt(place: number, weights: Float64Array): number {
  const first = Math.floor(place) + 1 - STENCIL / 2;
  for (let i = 0, left = 1; i < STENCIL; left *= (place - first - i) / ++i) weights[i] = left;
  for (let i = 0, right = 1; i < STENCIL; right *= (first + STENCIL - 1 - i - place) / ++i)
    weights[STENCIL - 1 - i] *= right;
  return first;
}
