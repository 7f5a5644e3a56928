// The study that finds a permittivity from the S-matrix of a chamber.
import * as z from 'zod';
import { section, sweep, text, value } from './parts.ts';
import { outputs, region } from './volume.ts';

const file = text('the path of a Touchstone file').optional();

export const tomography = section({
  type: z
    .literal('tomography')
    .describe('The complex permittivity in a region, from the S-matrix of the ports round it.'),
  frequencies: sweep.describe('Those of the data that are fitted, all together.'),
  region: region.optional().describe('Where the permittivity is sought. Its material is the first guess.'),
  data: file.describe('The S-matrix with the object in the chamber.'),
  empty: file.describe('The same without the object. It calibrates the data against the model.'),
  noise: value.describe('The error of each entry of S as a share of its size: 0.01 is 1%.'),
  iterations: value.default(100).describe('Where it stops if the misfit is still above the noise.'),
  ...outputs,
}).meta({ heading: 'Tomography study' });

export type TomographyEntry = z.output<typeof tomography>;
