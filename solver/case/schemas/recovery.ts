// The study that finds a shape from its echoes.
import * as z from 'zod';
import { automatic } from './iteration.ts';
import { section, text, value } from './parts.ts';

export const shapeRecovery = section({
  type: z
    .literal('shape-recovery')
    .describe('The shape of a smooth metal body, from its echoes. The geometry is the first guess.'),
  data: text('the path of a CSV file')
    .optional()
    .describe('The echoes with their phases, in the columns of `bistatic.csv` or `monostatic.csv`.'),
  noise: value.describe('The error of the data as a share of their root mean square: 0.01 is 1%.'),
  iterations: value.default(30).describe('Where it stops if the misfit is still above the noise.'),
  shapeDegree: automatic
    .default('auto')
    .describe('The highest degree of the harmonics of the shape. "auto" follows its size in wavelengths.'),
}).meta({ heading: 'Shape recovery study' });

export type RecoveryEntry = z.output<typeof shapeRecovery>;
