// Open sheets and junctions have no series, so they are checked against each other and against conservation laws.
import { expect, test } from 'vitest';
import { VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { amplitudes, difference, scatter } from './cases.ts';
import { energyBalance, reciprocityError } from './laws.ts';
import { shape } from './shapes.ts';

const study = {
  bistatic: { incident: { theta: 50, phi: 20 }, theta: { from: 10, to: 170, step: 20 }, phi: [40, 200] },
};
const solver = { order: 2 };
const impedance = (...ohms) => ({ type: 'impedance', ohms });

/** A plate "a" with a fin "b" standing across it, in a T. A block of volume holds half of the joint. */
function tee(withBlock) {
  const geo = `Rectangle(1) = {-0.2, -0.15, 0, 0.4, 0.3}; Rectangle(2) = {0, -0.15, 0, 0.2, 0.3};
    Rotate {{0, 1, 0}, {0, 0, 0}, -Pi / 2} { Surface{2}; }
    Box(1) = {-0.1, 0, -0.1, 0.2, 0.15, 0.2};
    BooleanFragments { Volume{1}; Surface{1, 2}; Delete; } {}
    Physical Surface("a") = Surface In BoundingBox {-1, -1, -0.001, 1, 1, 0.001};
    Physical Surface("b") = Surface In BoundingBox {-0.001, -1, -0.001, 0.001, 1, 1};
    ${withBlock ? 'Physical Volume("block") = {Volume{:}};' : ''}`;
  return shape(geo, { size: 0.12 });
}

const KINDS = { pec: 'pec', pmc: 'pmc', impedance: impedance(200, 100), sheet: { type: 'sheet', ohms: 150 } };

test.each([
  ['pec', 'pec'],
  ['pmc', 'pmc'],
  ['impedance', 'impedance'],
  ['sheet', 'impedance'],
  ['impedance', 'pec'],
  ['sheet', 'pmc'],
])('a block of air round the joint of %s and %s changes nothing', async (a, b) => {
  const settings = { boundaries: { a: KINDS[a], b: KINDS[b] }, study, solver };
  const alone = await scatter(tee(false), settings);
  const inBlock = await scatter(tee(true), { ...settings, regions: { block: 'air' } });
  // Both discretisations meet singular rims, which limit their agreement.
  expect(difference(amplitudes(inBlock.bistatic), amplitudes(alone.bistatic))).toBeLessThan(0.03);
});

test.each([
  ['pec', 'pmc'],
  [impedance(100, 0), impedance(VACUUM_IMPEDANCE ** 2 / 100, 0)],
])('exchanging E and H turns %j into %j', async (kind, dual) => {
  const first = await scatter(tee(false), { boundaries: { '*': kind }, study, solver });
  const second = await scatter(tee(false), { boundaries: { '*': dual }, study, solver });
  const exchanged = amplitudes(second.bistatic, ['hh', 'vv']).map(({ re, im }) => ({ re: -re, im: -im }));
  expect(difference(exchanged, amplitudes(first.bistatic, ['vv', 'hh']))).toBeLessThan(1e-4);
});

test('a small disc has the polarisabilities of Bethe and Bouwkamp', async () => {
  const radius = 0.005;
  const disc = shape(`Disk(1) = {0, 0, 0, ${radius}};`, { size: radius / 3, order: 2, dimension: 2 });
  const { monostatic } = await scatter(disc, {
    boundaries: { '*': 'pec' },
    study: { monostatic: { theta: [0, 90], phi: 0 } },
  });
  const unit = ((2 * Math.PI) ** 2 * radius ** 3) / (3 * Math.PI);
  const exact = [4, 6].map((factor) => ({ re: factor * unit, im: 0 }));
  expect(difference(amplitudes(monostatic, ['hh']), exact)).toBeLessThan(0.01);
});

const lossless = {
  materials: { m: { epsilon: 3, mu: 1.4 } },
  regions: { block: 'm' },
  boundaries: { a: 'pec', b: impedance(0, 200) },
  solver,
};

test('a lossless block with fins scatters all that it takes from the wave', async () => {
  for (const ratio of await energyBalance(tee(true), lossless)) expect(ratio).toBeCloseTo(1, 3);
});

test('a resistive fin absorbs', async () => {
  const ratios = await energyBalance(tee(true), { ...lossless, boundaries: { a: 'pec', b: KINDS.sheet } });
  for (const ratio of ratios) expect(ratio).toBeLessThan(0.99);
});

test('source and observer may change places', async () => {
  const settings = { ...lossless, materials: { m: { epsilon: [3, 1] } } };
  expect(await reciprocityError(tee(true), settings, settings)).toBeLessThan(1e-8);
});
