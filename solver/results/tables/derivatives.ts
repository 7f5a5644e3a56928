// The tables of the derivatives of complex results by parameters. This file runs in the browser too.
import type { Complex } from '../../math/complex.ts';
import type { Row } from '../rows.ts';

/** The tables that may have one. */
export const DIFFERENTIATED = ['monostatic', 'bistatic', 'network', 'periodic'];

/** It has a row for each row of the table that it is named after. */
export const derivativesName = (table: string): string => `${table}-derivatives`;

/** Of the real and the imaginary part. The stem is such as "vv", "s21" or "reflection_te". */
export function derivativeKeys(stem: string, parameter: string): [string, string] {
  return [`${stem}_by_${parameter}_real`, `${stem}_by_${parameter}_imag`];
}

/** The stem and the parameter of the key of a real part. */
export function derivativeIn(key: string): [stem: string, parameter: string] | undefined {
  const match = /^(.+?)_by_(.+)_real$/.exec(key);
  return match ? [match[1], match[2]] : undefined;
}

export function derivativeCells(stem: string, parameter: string, { re, im }: Complex): Row {
  const [real, imaginary] = derivativeKeys(stem, parameter);
  return { [real]: re, [imaginary]: im };
}
