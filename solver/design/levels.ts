// Values that a measure is compared with, such as limits. Their unit is known only once a point has been solved.
import type { Value } from '../case/schema.ts';
import type { Scope, Site } from '../case/scope.ts';
import { isDecibels } from '../results/columns.ts';
import type { Column } from '../results/results.ts';
import { kindOfColumn } from './measures.ts';

/** Units of results that expressions lack. */
const SUFFIX = /(?<=[\d\s)])(dB[a-z]*|%)\s*$/i;

export const expressionOf = (level: Value): Value => (typeof level === 'string' ? level.replace(SUFFIX, '') : level);

export function levelIn(column: Column, level: Value, scope: Scope, site: Site): number {
  const suffix = SUFFIX.exec(String(level))?.[1].toLowerCase();
  if (suffix === undefined || suffix === column.unit.toLowerCase() || (suffix === 'db' && isDecibels(column.unit)))
    return scope.number(expressionOf(level), kindOfColumn(column), site);
  throw site.error(`"${column.label}" is ${column.unit ? `in ${column.unit}` : 'a plain number'}. Check the unit.`);
}
