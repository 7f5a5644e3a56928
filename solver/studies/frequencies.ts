// The frequencies of a study.
import type { Case } from '../case/read.ts';
import type { Sweep } from '../case/schema.ts';
import type { Scope, Site } from '../case/scope.ts';
import { STATIC } from '../case/study-kinds.ts';
import { expandSweep } from '../case/sweep.ts';
import { formatFrequency } from '../case/units.ts';
import { nearestIn } from '../math/ascending.ts';

/** The steps of a run, at which the materials must be sound and the mesh fine enough. */
export function readFrequencies({ file: { study }, scope, place }: Case): number[] {
  const at = place.at('study');
  if ('frequencies' in study)
    return [
      ...new Set(
        expandSweep(study.frequencies, 'frequency', scope, at.at('frequencies'), study.type === 'low-frequency'),
      ),
    ];
  if (study.type === 'modes' && study.near !== undefined)
    return [scope.positive(study.near, 'frequency', at.at('near'))];
  if (study.type === 'thermal' && study.losses)
    return [scope.positive(study.losses.frequency, 'frequency', at.at('losses', 'frequency'))];
  return [STATIC];
}

/** Those of the study's frequencies that a sweep names, by default all. */
export function readSomeOf(all: number[], sweep: Sweep | undefined, scope: Scope, place: Site): number[] {
  if (sweep === undefined) return all;
  const ascending = all.toSorted((a, b) => a - b);
  return expandSweep(sweep, 'frequency', scope, place).map((wanted) => {
    const nearest = ascending[nearestIn(ascending, wanted)];
    if (Math.abs(nearest - wanted) <= 1e-9 * wanted) return nearest;
    const cure = `Add it there, or take the nearest, ${formatFrequency(nearest)}.`;
    throw place.error(`${formatFrequency(wanted)} is not among the study's frequencies. ${cure}`);
  });
}
