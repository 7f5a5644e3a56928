// The study of heat.
import * as z from 'zod';
import { either, oneOf, section, value, vector } from './parts.ts';
import { label, outputs, region, surface } from './volume.ts';

const fixed = section({
  type: z.literal('temperature').describe('A surface that is held at a temperature.'),
  name: label,
  surface,
  temperature: value.describe('In °C.'),
}).meta({ heading: 'Fixed temperature' });

const convection = section({
  type: z
    .literal('convection')
    .describe('A surface that loses h (T − ambient). "*" is every free face that is not named.'),
  name: label,
  surface,
  coefficient: value.describe('h, in W/(m² K).'),
  ambient: value.default(20).describe('In °C.'),
}).meta({ heading: 'Convection' });

const flux = section({
  type: z.literal('flux').describe('Heat that enters evenly through a surface.'),
  name: label,
  surface,
  power: value.describe('In watts, in all.'),
}).meta({ heading: 'Heated surface' });

const source = section({
  type: z.literal('source').describe('Heat that arises evenly in a volume.'),
  name: label,
  region,
  power: value.describe('In watts, in all.'),
}).meta({ heading: 'Heated volume' });

const flow = section({
  type: z.literal('flow').describe('A volume that moves, and carries its heat along.'),
  name: label,
  region,
  velocity: vector.describe('In m/s.'),
}).meta({ heading: 'Flow' });

const radar = section({
  type: z.literal('rcs').describe('The losses under a plane wave.'),
  frequency: value.describe('Of the wave.'),
  theta: value.default(0).describe('Where the radar stands, in degrees from +z.'),
  phi: value.default(0).describe('Degrees from +x.'),
  polarisation: oneOf('v', 'h').default('v').describe('Of the wave.'),
  powerDensity: value.describe('In W/m².'),
}).meta({ heading: 'Heat from a wave' });

const feed = section({
  type: z.literal('antenna').describe('The losses with one port driven.'),
  frequency: value.describe('Of the drive.'),
  port: value.default(1).describe('Its number.'),
  power: value.describe('In watts, incident on the port.'),
}).meta({ heading: 'Heat from a port' });

const transient = section({
  duration: value.describe('In seconds.'),
  steps: value.default(100).describe('The number of time steps.'),
  initial: value.default(20).describe('The temperature at the start, in °C.'),
  snapshots: value.default(10).describe('At how many times, evenly spread, the fields are kept.'),
}).meta({ heading: 'Transient' });

const condition = z.discriminatedUnion('type', [fixed, convection, flux, source, flow], {
  error: '"temperature", "convection", "flux", "source" or "flow"',
});

export const thermal = section({
  type: z.literal('thermal').describe('Temperatures, steady or against time.'),
  conditions: z
    .array(condition, { error: 'a list, [ ... ]' })
    .default([])
    .describe('Where heat comes and goes. Other faces are insulated.'),
  losses: either(
    '{ "type": "rcs" or "antenna", ... }',
    z.discriminatedUnion('type', [radar, feed], { error: '"rcs" or "antenna"' }),
  )
    .optional()
    .describe('Solves the wave first, and takes its losses as heat.'),
  transient: transient.optional().describe('Follows the temperatures in time, instead of finding the steady ones.'),
  ...outputs,
}).meta({ heading: 'Thermal study' });

export type ThermalEntry = z.output<typeof thermal>;
