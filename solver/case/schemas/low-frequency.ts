// The study of coils and small antennas.
import * as z from 'zod';
import { coils } from './magnetostatic.ts';
import { oneOf, section, sweep } from './parts.ts';
import { outputs, surroundings } from './volume.ts';

export const lowFrequency = section({
  type: z
    .literal('low-frequency')
    .describe('Impedance, eddy currents and fields of what is far smaller than a wavelength.'),
  frequencies: sweep.describe('Written in this order. Zero is allowed.'),
  coils: coils.default([]).describe('Each has a row in the impedance matrix, and so has each lumped port.'),
  algorithm: oneOf('auto', 'auxiliary', 'mixed', 'two-level', 'alternating', 'gcr')
    .default('auto')
    .describe('The iteration, if the solve is not direct. "mixed" is for models without loss.'),
  ...surroundings,
  ...outputs,
}).meta({ heading: 'Low-frequency study' });

export type LowFrequencyEntry = z.output<typeof lowFrequency>;
