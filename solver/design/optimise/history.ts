// The points of an optimisation as they come, the best of them, and how that is written down.
import { unitKey } from '../../results/columns.ts';
import { HISTORY_TABLE, isCutShort, type Ending, type MeasuredPoint, type Optimum } from '../../results/optimum.ts';
import type { Table } from '../../results/results.ts';
import { tableWith } from '../../results/rows.ts';
import { counted } from '../../studies/amounts.ts';
import type { Evaluation } from '../design.ts';
import type { Coordinates } from './coordinates.ts';
import { isBetter, violationOf, type Score } from './problem.ts';

export interface Entry extends Score {
  evaluation: Evaluation;
  x: Coordinates;
  measures: number[];
  /** The goal as the user is shown it. */
  goal: number;
  /** Whether it meets every target and constraint. A lower sum of the goals does not make up for that. */
  isEnough: boolean;
}

const better = (best: Entry, entry: Entry): Entry =>
  (entry.isEnough === best.isEnough ? isBetter(entry, best) : entry.isEnough) ? entry : best;

/** The entries are in the order of their points, and there is at least one. */
export const bestOf = (entries: Entry[]): Entry => entries.reduce(better);

export function historyTable(entries: Entry[], unit: string): Table {
  const isConstrained = entries[0].excesses.length > 0;
  const keys = [
    'point',
    `goal${unitKey(unit)}`,
    `best${unitKey(unit)}`,
    'best_point',
    ...(isConstrained ? ['violation'] : []),
  ];
  let best = entries[0];
  const rows = entries.map((entry) => {
    best = better(best, entry);
    return [entry.evaluation.point, entry.goal, best.goal, best.evaluation.point, violationOf(entry)].slice(
      0,
      keys.length,
    );
  });
  return tableWith(HISTORY_TABLE, keys, rows);
}

export function measuredPoint(
  { evaluation: { point, parameters, set }, measures }: Entry,
  names: string[],
): MeasuredPoint {
  return { parameters, set, measures: Object.fromEntries(names.map((name, i) => [name, measures[i]])), point };
}

export function reasonOf(ending: Ending | 'unfinished', evaluations: number): string {
  const count = counted(evaluations, 'evaluation');
  return {
    unfinished: `The search is not finished. This is the best of ${count}.`,
    reached: `The goal is reached after ${count}.`,
    converged: `The search has converged after ${count}: it sees nothing better more than the tolerance away.`,
    stalled: `The search has settled after ${count}: steps down to the tolerance gain nothing, as when only the noise of the mesh is left.`,
    blocked: `The search has stopped after ${count}, because the points beyond the best one fail. Mend their cause, or keep clear of them with a bound or a constraint.`,
    flat: `The measures were the same at all of ${count}. Check that the case uses the parameters, and that a resonance lies within the band.`,
    limit: `The search has used its ${count} before converging. Raise "evaluations" and solve into the same folder to go on.`,
  }[ending];
}

export function warningsOf({ stopped, reason, constraints, missedTargets }: Optimum): string[] {
  const broken = constraints.filter(({ met }) => !met);
  const said = broken.map(({ of, value, unit, atLeast = -Infinity, atMost = Infinity }) => {
    const [found, limit] = [value, value < atLeast ? atLeast : atMost].map((each) =>
      `${Number(each.toPrecision(5))} ${unit}`.trim(),
    );
    return `"${of}" is ${found}, ${value < atLeast ? 'below' : 'above'} ${limit}`;
  });
  return [
    ...(isCutShort(stopped) ? [reason] : []),
    ...missedTargets.map(
      (name) =>
        `The best point misses the target of "${name}". A bound, a constraint or another goal may hold it back.`,
    ),
    ...(broken.length > 0
      ? [
          `No point meets the constraints. At the nearest, ${said.join(', and ')}. Ease them, widen the bounds or start elsewhere.`,
        ]
      : []),
  ];
}
