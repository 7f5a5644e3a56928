// What the measures of a part must keep to.
import type { ToleranceEntry } from '../../case/schemas/tolerance.ts';
import type { Scope, Site } from '../../case/scope.ts';
import { didYouMean, quoteAll } from '../../case/suggest.ts';
import type { Column } from '../../results/results.ts';
import { expressionOf, levelIn } from '../levels.ts';
import type { MeasureModel } from './model.ts';

export type Limit = Pick<MeasureModel, 'atLeast' | 'atMost'>;

const ENDS = ['atLeast', 'atMost'] as const;

/** All that needs no solve. */
export function checkLimits({ limits, measures }: ToleranceEntry, scope: Scope, site: Site): void {
  const names = Object.keys(measures);
  for (const [name, limit] of Object.entries(limits)) {
    if (!names.includes(name)) {
      const cure = names.length > 0 ? `The measures are ${quoteAll(names)}.` : 'Define it under "measures".';
      throw site.at(name).error(`there is no such measure. ${didYouMean(name, names)}${cure}`);
    }
    if (ENDS.every((end) => limit[end] === undefined))
      throw site.at(name).error('this limit has no value. Give "atLeast", "atMost" or both.');
    for (const end of ENDS) if (limit[end] !== undefined) scope.measure(expressionOf(limit[end]), site.at(name, end));
  }
}

export function readLimit(
  limits: ToleranceEntry['limits'],
  name: string,
  column: Column,
  scope: Scope,
  site: Site,
): Limit | undefined {
  if (!Object.hasOwn(limits, name)) return undefined;
  const [atLeast, atMost] = ENDS.map((end) => {
    const level = limits[name][end];
    return level === undefined ? level : levelIn(column, level, scope, site.at(name, end));
  });
  if ((atLeast ?? -Infinity) > (atMost ?? Infinity))
    throw site.at(name).error('"atLeast" is above "atMost", so no part could pass. Exchange them.');
  return { atLeast, atMost };
}
