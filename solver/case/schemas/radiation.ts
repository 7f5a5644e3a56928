// What an antenna study says of its far field: the pattern's directions, and the ports driven together.
import type * as z from 'zod';
import { STEERINGS, TAPERS } from '../feed-names.ts';
import { directions, listOf, oneOf, section, sweep, value, vector } from './parts.ts';

export const pattern = section({
  ...directions,
  frequencies: sweep.optional().describe("Some of the study's frequencies. By default all."),
  reference: vector.optional().describe('The way of the co-polar field at the boresight. By default [1, 0, 0].'),
  boresight: vector.optional().describe('The direction where `reference` holds. By default [0, 0, 1].'),
}).meta({ heading: 'Pattern' });

const steer = section({
  theta: value.describe('Degrees from +z.'),
  phi: value.describe('Degrees from +x, towards +y.'),
}).meta({ heading: 'Steering direction' });

export const array = section({
  amplitudes: listOf(value).optional().describe('Of the wave into each port. By default equal.'),
  phases: sweep.optional().describe('Of the wave into each port, in degrees. By default 0.'),
  steer: steer.optional().describe('Adds the phases that point the beam there.'),
  steerBy: oneOf(...STEERINGS)
    .optional()
    .describe("Whether those come from each port's own far field, the default, or from where the ports lie."),
  taper: oneOf(...TAPERS)
    .optional()
    .describe("Scales the amplitudes along the array's rows and columns."),
  sideLobes: value.optional().describe('How far a Chebyshev taper puts the side lobes down, in dB. By default 25.'),
}).meta({ heading: 'Array' });

export type PatternEntry = z.output<typeof pattern>;
export type ArrayEntry = z.output<typeof array>;
