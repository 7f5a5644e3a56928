// Fields on the unit sphere, made of the real harmonics Y = P(θ) Φ_m(φ) of `math/harmonics.ts`. With s² = l (l + 1),
//
//   Y¹ = grad Y / s = (P′ Φ_m θ̂ − m P Φ_−m φ̂ / sin θ) / s,      Y² = Y¹ × r̂,      Y³ = Y r̂,      div Y¹ = −s Y.
//
// A basis lists what each family of functions adds to each component. Y¹ and Y² keep a place for l = 0, and vanish there.
import { harmonicCount, harmonicIndex } from '../math/harmonics.ts';

/** P, P′, or |m| P / sin θ. The last goes with Φ_−m and the sign of −m. */
export type Profile = 'value' | 'slope' | 'swirl';

export interface Term {
  family: number;
  component: number;
  profile: Profile;
  /** Of s, as a factor. */
  power: -1 | 0 | 1;
  sign: 1 | -1;
}

export interface Basis {
  families: number;
  components: number;
  terms: readonly Term[];
}

function basisOf(...rows: [number, number, Profile, Term['power'], Term['sign']][]): Basis {
  const terms = rows.map(([family, component, profile, power, sign]) => ({ family, component, profile, power, sign }));
  const count = (key: 'family' | 'component'): number => 1 + Math.max(...terms.map((term) => term[key]));
  return { families: count('family'), components: count('component'), terms };
}

const ALONG: Parameters<typeof basisOf> = [
  [0, 0, 'slope', -1, 1],
  [0, 1, 'swirl', -1, 1],
  [1, 0, 'swirl', -1, 1],
  [1, 1, 'slope', -1, -1],
];

export const SCALAR = basisOf([0, 0, 'value', 0, 1]);
/** Y, and the θ and φ components of its gradient. */
export const WITH_GRADIENT = basisOf([0, 0, 'value', 0, 1], [0, 1, 'slope', 0, 1], [0, 2, 'swirl', 0, 1]);
/** The θ and φ components of Y¹ and Y². */
export const TANGENT = basisOf(...ALONG);
export const DIVERGENCE = basisOf([0, 0, 'value', 1, -1]);
export const WITH_DIVERGENCE = basisOf(...ALONG, [0, 2, 'value', 1, -1]);
/** The θ, φ and r components of Y¹, Y² and Y³. */
export const VECTOR = basisOf(...ALONG, [2, 2, 'value', 0, 1]);

export const basisSize = ({ families }: Basis, degree: number): number => families * harmonicCount(degree);

/** Where the functions of one family and order begin. They follow each other by l, from |m|. */
export const placeOf = (degree: number, family: number, m: number): number =>
  family * harmonicCount(degree) + harmonicIndex(degree, Math.abs(m), m);

/** The column of a table at which an order begins. */
export const tableColumn = (degree: number, m: number): number =>
  placeOf(degree, 0, Math.abs(m)) - placeOf(degree, 0, 0);

/** A row for each θ, and a column for each m ≥ 0 and l. It recurs on P / sin θ, so the poles are no exception. */
export function profileTable(thetas: Float64Array, degree: number, { profile, power }: Term): Float64Array {
  const rows = thetas.length;
  const table = new Float64Array((rows * (degree + 1) * (degree + 2)) / 2);
  const [cosines, sines] = [thetas.map(Math.cos), thetas.map(Math.sin)];
  const diagonal = new Float64Array(rows).fill(Math.SQRT1_2);
  for (let m = 0; m <= degree; m++) {
    for (let i = 0; m > 0 && i < rows; i++) diagonal[i] *= Math.sqrt(1 + 0.5 / m) * (m > 1 ? sines[i] : 1);
    let [previous, present] = [new Float64Array(rows), diagonal.slice()];
    for (let l = m; l <= degree; l++) {
      const [s, at] = [Math.sqrt(l * (l + 1)), rows * (tableColumn(degree, m) + l - m)];
      const factor = l === 0 ? Number(power === 0) : s ** power;
      const fall = l > m ? Math.sqrt((l * l - m * m) / (4 * l * l - 1)) : 0;
      const rise = Math.sqrt((4 * (l + 1) ** 2 - 1) / ((l + 1) ** 2 - m * m));
      for (let i = 0; i < rows; i++) {
        if (profile === 'value') table[at + i] = factor * present[i] * (m > 0 ? sines[i] : 1);
        else if (profile === 'swirl') table[at + i] = factor * m * present[i];
        else if (m > 0) table[at + i] = factor * (l * cosines[i] * present[i] - (2 * l + 1) * fall * previous[i]);
        // P′ of order 0 is −s P of order 1.
        if (profile === 'slope' && m === 1) table[rows * l + i] = -factor * s * present[i] * sines[i];
        previous[i] = rise * (cosines[i] * present[i] - fall * previous[i]);
      }
      [previous, present] = [present, previous];
    }
  }
  return table;
}
