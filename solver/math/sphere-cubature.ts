// The integral of F exp(iκ cos θ) over the sphere, as the exact integral of F's interpolant (Domínguez and Ganesh,
// arXiv:1407.5152). Only the rings' means count. With their cosine series Σ a_l cos lθ,
//
//   I = 2π Σ_l a_l ω_l,     ω_l = ∫ T_l(x) exp(iκx) dx over [−1, 1].
import { add, complex, divide, multiply, scale, subtract, ZERO, type Complex } from './complex.ts';
import { fourier } from './fourier.ts';
import type { SphereSamples } from './sphere-interpolant.ts';

/** Of samples with one component. The cost does not grow with κ. */
export function integrateOnSphere(samples: SphereSamples, kappa = 0): Complex {
  const [{ steps }, means] = [samples, ringMeans(samples)];
  const moments = (Math.abs(kappa) > steps ? recurredMoments : expandedMoments)(steps, kappa);
  const terms = cosineSeries(means).map((coefficient, l) => multiply(coefficient, moments[l]));
  return scale(terms.reduce(add), 2 * Math.PI);
}

/** Sums the departures from a ring's first value. A plain sum of 2N like values, as at a pole, loses N roundings. */
function ringMeans({ steps, values }: SphereSamples): Float64Array {
  return new Float64Array(2 * (steps + 1)).map((_, at) => {
    const first = 4 * steps * (at >> 1) + (at & 1);
    let departures = 0;
    for (let k = 1; k < 2 * steps; k++) departures += values[first + 2 * k] - values[first];
    return values[first] + departures / (2 * steps);
  });
}

/** Of complex values at equal steps from 0 to π. */
function cosineSeries(values: Float64Array): Complex[] {
  const n = values.length / 2 - 1;
  const even = new Float64Array(4 * n).map((_, at) => values[2 * Math.min(at >> 1, 2 * n - (at >> 1)) + (at & 1)]);
  fourier(even, 2 * n, -1);
  return Array.from({ length: n + 1 }, (_, l) => scale(complex(even[2 * l], even[2 * l + 1]), (l % n ? 1 : 0.5) / n));
}

/** By parts, with T′_l = l U_(l−1). It is stable only while l ≤ |κ|. */
function recurredMoments(highest: number, kappa: number): Complex[] {
  const ends = [complex((2 * Math.sin(kappa)) / kappa), complex(0, (-2 * Math.cos(kappa)) / kappa)];
  const [moments, ofSecondKind] = [[ends[0]], [ZERO, ends[0]]];
  for (let l = 1; l <= highest; l++) {
    moments.push(subtract(ends[l % 2], divide(scale(ofSecondKind[l], l), complex(0, kappa))));
    ofSecondKind.push(add(scale(moments[l], 2), ofSecondKind[l - 1]));
  }
  return moments;
}

/** From the Chebyshev series of exp(iκx), with 2 T_l T_n = T_(l+n) + T_(l−n). */
function expandedMoments(highest: number, kappa: number): Complex[] {
  const n = kappa === 0 ? 1 : 2 ** Math.ceil(Math.log2(2 * Math.abs(kappa) + 32));
  const wave = new Float64Array(2 * n + 2).map((_, at) =>
    (at & 1 ? Math.sin : Math.cos)(kappa * Math.cos((Math.PI * (at >> 1)) / n)),
  );
  const series = cosineSeries(wave);
  const halfIntegral = (degree: number): number => (degree % 2 ? 0 : 1 / (1 - degree ** 2));
  return Array.from({ length: highest + 1 }, (_, l) =>
    series.map((term, degree) => scale(term, halfIntegral(l + degree) + halfIntegral(l - degree))).reduce(add),
  );
}
