// The study of a cavity's resonances.
import * as z from 'zod';
import { automatic } from './iteration.ts';
import { section, value } from './parts.ts';
import { outputs } from './volume.ts';

export const modes = section({
  type: z.literal('modes').describe('The resonances of a closed cavity, with their Q.'),
  count: value.default(6).describe('How many modes to find.'),
  near: value.optional().describe('Finds those nearest to this frequency, instead of the lowest.'),
  grading: automatic.default('auto').describe('Layers of ever thinner elements at re-entrant edges.'),
  accuracy: value
    .optional()
    .describe('The relative error of the frequencies to refine to. By default 2e-5, or 2e-4 for a large model.'),
  ...outputs,
}).meta({ heading: 'Modes study' });

export type ModesEntry = z.output<typeof modes>;
