// The study of a structure's modes and its deflection.
import * as z from 'zod';
import { listOf, oneOf, section, value, vector } from './parts.ts';
import { label, outputs, surface } from './volume.ts';

const support = section({
  name: label,
  surface,
  axes: listOf(oneOf('x', 'y', 'z'))
    .default(['x', 'y', 'z'])
    .describe('Along which it cannot move.'),
}).meta({ heading: 'Support' });

const force = section({
  type: z.literal('force').describe('A force that is spread evenly over a surface.'),
  name: label,
  surface,
  force: vector.describe('In newtons, in all.'),
}).meta({ heading: 'Force' });

const pressure = section({
  type: z.literal('pressure').describe('A pressure that pushes on a surface.'),
  name: label,
  surface,
  pressure: value.describe('In pascals.'),
}).meta({ heading: 'Pressure' });

const gravity = section({
  type: z.literal('gravity').describe("The structure's own weight."),
  name: label,
  acceleration: vector.default([0, 0, -9.80665]).describe('In m/s².'),
}).meta({ heading: 'Gravity' });

const load = z.discriminatedUnion('type', [force, pressure, gravity], { error: '"force", "pressure" or "gravity"' });

export const vibration = section({
  type: z.literal('vibration').describe('Mechanical modes, and the deflection under static loads.'),
  count: value.default(6).describe('How many of the lowest modes to find; 0 for none.'),
  supports: z.array(support, { error: 'a list, [ ... ]' }).default([]).describe('Where the structure is held.'),
  loads: z.array(load, { error: 'a list, [ ... ]' }).default([]).describe('They act together.'),
  ...outputs,
}).meta({ heading: 'Vibration study' });

export type VibrationEntry = z.output<typeof vibration>;
