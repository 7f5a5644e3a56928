import { expect, test } from 'vitest';
import { besselJ, besselY, logScales } from '../../solver/math/bessel.ts';
import {
  expandProduct,
  harmonicIndex,
  harmonicLabels,
  harmonicParities,
  Harmonics,
} from '../../solver/math/harmonics.ts';

const at = (degree, [x, y, z], radial = new Float64Array(degree + 1).fill(1)) =>
  new Harmonics(degree).evaluate(x, y, z, radial, new Float64Array((degree + 1) ** 2));

test.each([1e-9, 0.3, Math.PI, 40])('the addition theorem gives exp(−jkR) / R for k = %f', (k) => {
  const [far, near, degree] = [[1.2, -2, 2.1], [0.6, 0, -0.8], 80];
  const distance = Math.hypot(...far.map((x, axis) => x - near[axis]));
  const radial = (bessel, point) => bessel(k * Math.hypot(...point), new Float64Array(degree + 1), k);
  const [source, j, y] = [
    [besselJ, near],
    [besselJ, far],
    [besselY, far],
  ].map(([bessel, point]) => at(degree, point, radial(bessel, point)));
  const logs = logScales(k, degree);
  let [re, im] = [0, 0];
  harmonicLabels(degree).forEach(({ l }, a) => {
    re -= 4 * Math.PI * k * source[a] * y[a];
    im -= 4 * Math.PI * k * source[a] * j[a] * Math.exp(2 * logs[l]);
  });
  expect(re).toBeCloseTo(Math.cos(k * distance) / distance, 12);
  expect(im).toBeCloseTo(-Math.sin(k * distance) / distance, 12);
});

test('products and mirror images of harmonics agree with their values', () => {
  const point = [0.3, -0.5, 0.7];
  const values = at(8, point);
  const valueOf = ({ l, m }) => values[harmonicIndex(8, l, m)];
  for (const a of harmonicLabels(4)) {
    for (const b of harmonicLabels(4)) {
      let sum = 0;
      expandProduct(8, a, b, (l, m, coefficient) => (sum += coefficient * valueOf({ l, m })));
      expect(sum).toBeCloseTo(valueOf(a) * valueOf(b), 13);
    }
  }
  for (let flips = 0; flips < 8; flips++) {
    const mirrored = at(
      8,
      point.map((x, axis) => (flips & (1 << axis) ? -x : x)),
    );
    mirrored.forEach((value, a) => expect(value).toBeCloseTo(harmonicParities(8)[81 * flips + a] * values[a], 13));
  }
});
