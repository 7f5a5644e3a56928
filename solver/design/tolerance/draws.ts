// Quasi-random values of independent variables: Halton's points with their digits shuffled, which cover the
// distribution far more evenly than random ones. This file runs in the browser too.
import { memoize } from '../../math/memoize.ts';
import { seededRandom } from '../../math/random.ts';
import type { Draws } from './chaos.ts';
import { UNIFORM_REACH, type Density } from './polynomials.ts';

/** The same arrays come back each time, so they must not be changed. Another seed gives independent ones. */
export function drawsOf(densities: readonly Density[], count: number, seed = 0): Draws {
  return densities.map((density, axis) => drawAxis(density, axis, count, seed));
}

export const pointsOf = (draws: Draws): number[][] => Array.from(draws[0], (_, i) => draws.map((axis) => axis[i]));

const drawAxis = memoize((density: Density, axis: number, count: number, seed: number): Float64Array => {
  const [base, random] = [primeAt(axis), seededRandom(65536 * seed + axis)];
  const shares = new Float64Array(count);
  let size = 1;
  for (; size < count; size *= base) {
    const keys = Array.from({ length: base }, random);
    const digits = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
    for (let i = 0; i < count; i++) shares[i] += digits[Math.floor(i / size) % base] / (size * base);
  }
  return shares.map((share) => {
    const probability = share + random() / size;
    return density === 'normal' ? normalQuantile(probability) : UNIFORM_REACH * (2 * probability - 1);
  });
});

function primeAt(index: number): number {
  const primes = [2];
  for (let n = 3; primes.length <= index; n += 2) if (primes.every((prime) => n % prime > 0)) primes.push(n);
  return primes[index];
}

/** Formula 26.2.23 of Abramowitz and Stegun, and then a step of Halley's method on their series 26.2.11. */
export function normalQuantile(probability: number): number {
  const tail = Math.max(Math.min(probability, 1 - probability), 1e-12);
  const t = Math.sqrt(-2 * Math.log(tail));
  const x = t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  let series = 0;
  for (let n = 3, term = x; series + term !== series; n += 2) {
    series += term;
    term *= (x * x) / n;
  }
  const step = series - (0.5 - tail) * Math.sqrt(2 * Math.PI) * Math.exp((x * x) / 2);
  return Math.sign(probability - 0.5) * (x - step / (1 + (x * step) / 2));
}
