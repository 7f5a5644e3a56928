import { expect, test } from 'vitest';
import { amplitudes, difference, ONE_METRE, scatter } from './cases.ts';
import { energyBalance, reciprocityError } from './laws.ts';
import { onion } from './shapes.ts';

/** Lossless and gyrotropic about z: the entry xy is −jg, and yx is +jg. */
const gyrotropic = (diagonal, g) => [
  [diagonal, [0, g], 0],
  [[0, -g], diagonal, 0],
  [0, 0, 2],
];
const ball = (material) => ({ materials: { m: material }, regions: { v0: 'm' }, solver: { order: 2 } });
const mesh = () => onion([0.2], 0.13, 3, false);

test('a small sphere has the polarisability (ε − 1)(ε + 2)⁻¹ of its tensor', async () => {
  const study = { frequencies: ONE_METRE / 100, monostatic: { theta: 0, phi: 0 } };
  const { monostatic } = await scatter(mesh(), { ...ball({ epsilon: gyrotropic(4, 2) }), study });
  // The circular polarisations see ε = 4 ± 2.
  const [plus, minus] = [6, 2].map((epsilon) => ((0.02 * Math.PI) ** 2 * 0.2 ** 3 * (epsilon - 1)) / (epsilon + 2));
  const [same, crossed] = [{ re: (plus + minus) / 2, im: 0 }, (plus - minus) / 2];
  const exact = [same, same, { re: 0, im: -crossed }, { re: 0, im: crossed }];
  expect(difference(amplitudes(monostatic), exact)).toBeLessThan(0.005);
});

test('a tensor acts as μ just as it does as ε, with E and H exchanged', async () => {
  const tensor = [
    [2, 0.5, 0.2],
    [0.5, [1.5, 0.3], 0],
    [0.2, 0, 3],
  ];
  const solve = (material) => scatter(mesh(), { ...ball(material), solver: { order: 3 } });
  const [electric, magnetic] = [await solve({ epsilon: tensor }), await solve({ mu: tensor })];
  const exchanged = amplitudes(magnetic.bistatic, ['hh', 'vv']).map(({ re, im }) => ({ re: -re, im: -im }));
  expect(difference(exchanged, amplitudes(electric.bistatic, ['vv', 'hh']))).toBeLessThan(0.005);
});

test('a ferrite conserves energy, and is reciprocal only with its bias reversed', async () => {
  const [forward, reversed] = [0.8, -0.8].map((g) => ball({ epsilon: 2, mu: gyrotropic(1.5, g) }));
  for (const ratio of await energyBalance(mesh(), forward)) expect(ratio).toBeCloseTo(1, 3);
  expect(await reciprocityError(mesh(), forward, reversed)).toBeLessThan(1e-8);
  expect(await reciprocityError(mesh(), forward, forward)).toBeGreaterThan(0.1);
});
