// What an integral equation (I + A) u = b on a smooth body gives to the assembly. The time factor is exp(+jωt).
//
// The integral for each outer point r̂ is taken in the frame that has r̂ as its pole. There the singularity 1/r costs
// one factor for each inner ring (Ganesh and Hawkins, SIAM J. Sci. Comput. 29, 2007). With c = cos kr and s = sin kr / r,
//
//   2π g = σ c / r − j s                                       for 2Φ, where Φ = exp(−jkr) / 4πr
//   2π h = σ (c / r² + k s) / r − j (s − k c) / r²             for 2 grad Φ = −h Δ, where Δ = x − y
//   σ    = 2 sin(θ′/2) Σ P_l(cos θ′), over the degrees of the inner rule.
import type { Direction } from '../bem/plane-waves.ts';
import type { Vector } from '../math/vector.ts';
import type { Basis } from './basis.ts';
import type { SurfacePoint } from './body.ts';

/** Some outer points with one inner ring. The vectors of each pair are in the frame θ̂, φ̂, r̂ of its outer point. */
export interface Pairs {
  k: number;
  outer: SurfacePoint[];
  /** The inner place and its two tangents: [axis, outer point, vector, turn]. */
  inner: Float64Array;
  /** θ′ of the ring, and its number of points. */
  theta: number;
  turns: number;
  /** The real and imaginary parts of g and of h: [4, outer point, turn]. */
  green: Float64Array;
}

/** For each component, the vectors whose products with a wave's E and Z₀H add up to it. */
export type Reading = [electric: Vector, magnetic: Vector][];

export interface Formulation {
  /** That of the unknown. */
  basis: Basis;
  /** A is a sum of parts, each of which takes a basis to itself. Their families are the first of the unknown's. */
  parts: readonly Basis[];
  /** Fills the kernel of each part on one inner ring: [real or imaginary, outer component, outer point, component, turn]. */
  kernels: (pairs: Pairs, fields: Float64Array[]) => void;
  /** The right side that a wave makes. */
  side: (point: SurfacePoint, frame: Direction) => Reading;
  /** The amplitude towards a wave's source is −jk / 4π times the integral of this with the unknown. */
  receiver: (point: SurfacePoint, frame: Direction) => Reading;
}

export function fillGreen({ k, outer, inner, turns, green }: Pairs, sigma: number): void {
  const count = outer.length;
  for (let point = 0; point < count; point++) {
    const [x, y, z] = outer[point].place;
    for (let turn = 0; turn < turns; turn++) {
      const from = 3 * (point + 3 * count * turn);
      const r = Math.sqrt((x - inner[from]) ** 2 + (y - inner[from + 1]) ** 2 + (z - inner[from + 2]) ** 2);
      const inverse = 1 / r;
      const c = Math.cos(k * r) * (0.5 / Math.PI);
      const s = Math.sin(k * r) * (0.5 / Math.PI) * inverse;
      const at = 4 * (point + count * turn);
      green[at] = sigma * c * inverse;
      green[at + 1] = -s;
      green[at + 2] = sigma * inverse * (c * inverse * inverse + k * s);
      green[at + 3] = (k * c - s) * inverse * inverse;
    }
  }
}
