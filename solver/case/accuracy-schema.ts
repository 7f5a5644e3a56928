// The keys of "solver" that trade time for accuracy.
import { oneOf, value } from './schema-parts.ts';

export const ACCURACY_DEFAULTS = { sweep: 'auto', sweepTolerance: 5e-4, estimateError: false } as const;

export const accuracy = {
  sweep: oneOf('auto', 'discrete', 'adaptive')
    .default(ACCURACY_DEFAULTS.sweep)
    .describe(
      '"adaptive" solves a few frequencies and interpolates the rest. "auto" does so for S-parameters at 16 frequencies or more.',
    ),
  sweepTolerance: value
    .default(ACCURACY_DEFAULTS.sweepTolerance)
    .describe('The error that an adaptive sweep allows in S, or in scattering amplitudes relative to their peak.'),
};
