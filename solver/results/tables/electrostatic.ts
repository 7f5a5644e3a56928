// The tables of an electrostatic run, and their intervals as text. This file runs in the browser too.
import { unitKey } from '../columns.ts';
import { unitFor } from '../prefixes.ts';
import type { Row } from '../rows.ts';

export const CAPACITANCE_TABLE = 'capacitance';
export const CONDUCTORS_TABLE = 'conductors';
export const ENERGY_TABLE = 'energy';

/** The most that an entry of the matrix can be off by, as a share of it. NaN if the run has no bound. */
export function uncertaintyOf(entry: Row): number {
  return (entry.capacitance_upper_farad - entry.capacitance_lower_farad) / Math.abs(2 * entry.capacitance_farad);
}

/** To two digits, so that it is still a bound. */
export function roundedUp(bound: number): number {
  const step = 10 ** (Math.floor(Math.log10(bound)) - 1);
  return bound > 0 ? Number((Math.ceil(bound / step) * step).toPrecision(2)) : 0;
}

/** A value and a margin that hold the whole interval. They have the prefix of `scale`, and six digits of it at most. */
export function intervalParts(
  row: Row,
  stem: string,
  symbol: string,
  scale?: number,
): { value: string; margin?: string; unit: string } {
  const given = ['', '_lower', '_upper'].map((end) => row[stem + end + unitKey(symbol)]);
  const largest = scale ?? Math.abs(given[0]);
  const { unit, size } = unitFor(largest, symbol);
  const [value, lower, upper] = given.map((x) => x / size);
  const [reach, finest] = [(upper - lower) / 2 || 0, largest / size / 1e4 || 1];
  const decimals = Math.min(20, Math.max(0, 1 - Math.floor(Math.log10(Math.max(reach, finest)))));
  const shown = Number(value.toFixed(decimals));
  const margin = Math.ceil((reach + Math.abs(shown - value)) * 10 ** decimals) / 10 ** decimals;
  return {
    value: shown.toFixed(decimals).replace('-', '−'),
    unit,
    ...(!Number.isNaN(lower) && { margin: margin.toFixed(decimals) }),
  };
}

/** Such as "1.2374 ± 0.0021 pF". */
export function formatInterval(...given: Parameters<typeof intervalParts>): string {
  const { value, margin, unit } = intervalParts(...given);
  return `${value}${margin ? ` ± ${margin}` : ''} ${unit}`;
}
