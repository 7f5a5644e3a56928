// Real orthonormal spherical harmonics Y_lm = P_lm(cos θ) Φ_m(φ), where Φ_m goes as cos mφ for m ≥ 0 and as sin |m|φ
// for m < 0. Y_11, Y_1−1 and Y_10 go as x, y and z. Those up to a degree are listed by m, from −degree, and then by l.
import { memoize } from './memoize.ts';
import { gaussRule } from './quadrature.ts';

export const harmonicCount = (degree: number): number => (degree + 1) ** 2;

export function harmonicIndex(degree: number, l: number, m: number): number {
  const size = Math.abs(m);
  const below = ((degree - size) * (degree - size + 1)) / 2;
  return (m <= 0 ? below : harmonicCount(degree) - below - (degree + 1 - size)) + l - size;
}

/** The l and m of each place in the list. */
export const harmonicLabels = memoize((degree: number): { l: number; m: number }[] =>
  Array.from({ length: 2 * degree + 1 }, (_, i) => i - degree).flatMap((m) =>
    Array.from({ length: degree + 1 - Math.abs(m) }, (_, i) => ({ l: Math.abs(m) + i, m })),
  ),
);

/** The sign of each harmonic in each of the eight mirrors, whose bits 0 to 2 turn x, y and z round. */
export const harmonicParities = memoize((degree: number): Int8Array => {
  const signs = Array.from({ length: 8 }, (_, flips) =>
    harmonicLabels(degree).map(({ l, m }) => {
      const turns = [m + Number(m < 0), Number(m < 0), l + m].filter((_, axis) => flips & (1 << axis));
      return turns.reduce((sum, count) => sum + count, 0) & 1 ? -1 : 1;
    }),
  );
  return Int8Array.from(signs.flat());
});

const azimuthNorm = (m: number): number => 1 / Math.sqrt(m === 0 ? 2 * Math.PI : Math.PI);

export function azimuthal(m: number, phi: number): number {
  return azimuthNorm(m) * (m < 0 ? Math.sin(-m * phi) : Math.cos(m * phi));
}

export class Harmonics {
  readonly degree: number;
  /** By place, for m ≥ 0: P_l = rise_l (cos θ P_(l−1) − P_(l−2) / rise_(l−1)). */
  private readonly rise: Float64Array;
  private readonly fall: Float64Array;

  constructor(degree: number) {
    this.degree = degree;
    this.rise = Float64Array.from(harmonicLabels(degree), ({ l, m }) => Math.sqrt((4 * l * l - 1) / (l * l - m * m)));
    this.fall = this.rise.map((rise) => 1 / rise || 0);
  }

  /** Y_lm in the direction of (x, y, z), times `radial[l]`. */
  evaluate(x: number, y: number, z: number, radial: Float64Array, out: Float64Array): Float64Array {
    const { degree, rise, fall } = this;
    const inverse = 1 / (Math.sqrt(x * x + y * y + z * z) || Infinity);
    const cosine = z * inverse;
    // P_mm exp(jmφ) / √π
    let re = 1 / Math.sqrt(2 * Math.PI);
    let im = 0;
    for (let m = 0; m <= degree; m++) {
      const even = harmonicIndex(degree, m, m) - m;
      const odd = harmonicIndex(degree, m, -m) - m;
      let previous = 0;
      let value = m === 0 ? Math.SQRT1_2 : 1;
      for (let l = m; l <= degree; l++) {
        if (l > m) {
          const next = rise[even + l] * (cosine * value - fall[even + l - 1] * previous);
          previous = value;
          value = next;
        }
        out[odd + l] = radial[l] * value * im;
        out[even + l] = radial[l] * value * re;
      }
      const step = inverse * Math.sqrt((2 * m + 3) / (2 * m + 2));
      const turned = step * (re * x - im * y);
      im = step * (re * y + im * x);
      re = turned;
    }
    return out;
  }

  /** P_lm(cos θ), in the places of the harmonics. */
  polar(cosine: number): Float64Array {
    const { degree } = this;
    const values = new Float64Array(harmonicCount(degree));
    this.evaluate(Math.sqrt(1 - cosine * cosine), 0, cosine, new Float64Array(degree + 1).fill(1), values);
    return Float64Array.from(
      harmonicLabels(degree),
      ({ l, m }) => values[harmonicIndex(degree, l, Math.abs(m))] / azimuthNorm(m),
    );
  }
}

/** P_lm at the nodes of a rule that integrates products whose degrees add up to twice `degree`. */
const polarTable = memoize((degree: number): Float64Array[] => {
  const harmonics = new Harmonics(degree);
  return Array.from(gaussRule(degree + 1).points, (t) => harmonics.polar(2 * t - 1));
});

type Label = { l: number; m: number };

/** Visits the terms of Y_a Y_b = Σ G Y_c, with Gaunt's coefficients G. `degree` is at least a.l + b.l. */
export function expandProduct(
  degree: number,
  a: Label,
  b: Label,
  visit: (l: number, m: number, coefficient: number) => void,
): void {
  const [table, { weights }] = [polarTable(degree), gaussRule(degree + 1)];
  const [first, second] = [harmonicIndex(degree, a.l, a.m), harmonicIndex(degree, b.l, b.m)];
  const [sum, difference] = [Math.abs(a.m) + Math.abs(b.m), Math.abs(a.m) - Math.abs(b.m)];
  // Two sines or two cosines make the cosines of the sum and the difference, and one of each makes their sines.
  const terms =
    a.m < 0 === b.m < 0
      ? [
          [sum, a.m < 0 ? -1 : 1],
          [Math.abs(difference), 1],
        ]
      : [
          [-sum, 1],
          [-Math.abs(difference), Math.sign(a.m < 0 ? difference : -difference)],
        ];
  for (const [m, sign] of terms) {
    const factor = (sign * azimuthNorm(a.m) * azimuthNorm(b.m)) / azimuthNorm(m);
    for (let l = a.l + b.l; sign !== 0 && l >= Math.max(Math.abs(m), Math.abs(a.l - b.l)); l -= 2) {
      const third = harmonicIndex(degree, l, m);
      let integral = 0;
      for (let i = 0; i <= degree; i++) integral += weights[i] * table[i][first] * table[i][second] * table[i][third];
      visit(l, m, factor * integral);
    }
  }
}
