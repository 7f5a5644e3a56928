// Whether one curve would be drawn over another.
import { isDecibels } from '../../results/columns.ts';
import type { Samples } from './cut.ts';

/** About the width of a line: in decibels, or as a share of the range of the values. */
const NEAR = { decibels: 0.15, share: 0.005 };
/** The share of the samples that must be so near. */
const MOST = 0.75;

export function liesOn(upper: Samples, lower: Samples, unit: string): boolean {
  const { length } = upper.x;
  if (length < 2 || length !== lower.x.length) return false;
  const near = isDecibels(unit) ? NEAR.decibels : NEAR.share * rangeOf(lower.values);
  let apart = 0;
  for (let i = 0; i < length && apart <= (1 - MOST) * length; i++)
    if (upper.x[i] !== lower.x[i] || Math.abs(upper.values[i] - lower.values[i]) > near) apart++;
  return apart <= (1 - MOST) * length;
}

function rangeOf(values: Float64Array): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}
