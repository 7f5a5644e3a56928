// How plots write numbers, places and names.
import { formatFrequency } from '../../case/units.ts';
import { columnOf, isDecibels } from '../../results/columns.ts';
import { unitFor } from '../../results/prefixes.ts';
import type { Column } from '../../results/results.ts';
import type { Held } from './cut.ts';

/** Columns that can share an axis, by their keys. The first that fits counts. */
const FAMILIES = Object.entries({
  Goal: /^(?:goal|best)(?:_(?!point)[a-z\d]+)?$/,
  Derivative: /_by_.+_(?:real|imag)$/,
  RCS: /_dbsm$/,
  'Peak gain': /^peak_.*_dbi$/,
  Gain: /_dbi$/,
  'Echo width': /_dbm$/,
  'S-parameters': /^s\d[\d_]*_db$/,
  'Active reflection': /^active_\d+_db$/,
  'Cross-polar level': /_t[em]_t[em]_db$/,
  Coefficient: /^(?:reflection|transmission)_t[em]_db$/,
  'Share of the power': /^(?:reflected|transmitted|absorbed|dissipated)_t[em]$/,
  Level: /_db$/,
  Beamwidth: /beamwidth_deg$/,
  Phase: /phase_deg$/,
  Angle: /_deg$/,
  VSWR: /^vswr/,
  'Input impedance': /^zin/,
  'Line impedance': /^line\d/,
  'Reference impedance': /^reference\d/,
  Impedance: /_ohm$/,
  Attenuation: /_npm$/,
  'Phase constant': /_radm$/,
  'Effective permittivity': /^epsilon\d+_eff$/,
  Efficiency: /efficiency$/,
  Power: /_w$/,
  Temperature: /_degc$/,
  'Effective mass': /^mass_[xyz]_/,
  Potential: /^potential_v$/,
  'Far field': /_v$/,
});
/** These say less than the name of a single column does. */
const VAGUE = ['Level', 'Angle', 'Power', 'Impedance'];
/** Coordinates that number things. */
const COUNTED = ['port', 'probe', 'mode', 'row', 'column'];

export function familyOf({ key, label }: Column): string {
  return FAMILIES.find(([, keys]) => keys.test(key))?.[0] ?? label;
}

/** What an axis with these columns is called. */
export function valueName(keys: string[]): string {
  const first = columnOf(keys[0] ?? '');
  if (familyOf(first) === 'Coefficient') {
    const [reflects, passes] = ['reflection', 'transmission'].map((stem) => keys.some((key) => key.startsWith(stem)));
    return reflects && passes ? 'Reflection and transmission' : reflects ? 'Reflection' : 'Transmission';
  }
  if (keys.length > 0 && keys.every((key) => /^absorbed_t[em]$/.test(key))) return 'Absorbed share';
  return keys.length === 1 && VAGUE.includes(familyOf(first)) ? first.label : familyOf(first);
}

export function inSentence(words: string): string {
  return words.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

export function formatNumber(value: number, digits = 7): string {
  return String(Number(value.toPrecision(digits))).replace('-', '−');
}

function withUnit(number: string, unit: string): string {
  return unit === '' || unit === '°' ? number + unit : `${number} ${unit}`;
}

/** A frequency always takes a prefix, and anything else only where its digits would be hard to count. */
export function readableUnit(value: number, unit: string): { unit: string; size: number } {
  const isPlain = unit === 'Hz' ? value < 1 : Math.abs(value) >= 0.2 && Math.abs(value) < 1e4;
  return isPlain ? { unit, size: 1 } : unitFor(value, unit);
}

function withPrefix(value: number, plain: string, digits: number): string {
  const { unit, size } = readableUnit(value, plain);
  return withUnit(formatNumber(value / size, digits), unit);
}

/** A coordinate, such as "2.4 GHz" or "30°". */
export function formatPlace(value: number, unit: string): string {
  return unit === 'Hz' ? formatFrequency(value, 7) : withPrefix(value, unit, 7);
}

/** A result, such as "−12.30 dBsm". */
export function formatValue(value: number, unit: string): string {
  if (unit === 'Hz') return formatPlace(value, unit);
  if (!isDecibels(unit) && unit !== '°') return withPrefix(value, unit, 5);
  return withUnit(Number(value.toFixed(2)).toFixed(2).replace('-', '−'), unit);
}

/** Such as "3 GHz, θ = 90°". */
export function formatHeld(held: Held[], opensLine = false): string {
  return held
    .map(({ column: { key, label, unit, varied }, value }, i) => {
      if (COUNTED.includes(key)) return `${key} ${value}`;
      return (
        (unit === 'Hz' ? '' : `${varied || (opensLine && i === 0) ? label : inSentence(label)} = `) +
        formatPlace(value, unit)
      );
    })
    .join(', ');
}

/** Leaves out what says nothing: the number of the only port, the 0 Hz of a static field, the distance along a point. */
export function worthTelling(held: Held[]): Held[] {
  return held.filter(
    ({ column: { key, unit }, value, isSole }) =>
      !(isSole && (COUNTED.includes(key) || (value === 0 && (unit === 'Hz' || key === 'distance_m')))),
  );
}

/** On one line, and without the characters that XML forbids. */
export function printable(name: string): string {
  return name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]+/gu, ' ');
}
