// How plots write numbers, places and names.
import { formatFrequency } from '../../case/units.ts';
import type { Column } from '../../results/results.ts';
import type { Held } from './cut.ts';

/** What the columns of a unit have in common. */
const FAMILIES: Record<string, string> = { dBsm: 'RCS', dBi: 'Gain', dBm: 'Echo width', dB: 'Level', '°': 'Phase' };

export function familyOf({ label, unit }: Column): string {
  return FAMILIES[unit] ?? label;
}

export function isDecibels(unit: string): boolean {
  return unit.startsWith('dB');
}

export function formatNumber(value: number, digits = 7): string {
  return String(Number(value.toPrecision(digits))).replace('-', '−');
}

function withUnit(number: string, unit: string): string {
  return unit === '' || unit === '°' ? number + unit : `${number} ${unit}`;
}

/** A coordinate, such as "2.4 GHz" or "30°". */
export function formatPlace(value: number, unit: string): string {
  return unit === 'Hz' ? formatFrequency(value, 7) : withUnit(formatNumber(value), unit);
}

/** A result, such as "−12.30 dBsm". */
export function formatValue(value: number, unit: string): string {
  if (!isDecibels(unit) && unit !== '°') return formatPlace(value, unit);
  return withUnit(Number(value.toFixed(2)).toFixed(2).replace('-', '−'), unit);
}

/** Such as "3 GHz, θ = 90°". */
export function formatHeld(held: Held[]): string {
  return held
    .map(({ column: { label, unit }, value }) => (unit === 'Hz' ? '' : `${label} = `) + formatPlace(value, unit))
    .join(', ');
}

/** On one line, and without the characters that XML forbids. */
export function printable(name: string): string {
  return name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]+/gu, ' ');
}
