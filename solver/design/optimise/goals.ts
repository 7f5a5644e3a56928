// The goals of an optimisation, as one number to minimise.
import type { GoalEntry } from '../../case/schemas/optimisation.ts';
import type { Scope, Site } from '../../case/scope.ts';
import { didYouMean, quoteAll } from '../../case/suggest.ts';
import { isDecibels } from '../../results/columns.ts';
import type { Column } from '../../results/results.ts';
import { readLevel, stepOf } from './levels.ts';
import type { Space } from './space.ts';

/** A measure at the first point that was solved. */
export interface Measured {
  value: number;
  column: Column;
}

export interface Goals {
  /** What the user is shown: the measure of a single goal, or else the weighted sum. */
  shown: (measures: number[]) => number;
  unit: string;
  cost: (measures: number[]) => number;
  isEnough: (measures: number[]) => boolean;
  /** The names of the measures that have a target and fall short of it. */
  missed: (measures: number[]) => string[];
}

/** In decibels, and in percent. */
const NEAR_ENOUGH = { decibels: 0.01, other: 0.1 };
/** Keeps a power of ten finite. */
const MOST_DECADES = 100;

/** `names` are those of the measures. */
export function readGoals(
  entries: GoalEntry[],
  names: string[],
  scope: Scope,
  space: Space,
  site: Site,
): (first: Measured[]) => Goals {
  if (entries.length === 0)
    throw site.error(
      'this optimisation has no goal. Name a measure, and whether to minimise it, maximise it or hit a target.',
    );
  const goals = entries.map((entry, i) => {
    const [at, index] = [site.at(i), names.indexOf(entry.measure)];
    const known = names.length > 0 ? `The measures are ${quoteAll(names)}.` : 'Define it under "measures".';
    if (index < 0)
      throw at.at('measure').error(`"${entry.measure}" is not a measure. ${didYouMean(entry.measure, names)}${known}`);
    if (entry.aim === 'target' && entry.target === undefined)
      throw at.error('this goal has no "target". Give the value to hit.');
    if (entry.aim !== 'target' && entry.within !== undefined)
      throw at.at('within').error('only a target is hit within a distance. Remove this, or set "aim" to "target".');
    const [target, within] = (['target', 'within'] as const).map((key) =>
      entry[key] === undefined ? undefined : readLevel(entry[key], scope, space, at.at(key)),
    );
    return { index, aim: entry.aim, target, within, weight: scope.positive(entry.weight, 'number', at.at('weight')) };
  });
  return (first) => {
    const terms = goals.map(({ index, aim, weight, ...levels }) => {
      const { value, column } = first[index];
      const target = levels.target?.(column);
      const step = stepOf(column, aim === 'target' ? target : value, value);
      const near = Math.abs(
        levels.within?.(column) ?? step * NEAR_ENOUGH[isDecibels(column.unit) ? 'decibels' : 'other'],
      );
      const miss = (measures: number[], from = 0): number =>
        aim === 'target'
          ? Math.abs(measures[index] - (target ?? 0))
          : (aim === 'minimise' ? 1 : -1) * (measures[index] - from);
      return {
        aimed: target === undefined ? [] : [names[index]],
        of: (measures: number[]) => (weight * miss(measures)) / step,
        isEnough: (measures: number[]) =>
          target !== undefined && miss(measures, target) <= (aim === 'target' ? near : 0),
        depth: aim === 'minimise' && isDecibels(column.unit) ? 20 * weight : 0,
      };
    });
    const sum = (measures: number[]): number => terms.reduce((total, { of }) => total + of(measures), 0);
    const [start, depth] = [sum(first.map(({ value }) => value)), terms.reduce((total, term) => total + term.depth, 0)];
    const single = goals.length === 1 ? goals[0].index : undefined;
    return {
      shown: single === undefined ? sum : (measures) => measures[single],
      unit: single === undefined ? '' : first[single].column.unit,
      // A null is infinitely deep in decibels, and so would be any step's promise. As an amplitude it is zero.
      cost: depth > 0 ? (measures) => 10 ** Math.min((sum(measures) - start) / depth, MOST_DECADES) : sum,
      isEnough: (measures) => terms.every(({ isEnough }) => isEnough(measures)),
      missed: (measures) => terms.flatMap(({ aimed, isEnough }) => (isEnough(measures) ? [] : aimed)),
    };
  };
}
