// Numbers as the view shows them.
import { roundStep, type Range } from '../../solver/results/levels.ts';

export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
  return (isPlain ? String(rounded) : rounded.toExponential()).replaceAll('-', '−');
}

export function formatLength(length: number, unit: string, digits = 4): string {
  return `${formatNumber(length, digits)} ${unit === 'um' ? 'µm' : unit}`;
}

/** Both ends, and the round values between them that have room. */
export function ticks([low, high]: Range): number[] {
  const step = roundStep((high - low) / 3);
  const first = Math.ceil(low / step);
  const round = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
  return [low, ...round.filter((value) => Math.min(value - low, high - value) > 0.09 * (high - low)), high];
}

/** Where each value lies in the range, from 0 to 1. */
export function fractions(values: Float32Array, [low, high]: Range): Float32Array {
  return values.map((value) => Math.min(1, Math.max(0, (value - low) / (high - low))));
}

/** The first of them, if two are as near. */
export function nearestTo(values: number[], wanted: number): number {
  return values.reduce((a, b) => (Math.abs(b - wanted) < Math.abs(a - wanted) ? b : a));
}
