// What a case writes as an expression, as the number that a reader wants.
import type { Case } from '../../case/read.ts';
import type { Value } from '../../case/schema.ts';
import { KINDS, samePowers, type Kind, type Measure } from '../../case/units.ts';
import { InputError } from '../../errors.ts';
import { amount, degrees, hertz, lengthUnit, significant } from '../wording.ts';

const DIGITS = 6;

/** A bare number stays bare. What has no one value, or is of a rare kind, stays as it was written. */
export function workedOut(source: Case, value: Value): string {
  const measure = measureOf(source, value);
  const formats: [Kind, (size: number) => string][] = [
    ['number', (size) => significant(size, DIGITS)],
    ['length', (size) => `${significant(size / source.unit.metres, DIGITS)}\u00a0${lengthUnit(source.unit.name)}`],
    ['angle', degrees],
    ['frequency', hertz],
    ['impedance', (size) => amount(size, 'Ω', DIGITS)],
  ];
  const format = measure && formats.find(([kind]) => samePowers(KINDS[kind].powers, measure.powers));
  return measure && format ? format[1](measure.value) : `${value}`;
}

function measureOf({ scope, place }: Case, value: Value): Measure | undefined {
  try {
    return scope.measure(value, place);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
