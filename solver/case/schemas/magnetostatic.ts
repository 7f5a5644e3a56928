// Coils, and the study of their static field and that of magnets.
import * as z from 'zod';
import { oneOf, section, value, vector } from './parts.ts';
import { label, outputs, region, surface, surroundings } from './volume.ts';

const end = section({ surface });

const coil = section({
  name: label,
  region,
  type: oneOf('stranded', 'solid')
    .default('stranded')
    .describe('A stranded coil is many thin turns with an even current. In a solid one the current finds its own way.'),
  turns: value.default(1).describe('Of a stranded coil.'),
  current: value.default(1).describe('In amperes through each turn, for the fields.'),
  axis: vector.optional().describe('The current goes round it by the right hand. By default it points up if it can.'),
  from: end.optional().describe('Where the current enters a conductor that is no closed loop.'),
  to: end.optional().describe('Where it leaves.'),
}).meta({ heading: 'Coil' });

export const coils = z.array(coil, { error: 'a list, [ ... ]' });

const magnet = section({
  name: label,
  region,
  remanence: vector.describe('The remanent flux density, in teslas.'),
}).meta({ heading: 'Magnet' });

export const magnetostatic = section({
  type: z.literal('magnetostatic').describe('The inductance matrix and the static field of coils, cores and magnets.'),
  coils: coils.default([]).describe('Each has a row in the matrix.'),
  magnets: z.array(magnet, { error: 'a list, [ ... ]' }).default([]).describe('Permanent magnets.'),
  ...surroundings,
  ...outputs,
}).meta({ heading: 'Magnetostatic study' });

export type CoilEntry = z.output<typeof coil>;
export type MagnetostaticEntry = z.output<typeof magnetostatic>;
