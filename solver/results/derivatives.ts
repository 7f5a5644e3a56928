// The tables of the derivatives of complex results by parameters. This file runs in the browser too.
import type { Complex } from '../math/complex.ts';
import type { Row } from './rows.ts';

const ENDING = '-derivatives';

/** It has a row for each row of the table that it is named after. */
export const derivativesName = (table: string): string => `${table}${ENDING}`;

export const isOfDerivatives = (table: string): boolean => table.endsWith(ENDING);

/** Of the real and the imaginary part. The stem is such as "vv", "s21" or "reflection_te". */
export function derivativeKeys(stem: string, parameter: string): [string, string] {
  return [`${stem}_by_${parameter}_real`, `${stem}_by_${parameter}_imag`];
}

export function derivativeCells(stem: string, parameter: string, { re, im }: Complex): Row {
  const [real, imaginary] = derivativeKeys(stem, parameter);
  return { [real]: re, [imaginary]: im };
}
