import { expect, test } from 'vitest';
import { fourier } from '../../solver/math/fourier.ts';
import { integrateOnSphere } from '../../solver/math/sphere-cubature.ts';
import { SphereInterpolant } from '../../solver/math/sphere-interpolant.ts';
import {
  CUBATURE,
  cubatureErrors,
  integralOf,
  INTERPOLATION,
  interpolationErrors,
  samplesOf,
} from './sphere-tables.ts';

test.each([1, 2, 12, 17, 90])('the transform of length %i turns a tone into one line', (n) => {
  const tone = new Float64Array(2 * n).map((_, at) => (at & 1 ? Math.sin : Math.cos)((10 * Math.PI * (at >> 1)) / n));
  fourier(tone, n, -1);
  tone.forEach((value, at) => expect(value).toBeCloseTo(at === 2 * (5 % n) ? n : 0, 11));
});

test('a polynomial of a degree below N is exact, at any point and on a finer grid', () => {
  const f = (theta, phi) => (0.3 + Math.sin(theta) * Math.cos(phi - 1) + 0.5 * Math.cos(theta)) ** 6;
  const interpolant = new SphereInterpolant(samplesOf(f, 7));
  for (const theta of [0, 0.4, -1, Math.PI, 4]) expect(interpolant.at(theta, 2.2)[0]).toBeCloseTo(f(theta, 2.2), 12);
  const { values } = samplesOf(f, 15);
  interpolant.resampled(15).values.forEach((value, at) => expect(value).toBeCloseTo(values[at], 12));
});

test('the cubature gives closed forms', () => {
  const root = Math.sqrt(3);
  expect(integralOf('F1', 20, 0).re).toBeCloseTo(((2 * Math.PI) / root) * Math.log((4 + root) / (4 - root)), 13);
  expect(integralOf('F4', 64, 0).re).toBeCloseTo((64 * Math.PI) / 5, 8);
  for (const kappa of [0.5, -3, 40]) {
    const { re, im } = integrateOnSphere(
      samplesOf((theta) => 1 + Math.cos(theta), 5),
      kappa,
    );
    expect(re).toBeCloseTo((4 * Math.PI * Math.sin(kappa)) / kappa, 12);
    expect(im).toBeCloseTo(4 * Math.PI * (Math.sin(kappa) / kappa ** 2 - Math.cos(kappa) / kappa), 12);
  }
});

test.each(Object.keys(INTERPOLATION))('the interpolation errors of %s are the published ones', (name) => {
  const errors = interpolationErrors(name, 8, 61);
  errors.forEach((error, norm) => expect(Math.abs(error / INTERPOLATION[name][0][norm] - 1)).toBeLessThan(0.03));
});

test.each([
  ['F1', 0, 32],
  ['F1', 1, 32],
  ['F4', 0, 128],
  ['F4', 2, 128],
])('the cubature errors of %s are the published ones in row %i', (name, row, finer) => {
  cubatureErrors(name, 4 << row, finer).forEach(({ error }, i) =>
    expect(Math.abs(error / CUBATURE[name][row][i] - 1)).toBeLessThan(0.02),
  );
});
