// The keys of "solver" that trade time for accuracy.
import { flag, oneOf, section, sweep, value } from './parts.ts';

export const ACCURACY_DEFAULTS = { sweep: 'auto', sweepTolerance: 5e-4, estimateError: false } as const;
export const USUAL_TOLERANCES = { s: 0.01, rcsDb: 0.2 };
export const USUAL_PASSES = 8;

const adapt = section({
  tolerance: value
    .optional()
    .describe(
      `The change in a pass at which to stop. By default ${USUAL_TOLERANCES.s} for S, and ${USUAL_TOLERANCES.rcsDb} dB for the RCS.`,
    ),
  passes: value.default(USUAL_PASSES).describe('The most solves of each frequency, the first included.'),
  frequencies: sweep.optional().describe("Some of the study's. By default its middle and its highest one."),
}).meta({ heading: 'Adaptive refinement' });

export const accuracy = {
  sweep: oneOf('auto', 'discrete', 'adaptive')
    .default(ACCURACY_DEFAULTS.sweep)
    .describe(
      '"adaptive" solves a few frequencies and interpolates the rest. "auto" does so for S-parameters at 16 frequencies or more.',
    ),
  sweepTolerance: value
    .default(ACCURACY_DEFAULTS.sweepTolerance)
    .describe('The error that an adaptive sweep allows in S, or in scattering amplitudes relative to their peak.'),
  estimateError: flag
    .default(ACCURACY_DEFAULTS.estimateError)
    .describe('Solves again one order lower, and reports how much the results change.'),
  adapt: adapt.optional().describe('Refines the mesh and the orders where the error is, until the results settle.'),
};
