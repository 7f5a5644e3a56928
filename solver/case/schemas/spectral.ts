// The keys of "solver" that steer the spectral method.
import { automatic } from './iteration.ts';
import { oneOf, section, value } from './parts.ts';

export const SPECTRAL_DEFAULTS = { formulation: 'resonance-free', degree: 'auto' } as const;
export const USUAL_SPECTRAL_ACCURACY = 1e-6;

export const spectral = section({
  formulation: oneOf('resonance-free', 'hybrid')
    .default(SPECTRAL_DEFAULTS.formulation)
    .describe('"hybrid" has half as many unknowns again, and loses digits where the inside of the body resonates.'),
  degree: automatic
    .default(SPECTRAL_DEFAULTS.degree)
    .describe('The highest degree of the harmonics. "auto" raises it until the results settle.'),
  accuracy: value
    .optional()
    .describe(
      `The change of the amplitudes, relative to their peak, at which the degree stops rising. By default ${USUAL_SPECTRAL_ACCURACY}, or the error of a fitted body if that is larger.`,
    ),
  highestDegree: value.optional().describe('Where it stops in any case. By default the highest that the memory holds.'),
}).meta({ heading: 'Spectral method' });
