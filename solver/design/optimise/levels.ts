// Values that a measure is compared with: targets and limits. Their unit is known only once a point has been solved.
import type { Value } from '../../case/schema.ts';
import type { Scope, Site } from '../../case/scope.ts';
import type { Column } from '../../results/results.ts';
import { isDecibels, kindOfColumn } from '../measures.ts';
import type { Space } from './space.ts';

export type Level = (column: Column) => number;

/** Units of results that expressions lack. */
const SUFFIX = /(?<=[\d\s)])(dB[a-z]*|%)\s*$/i;

/** Checks at once all that it can. */
export function readLevel(given: Value, scope: Scope, space: Space, site: Site): Level {
  const suffix = SUFFIX.exec(String(given))?.[1].toLowerCase();
  const value = suffix === undefined ? given : String(given).replace(SUFFIX, '');
  const own = scope.measure(value, site).value;
  const elsewhere = space.scopeAt(space.start.map((x, i) => (x + 1 / Math.sqrt(i + 3)) % 1));
  if (elsewhere.measure(value, site).value !== own)
    throw site.error('this changes with a parameter that is varied. Compare a measure with a value that stays fixed.');
  return (column) => {
    const fits =
      suffix === undefined || suffix === column.unit.toLowerCase() || (suffix === 'db' && isDecibels(column));
    if (!fits)
      throw site.error(`"${column.label}" is ${column.unit ? `in ${column.unit}` : 'a plain number'}. Check the unit.`);
    return scope.number(value, kindOfColumn(column), site);
  };
}

/** The difference that counts as one: a decibel, or a percent of the first of these values that is not zero. */
export function stepOf(column: Column, ...values: (number | undefined)[]): number {
  return isDecibels(column) ? 1 : Math.abs(values.find((value) => value) ?? 1) / 100;
}
