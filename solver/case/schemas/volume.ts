// What the studies that need only the volume mesh have in common, and the probes of every study.
import * as z from 'zod';
import { either, flag, listOf, section, text, value, vector } from './parts.ts';

const key = either('a name or a number', text('a name'), z.number());
const keys = either('a name, a number or a list of them', key, listOf(key));

/** Wherever a study has a key "surface" or "region", the mesh of solids gets a group for it. See `studies/model/named.ts`. */
export const surface = keys.describe('Keys as in `boundaries`. A volume stands for its skin.');
export const region = keys.describe('Keys as in `regions`.');
export const label = text('text in quotes').optional().describe('A label.');

export const outputs = {
  fields: flag.default(false).describe('Whether to export the fields as a VTU file.'),
  keepSolution: flag.default(false).describe('Whether to keep the solution, for the 3D views of the app.'),
};

export const surroundings = {
  addAir: either('"auto", true or false', z.literal('auto'), z.boolean())
    .default('auto')
    .describe('Whether solids get a ball of air round them. With "auto" they do, unless they are drawn inside air.'),
  airRadius: value.default(20).describe("The radius of that ball, as a multiple of the model's."),
};

const probe = section({
  name: label,
  at: vector.describe('The point, or the start of the line.'),
  to: vector.optional().describe('The end of the line.'),
  count: value.default(101).describe('The number of points along a line.'),
}).meta({ heading: 'Probe' });

export const probes = z.array(probe, { error: 'a list, [ ... ]' });
