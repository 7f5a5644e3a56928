// The study of a unit cell, and the layers that absorb outgoing waves.
import * as z from 'zod';
import { derivatives, either, flag, section, sweep, value } from './parts.ts';

const pair = z.tuple([value, value]);

const incident = section({
  theta: sweep.default(0).describe('Degrees from +z, less than 90.'),
  phi: sweep.default(0).describe('Degrees from +x, towards +y.'),
}).meta({ heading: 'Incidence on a cell' });

const reference = section({
  top: value.optional().describe('The height z for the incident and reflected waves.'),
  bottom: value.optional().describe('The height z for the transmitted wave.'),
}).meta({ heading: 'Reference planes' });

export const periodic = section({
  type: z.literal('periodic').describe('Reflection, transmission and absorption of a cell that repeats in x and y.'),
  frequencies: sweep.describe('Written in this order.'),
  incident: incident.prefault({}).describe('Where the wave comes from: every θ with every φ.'),
  lattice: either('two periods [x, y], or two vectors [[x, y], [x, y]]', pair, z.tuple([pair, pair]))
    .optional()
    .describe("How the cell repeats. By default by the sides of the model's box."),
  reference: reference
    .optional()
    .describe('The planes that phases refer to. By default the top and the bottom of the structure.'),
  addAir: either('"auto", true or false', z.literal('auto'), z.boolean())
    .default('auto')
    .describe('Whether solids get air above and below. With "auto" they do, unless they end in air already.'),
  floquetOrders: value
    .optional()
    .describe('The least number of orders in each port. By default as many as its distance from the structure needs.'),
  fields: either(
    'true, false, or { "frequencies" }',
    z.boolean(),
    section({ frequencies: sweep.describe("Which of the study's frequencies to export.") }),
  )
    .default(false)
    .describe('Whether to export the fields of the first incident direction as VTU files.'),
  keepSolution: flag
    .default(false)
    .describe('Whether to keep the solution for the first incident direction, for the 3D views of the app.'),
  derivatives,
}).meta({ heading: 'Periodic study' });

export const matchedLayer = either(
  'true, false, or { "attenuation" }',
  z.boolean(),
  section({
    attenuation: value.optional().describe('In dB, there and back at normal incidence. By default 80.'),
  }).meta({ heading: 'Perfectly matched layer' }),
);

export type PeriodicEntry = z.output<typeof periodic>;
