import { expect, test } from 'vitest';
import { mieError, scatter } from './cases.ts';
import { sphereSurface } from './shapes.ts';
import { LAYERED, layeredError } from './spheres.ts';

/** The validation suite `spheres` has these too, and the automatic order on a coated sphere. */
const SLOW = ['two layers', 'a coated metal volume', 'a coated impedance', 'a Salisbury screen', 'a ball in a radome'];

test.each(LAYERED.filter(([name]) => !SLOW.includes(name)))('%s', async (...row) => {
  expect(await layeredError(row)).toBeLessThan(0.005);
});

test('a metal sphere two wavelengths across is within 0.015 dB at order 3', async () => {
  const { bistatic } = await scatter(sphereSurface(1, 0.4, 3), { boundaries: { skin: 'pec' }, solver: { order: 3 } });
  expect(mieError(bistatic, { core: { radius: 1, surface: 'pec' }, layers: [] }).decibels).toBeLessThan(0.015);
});
