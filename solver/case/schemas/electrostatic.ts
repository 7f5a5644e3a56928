// The study of conductors at fixed voltages.
import * as z from 'zod';
import { automatic } from './iteration.ts';
import { flag, listOf, oneOf, section, value } from './parts.ts';
import { label, outputs, surface, surroundings } from './volume.ts';

const conductor = section({
  name: label,
  surface,
  role: oneOf('terminal', 'ground', 'floating')
    .default('terminal')
    .describe('A terminal has a row in the matrix. A ground is at zero volts, and a floating conductor has no charge.'),
  voltage: value
    .optional()
    .describe('Of a terminal, for the fields. By default zero; if none has one, the first has 1 V.'),
}).meta({ heading: 'Electrode' });

export const electrostatic = section({
  type: z.literal('electrostatic').describe('The capacitance matrix and the static electric field.'),
  conductors: listOf(conductor).describe(
    'Every piece of metal in the model. The surface "*" is all that no other entry has.',
  ),
  outer: oneOf('auto', 'open', 'ground', 'insulating')
    .default('auto')
    .describe('What the unnamed outer faces are. "auto" is "open" round added air, and else "insulating".'),
  errorBound: flag.default(true).describe('Whether to find the guaranteed bound of the error.'),
  grading: automatic.default('auto').describe('Layers of ever thinner elements at sharp edges of the conductors.'),
  ...surroundings,
  ...outputs,
}).meta({ heading: 'Electrostatic study' });

export type ElectrostaticEntry = z.output<typeof electrostatic>;
