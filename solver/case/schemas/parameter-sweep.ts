// A study repeated over values of its parameters.
import * as z from 'zod';
import { bounds, measures } from './measure.ts';
import { either, named, oneOf, section, sweep, value } from './parts.ts';

export const parameterSweep = section({
  type: z.literal('sweep').describe('Solves the study at many values of its parameters.'),
  vary: named(either('a value, a range, or a list of these', sweep, bounds)).describe(
    'The values of each parameter. For a Latin hypercube, { "from", "to" } alone.',
  ),
  sampling: oneOf('grid', 'latin').default('grid').describe('Every value with every other, or a Latin hypercube.'),
  count: value.optional().describe('The number of points of a Latin hypercube.'),
  seed: value.default(1).describe('Another whole number gives another hypercube.'),
  measures,
}).meta({ heading: 'Parameter sweep' });

export type ParameterSweepEntry = z.output<typeof parameterSweep>;
