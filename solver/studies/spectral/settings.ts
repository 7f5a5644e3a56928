// The keys of "solver" for a spectral solve.
import type { Case } from '../../case/read.ts';
import { SPECTRAL_DEFAULTS } from '../../case/schemas/spectral.ts';
import type { Finding } from '../../errors.ts';
import { HIGHEST_DEGREE, LOWEST_DEGREE } from '../../spectral/degrees.ts';
import type { Problem } from '../../spectral/problem.ts';

const ACCURACIES = { from: 1e-13, to: 0.1 };

export interface SpectralSettings {
  formulation: Problem['formulation'];
  degree: number | 'auto';
  /** Absent for the usual one. */
  accuracy?: number;
  highestDegree: number;
  estimateError: boolean;
  /** Of the keys that only a solve on a mesh has a use for. */
  notices: Finding[];
}

export function readSpectralSettings({ file: { solver }, scope, place }: Case): SpectralSettings {
  const at = place.at('solver', 'spectral');
  const { formulation, degree, accuracy, highestDegree }: NonNullable<typeof solver.spectral> =
    solver.spectral ?? SPECTRAL_DEFAULTS;
  const aim = accuracy === undefined ? undefined : scope.positive(accuracy, 'number', at.at('accuracy'));
  if (aim !== undefined && (aim < ACCURACIES.from || aim > ACCURACIES.to))
    throw at.at('accuracy').error(`${aim} is out of range. Give a number from ${ACCURACIES.from} to ${ACCURACIES.to}.`);
  const idle = { order: solver.order !== 'auto', refine: solver.refine !== 0, adapt: solver.adapt !== undefined };
  return {
    formulation,
    degree: degree === 'auto' ? 'auto' : scope.integer(degree, LOWEST_DEGREE, HIGHEST_DEGREE, at.at('degree')),
    accuracy: aim,
    highestDegree: scope.integer(
      highestDegree ?? HIGHEST_DEGREE,
      LOWEST_DEGREE,
      HIGHEST_DEGREE,
      at.at('highestDegree'),
    ),
    estimateError: solver.estimateError,
    notices: Object.entries(idle)
      .filter(([, isSet]) => isSet)
      .map(([key]) => ({
        message: `The spectral method has no elements, so "${key}" is not used. Its own keys are in "solver.spectral".`,
        path: ['solver', key],
      })),
  };
}
