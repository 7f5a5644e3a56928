// A closed model that is large enough for its volume to be factored in single precision.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkCase } from '../../solver/index.ts';
import { complex } from '../../solver/math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../solver/math/constants.ts';
import { assumingMemory } from '../../solver/studies/machine.ts';
import { difference } from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';
import { scratch } from '../studies/scratch.ts';
import { drive, sParameter } from './cases.ts';

/** A cube between two plates, whose far end is open: a lossless line of 377 Ω. */
const cube = () =>
  shape(
    `Box(1) = {0, 0, 0, 1, 1, 1}; Physical Volume(1) = {1};
    Physical Surface("near") = {1}; Physical Surface("sides") = {2, 3, 4}; Physical Surface("plates") = {5, 6};`,
    { size: 0.11 },
  );
const settingsOf = (frequencies) => ({
  regions: { '*': 'air' },
  boundaries: { sides: 'pmc', plates: 'pec' },
  ports: [{ type: 'lumped', surface: 'near', impedance: VACUUM_IMPEDANCE }],
  study: { type: 'antenna', frequencies },
  solver: { order: 2, method: 'direct' },
});

test('a lossless line returns all of the wave, delayed by its length', async () => {
  const { network, summary } = await drive(cube(), settingsOf(5e7));
  const [echo, phase] = [sParameter(network[0], 1, 1), -2 * wavenumber(5e7)];
  expect(difference([echo], [complex(Math.cos(phase), Math.sin(phase))])).toBeLessThan(1e-6);
  expect(summary.residual).toBeLessThan(1e-10);
});

test('the estimate leaves out the memory for double precision, but a model is refused if that is not there', async () => {
  const check = (frequencies) => {
    const file = { units: 'm', geometry: { mesh: cube() }, ...settingsOf(frequencies) };
    return checkCase(join(scratch({ 'case.json': JSON.stringify(file) }), 'case.json'), { threads: 1 });
  };
  const { memoryBytes, reserveBytes } = await check(5e7);
  expect(reserveBytes).toBeGreaterThan(0);
  const cramped = await assumingMemory(memoryBytes + reserveBytes / 2, () => check(5e7));
  expect(cramped.memoryBytes).toBeGreaterThan(cramped.availableMemoryBytes);
  // The lowest frequency of this sweep needs double precision.
  const low = await check([1e5, 5e7]);
  expect(low.reserveBytes).toBeUndefined();
  expect(low.memoryBytes / (memoryBytes + reserveBytes)).toBeCloseTo(1, 1);
});
