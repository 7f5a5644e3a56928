// The ports and lumped elements of a case, and the study that drives them.
import * as z from 'zod';
import { complex, derivatives, either, flag, oneOf, section, sweep, text, value, vector } from './parts.ts';
import { array, pattern } from './radiation.ts';

const surface = either('the name or the number of a surface', text('a name'), z.number()).describe(
  'A key as in `boundaries`.',
);
const direction = either('[x, y, z], or "radial"', vector, z.literal('radial'))
  .optional()
  .describe('Across the gap, from minus to plus; "radial" for a ring. By default from one contact to the other.');
const name = text('text in quotes').optional().describe('A label.');
const load = either('"open", "short", R, or [R, X]', z.enum(['open', 'short']), complex)
  .optional()
  .describe('What it ends in under an incident wave. By default its own impedance.');

const lumpedPort = section({
  type: z.literal('lumped').describe('A voltage across a small gap between two conductors.'),
  name,
  surface,
  direction,
  impedance: complex.default(50).describe('The reference impedance, as R, or as [R, X] for R + jX.'),
  load,
}).meta({ heading: 'Lumped port' });

const wavePort = section({
  type: z.literal('wave').describe('The flat end of a guide or a line, with its modes.'),
  name,
  surface,
  modes: value.default(1).describe('How many modes are driven. Each counts as a port of the network.'),
  direction: vector
    .optional()
    .describe("The way of the first mode's electric field. It settles sign and polarisation."),
  impedance: complex.optional().describe('The reference impedance. By default each mode is matched to itself.'),
  deembed: value.default(0).describe('How far the reference plane lies inside the model.'),
  load,
}).meta({ heading: 'Wave port' });

export const ports = z.array(z.discriminatedUnion('type', [lumpedPort, wavePort], { error: '"lumped" or "wave"' }), {
  error: 'a list, [ ... ]',
});

const element = section({
  name,
  surface,
  direction,
  resistance: value.optional().describe('In ohms.'),
  inductance: value.optional().describe('In henries, or such as "2 nH".'),
  capacitance: value.optional().describe('In farads, or such as "1 pF".'),
  circuit: oneOf('series', 'parallel').default('series').describe('How those that are given are joined.'),
}).meta({ heading: 'Lumped element' });

export const elements = z.array(element, { error: 'a list, [ ... ]' });

export const antenna = section({
  type: z.literal('antenna').describe('S-parameters and radiation, with each port driven in turn.'),
  frequencies: sweep.describe('Written in this order.'),
  pattern: pattern.optional().describe('Directions: every θ with every φ.'),
  array: array.optional().describe('Also drives the ports together.'),
  fields: either(
    'true, false, or { "frequencies" }',
    z.boolean(),
    section({ frequencies: sweep.describe("Which of the study's frequencies to export.") }),
  )
    .default(false)
    .describe('Whether to export currents and fields as VTU files.'),
  keepSolution: flag.default(false).describe('Whether to keep the solution of each port, for the 3D views of the app.'),
  derivatives,
}).meta({ heading: 'Antenna study' });

export type PortEntry = z.output<typeof ports>[number];
export type ElementEntry = z.output<typeof element>;
export type AntennaEntry = z.output<typeof antenna>;
