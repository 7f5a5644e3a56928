// The discrete Fourier transform X_k = Σ_j x_j exp(±2πi jk / n) of any length, in n (p₁ + p₂ + …) steps for the prime
// factors p of n. Each pass joins p transforms of interleaved samples into one, in Stockham's order, so nothing is sorted.
import { memoize } from './memoize.ts';

const rootsOfUnity = memoize((n: number) =>
  new Float64Array(2 * n).map((_, at) => (at & 1 ? Math.sin : Math.cos)((2 * Math.PI * (at >> 1)) / n)),
);

/** Transforms in place, down each column of a complex table that is stored as `length` rows. */
export function fourier(values: Float64Array, length: number, sign: 1 | -1): void {
  const roots = rootsOfUnity(length);
  let from = values;
  let to: Float64Array = new Float64Array(values.length);
  for (let done = 1, radix = 2; done < length; done *= radix) {
    while ((length / done) % radix !== 0) radix++;
    const joined = done * radix;
    const run = values.length / joined;
    for (let k = 0; k < joined; k++) {
      const [source, target] = [(k % done) * radix * run, k * run];
      for (let i = 0; i < run; i++) to[target + i] = from[source + i];
      for (let q = 1; q < radix; q++) {
        const root = 2 * ((q * k) % joined) * (length / joined);
        addTurned(from, source + q * run, to, target, run, roots[root], sign * roots[root + 1]);
      }
    }
    [from, to] = [to, from];
  }
  if (from !== values) values.set(from);
}

/** Adds (re + i im) times a run of `count` numbers, which are complex pairs, to another. */
export function addTurned(
  from: ArrayLike<number>,
  source: number,
  to: Float64Array,
  target: number,
  count: number,
  re: number,
  im: number,
): void {
  for (let i = 0; i < count; i += 2) {
    const x = from[source + i];
    const y = from[source + i + 1];
    to[target + i] += re * x - im * y;
    to[target + i + 1] += re * y + im * x;
  }
}
