// Bodies to recover, noise for their data, and the error of a recovered shape.
import { IDENTITY } from '../../solver/cad/solids/affine.ts';
import { dot, norm, times, unit } from '../../solver/math/vector.ts';
import { areaVector, sampleBody } from '../../solver/spectral/body.ts';
import { gaussRings } from '../../solver/spectral/rings.ts';
import { amplitudes, PAIRS } from '../scattering/cases.ts';

/** Each is negative inside. The bean is two units long, bent about x, and has a dent on its +y side. */
export const INSIDE = {
  bean([x, y, z]) {
    const bend = Math.cos(Math.PI * z);
    return (x * x) / (0.64 * (1 - 0.1 * bend)) + (y + 0.3 * bend) ** 2 / (0.64 * (1 - 0.4 * bend)) + z * z - 1;
  },
  pebble: (point) => norm(point) - pebbleRadius(times(point, 1 / norm(point))),
};

const pebbleRadius = ([x, y, z]) =>
  0.8 + 0.25 * x * y + 0.12 * z * (5 * z * z - 3) + 0.2 * Math.exp(4 * (0.6 * x + 0.8 * z - 1));

/** From the origin to the surface. */
function radiusAlong(inside, direction) {
  let [low, high] = [1e-3, 4];
  for (let i = 0; i < 44; i++) {
    const middle = (low + high) / 2;
    if (inside(times(direction, middle)) < 0) low = middle;
    else high = middle;
  }
  return low;
}

/** Along rays from the origin, each relative to the true radius there: the largest, and the root mean square. */
export function radiusErrors(coefficients, inside, size = 1) {
  const [rings, degree] = [gaussRings(40), Math.sqrt(coefficients.length / 3) - 1];
  const body = { frame: IDENTITY, degree, coefficients: Float64Array.from(coefficients, (each) => each / size) };
  let [largest, square] = [0, 0];
  sampleBody(body, rings).forEach((point, at) => {
    const radius = norm(point.place);
    const error = Math.abs(radius / radiusAlong(inside, unit(point.place)) - 1);
    const solidAngle =
      (rings.weights[Math.floor(at / rings.turns)] * dot(point.place, areaVector(point))) / radius ** 3;
    [largest, square] = [Math.max(largest, error), square + Math.abs(solidAngle) * error ** 2];
  });
  return { largest, rms: Math.sqrt(square / (4 * Math.PI)) };
}

/** Adds Gaussian noise to (real, imaginary) pairs, of this share of their root mean square. */
export function withNoise(values, share, seed) {
  let state = (1_000_003 * seed) % 2147483647;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const size = share * Math.sqrt(values.reduce((sum, each) => sum + each * each, 0) / values.length);
  return values.map((each) => each + size * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()));
}

/** The rows of a bistatic.csv as such a table again, with noise at each frequency and the digits of an instrument. */
export function noisyTable(rows, share, seed) {
  const lines = [...new Set(rows.map((row) => row.frequency_hz))].flatMap((frequency, band) => {
    const own = rows.filter((row) => row.frequency_hz === frequency);
    const exact = amplitudes(own).flatMap(({ re, im }) => [re, im]);
    const values = withNoise(exact, share, 10 * seed + band);
    return own.map((row, i) => {
      const pairs = PAIRS.map((_, j) => values.slice(8 * i + 2 * j, 8 * i + 2 * j + 2));
      const noisy = PAIRS.flatMap((pair, j) => [
        [`${pair}_dbsm`, (10 * Math.log10(4 * Math.PI * Math.hypot(...pairs[j]) ** 2)).toFixed(2)],
        [`${pair}_phase_deg`, ((180 / Math.PI) * Math.atan2(pairs[j][1], pairs[j][0])).toFixed(1)],
      ]);
      return Object.values({ ...row, ...Object.fromEntries(noisy) });
    });
  });
  return `${[Object.keys(rows[0]), ...lines].join('\n')}\n`;
}
