// The keys of "solver" that trade time for accuracy.
import type { Case } from '../../case/read.ts';
import { isWaveStudy } from '../../case/study-kinds.ts';
import { readSweep, type SweepSettings } from '../band/choice.ts';
import { readSomeOf } from '../frequencies.ts';

const MOST_PASSES = 30;

export interface AdaptSettings {
  /** Absent for the usual one of whatever the study finds. */
  tolerance?: number;
  passes: number;
  frequencies: number[];
}

export interface AccuracySettings {
  sweep: SweepSettings;
  estimateError: boolean;
  adapt?: AdaptSettings;
}

export function readAccuracy(given: Case, frequencies: number[]): AccuracySettings {
  return {
    sweep: readSweep(given),
    estimateError: given.file.solver.estimateError,
    adapt: readAdapt(given, frequencies),
  };
}

function readAdapt({ file: { solver, study }, scope, place }: Case, frequencies: number[]): AdaptSettings | undefined {
  if (!solver.adapt) return undefined;
  const { tolerance, passes, frequencies: some } = solver.adapt;
  const at = place.at('solver', 'adapt');
  if (!isWaveStudy(study.type))
    throw at.error(
      `a "${study.type}" study does not refine its mesh by passes. Remove this, and raise the order instead.`,
    );
  const ascending = frequencies.toSorted((a, b) => a - b);
  const usual = [ascending[(ascending.length - 1) >> 1], ascending[ascending.length - 1]];
  return {
    tolerance: tolerance === undefined ? undefined : scope.positive(tolerance, 'number', at.at('tolerance')),
    passes: scope.integer(passes, 2, MOST_PASSES, at.at('passes')),
    frequencies: [...new Set(some === undefined ? usual : readSomeOf(frequencies, some, scope, at.at('frequencies')))],
  };
}
