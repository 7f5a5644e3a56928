// The real numbers that a field is coloured by, and the range that suits them. This file runs in the browser too.
import type { Quantity } from './results.ts';

export type Range = readonly [low: number, high: number];

const ZERO_DECIBELS = -300;
const DECIBEL_SPAN = { least: 20, most: 40 };

/** The largest 1, 2 or 5 times a power of ten that is at most `limit`. */
export function roundStep(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit * (1 + 1e-9)) ?? 1);
}

/** Of one component, or of all. */
export function magnitudes({ values, components }: Quantity, component?: number): Float32Array {
  const [from, to] = component === undefined ? [0, 2 * components] : [2 * component, 2 * component + 2];
  return new Float32Array(values.length / (2 * components)).map((_, point) => {
    let sum = 0;
    for (let i = from; i < to; i++) sum += values[2 * components * point + i] ** 2;
    return Math.sqrt(sum);
  });
}

/** Fields are infinite at sharp edges, so the highest hundredth of the values does not set the range. */
export function linearRange(sizes: Float32Array, signed: boolean, spikes = 0.01): Range {
  const sorted = sizes.filter((size) => size > 0).sort();
  const peak = sorted[Math.min(Math.floor((1 - spikes) * sorted.length), sorted.length - 1)] ?? 1;
  const step = roundStep(peak / 10);
  const top = Number((step * Math.ceil(peak / step)).toPrecision(3));
  return [signed ? -top : 0, top];
}

/** From the lowest value to the highest, for a quantity whose zero means nothing, such as a temperature. */
export function fullRange(values: Float32Array): Range {
  const [low, high] = [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  // Single precision would show as speckle in a narrower one.
  const span = Math.max(high - low, 1e-4 * Math.max(-low, high));
  if (!(span > 0)) return [0, 1];
  const step = roundStep(span / 10);
  const first = Math.floor(low / step + 0.05);
  const last = Math.max(Math.ceil(high / step - 0.05), first + 10);
  return [Number((first * step).toPrecision(7)), Number((last * step).toPrecision(7))];
}

export function decibels(amplitudes: Float32Array): Float32Array {
  return amplitudes.map((amplitude) => Math.max(ZERO_DECIBELS, 20 * Math.log10(amplitude)));
}

/** From the peak down to the lowest hundredth of the values, which leaves out the nulls. `spikes` is a share to leave above. */
export function decibelRange(levels: Float32Array, spikes = 0, span = DECIBEL_SPAN): Range {
  const sorted = levels.filter((level) => level > ZERO_DECIBELS).sort();
  const top = 5 * Math.ceil((sorted.at(-1 - Math.floor(spikes * sorted.length)) ?? 0) / 5);
  const bottom = 5 * Math.floor((sorted[Math.floor(0.01 * sorted.length)] ?? 0) / 5);
  return [top - Math.min(span.most, Math.max(span.least, top - bottom)), top];
}
