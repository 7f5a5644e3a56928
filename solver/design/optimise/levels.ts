// The targets and the limits of an optimisation's measures.
import type { Value } from '../../case/schema.ts';
import type { Scope, Site } from '../../case/scope.ts';
import { isDecibels } from '../../results/columns.ts';
import type { Column } from '../../results/results.ts';
import { expressionOf, levelIn } from '../levels.ts';
import type { Space } from './space.ts';

/** Checks at once all that needs no column. */
export function readLevel(level: Value, scope: Scope, space: Space, site: Site): (column: Column) => number {
  const elsewhere = space.scopeAt(space.start.map((x, i) => (x + 1 / Math.sqrt(i + 3)) % 1));
  const [here, there] = [scope, elsewhere].map((each) => each.measure(expressionOf(level), site).value);
  if (here !== there)
    throw site.error('this changes with a parameter that is varied. Compare a measure with a value that stays fixed.');
  return (column) => levelIn(column, level, scope, site);
}

/** The difference that counts as one: a decibel, or a percent of the first of these values that is not zero. */
export function stepOf(column: Column, ...values: (number | undefined)[]): number {
  return isDecibels(column.unit) ? 1 : Math.abs(values.find((value) => value) ?? 1) / 100;
}
