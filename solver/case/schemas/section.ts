// The study of a cross section.
import * as z from 'zod';
import { flag, oneOf, section, sweep, value } from './parts.ts';

export const crossSection = section({
  type: z
    .literal('section')
    .describe('The echo width of a cross section, as if the body went on for ever along its axis.'),
  frequencies: sweep.describe('Solved and written in this order.'),
  plane: oneOf('auto', 'xy', 'yz', 'zx')
    .default('auto')
    .describe('Where the model is cut. "auto" is xy, or the plane of a flat mesh.'),
  at: value.optional().describe('The place of that plane along its normal. By default the middle of the model.'),
  monostatic: section({ phi: sweep.describe("Degrees from the plane's first axis, towards its second.") })
    .optional()
    .describe('Radar directions.'),
  bistatic: section({
    incident: section({ phi: sweep.describe('Where the radar stands.') }).describe('Radar directions.'),
    phi: sweep.describe("The observer's φ."),
  })
    .optional()
    .describe('Every incident direction with every observer.'),
  algorithm: oneOf('auto', 'overlap', 'spectral', 'bernstein')
    .default('auto')
    .describe(
      'Nodal or Bernstein-Bézier elements overlapped with an integral equation, or spectral elements in a matched layer.',
    ),
  accuracy: value.default(1e-6).describe('The relative error of the far field that the mesh and the orders aim at.'),
  coupling: oneOf('robin', 'dirichlet')
    .default('robin')
    .describe('What the box round the section is given. "dirichlet" loses digits at the resonances of that box.'),
  interface: oneOf('direct', 'gmres').default('direct').describe('How the elements and the outside are made to agree.'),
  fields: flag
    .default(false)
    .describe('Whether to find the near field under the first radar, as a table and a VTU file.'),
}).meta({ heading: 'Section study' });

export type SectionEntry = z.output<typeof crossSection>;
