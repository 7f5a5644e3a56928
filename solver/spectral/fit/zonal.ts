// A body of revolution has z = Σ a_l Y_l0 and x + jy = Σ b_l (Y_l1 + j Y_l−1). A term is the pair (a_l, b_l).
import { IDENTITY } from '../../cad/solids/affine.ts';
import type { Pair } from '../../cad/solids/plane.ts';
import { harmonicCount, harmonicIndex } from '../../math/harmonics.ts';
import type { SmoothBody } from '../body.ts';
import type { Rings } from '../rings.ts';

/** Y_l0 and Y_l1 at φ = 0, for each l. */
export function zonalHarmonics(theta: number, degree: number): [Float64Array, Float64Array] {
  const [x, sine] = [Math.cos(theta), Math.sin(theta)];
  const [along, across] = [new Float64Array(degree + 1), new Float64Array(degree + 1)];
  for (let l = 0, previous = 0, value = 1, slope = 0; l <= degree; l++) {
    along[l] = Math.sqrt((2 * l + 1) / (4 * Math.PI)) * value;
    across[l] = l && Math.sqrt((2 * l + 1) / (2 * Math.PI * l * (l + 1))) * sine * slope;
    slope = x * slope + (l + 1) * value;
    const next = ((2 * l + 1) * x * value - l * previous) / (l + 1);
    previous = value;
    value = next;
  }
  return [along, across];
}

/** Rings, with the zonal harmonics on each. */
export interface ZonalRule extends Rings {
  degree: number;
  harmonics: [Float64Array, Float64Array][];
}

export function zonalRule(rings: Rings, degree: number): ZonalRule {
  return { ...rings, degree, harmonics: Array.from(rings.thetas, (theta) => zonalHarmonics(theta, degree)) };
}

/** The terms of a meridian, from its height and its distance from the axis on each ring. */
export function zonalTerms(points: Pair[], { turns, weights, degree, harmonics }: ZonalRule): Pair[] {
  const terms = Array.from({ length: degree + 1 }, (): [number, number] => [0, 0]);
  points.forEach(([height, distance], ring) => {
    const [along, across] = harmonics[ring];
    terms.forEach((term, l) => {
      term[0] += turns * weights[ring] * height * along[l];
      term[1] += (turns * weights[ring] * distance * across[l]) / 2;
    });
  });
  return terms;
}

export function zonalBody(terms: Pair[], frame = IDENTITY): SmoothBody {
  const degree = terms.length - 1;
  const coefficients = new Float64Array(3 * harmonicCount(degree));
  terms.forEach(([along, across], l) => {
    coefficients[3 * harmonicIndex(degree, l, 0) + 2] = along;
    if (l > 0)
      coefficients[3 * harmonicIndex(degree, l, 1)] = coefficients[3 * harmonicIndex(degree, l, -1) + 1] = across;
  });
  return { frame, degree, coefficients };
}
