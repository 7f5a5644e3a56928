// Numbers, lists and messages as a report prints them.
import { formatFrequency } from '../case/units.ts';
import { complex, magnitude, type Complex } from '../math/complex.ts';
import type { Vector } from '../math/vector.ts';
import { formatAmount } from '../results/prefixes.ts';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const MOST_NAMES = 12;

/** Keeps trailing zeros only if `padded`, as a column of results wants them. */
export function significant(value: number, digits = 4, padded = false): string {
  if (value === 0) return '0';
  if (!Number.isFinite(value)) return '–';
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const power = Number(exponent);
  const trim = (text: string): string => (padded ? text : String(Number(text))).replace('-', '−');
  if (power >= -4 && power < 6) return trim(Number(value.toPrecision(digits)).toFixed(Math.max(0, digits - 1 - power)));
  const raised = String(power).replace(/./g, (sign) => (sign === '-' ? '⁻' : SUPERSCRIPTS[Number(sign)]));
  return `${trim(mantissa)}\u00a0×\u00a010${raised}`;
}

export function decibels(value: number): string {
  return Number.isFinite(value)
    ? value
        .toFixed(2)
        .replace(/^-(0\.00)$/, '$1')
        .replace('-', '−')
    : '–';
}

export function degrees(value: number): string {
  return `${significant(value, 6)}°`;
}

export function hertz(value: number): string {
  return formatFrequency(value, 7).replace(' ', '\u00a0');
}

/** With the SI prefix that suits it. */
export function amount(value: number, unit: string, digits?: number): string {
  return formatAmount(value, unit, digits).replace(/^-/, '−').replace(' ', '\u00a0');
}

/** Of a point in metres that was searched for, to three digits of its largest coordinate. */
export function roughPlace(point: Vector, unit: { name: string; metres: number }): string {
  const parts = point.map((x) => x / unit.metres);
  const step = 10 ** (Math.floor(Math.log10(Math.max(...parts.map(Math.abs)) || 1)) - 2);
  return `(${parts.map((x) => significant(step * Math.round(x / step))).join(', ')})\u00a0${lengthUnit(unit.name)}`;
}

export function whole(count: number): string {
  return count.toLocaleString('en');
}

export function complexNumber({ re, im }: Complex): string {
  if (im === 0) return significant(re);
  return `${significant(re)}\u00a0${im < 0 ? '−' : '+'}\u00a0j${significant(Math.abs(im))}`;
}

/** Drops a part that is only rounding beside the other. */
export function withoutNoise(value: Complex): Complex {
  const [re, im] = [value.re, value.im].map((part) => (Math.abs(part) < 1e-7 * magnitude(value) ? 0 : part));
  return complex(re, im);
}

/** Of a unit vector: such as "−y", or else its components. */
export function describeDirection(direction: Vector): string {
  const parts = direction.map((part) => Number(part.toFixed(2)));
  const axis = parts.findIndex((part) => part !== 0);
  if (parts.filter((part) => part !== 0).length === 1) return (parts[axis] > 0 ? '+' : '−') + 'xyz'[axis];
  return `(${parts.map((part) => significant(part)).join(', ')})`;
}

/** A Greek letter is a symbol, and keeps its case. */
export function capitalised(text: string): string {
  return text.replace(/^[a-z]/, (first) => first.toUpperCase());
}

export function lengthUnit(name: string): string {
  return name === 'um' ? 'µm' : name;
}

/** For a sentence, which cannot have "in in". */
export function unitInWords(name: string): string {
  return name === 'in' ? 'inches' : lengthUnit(name);
}

export function listNames(names: string[]): string {
  const more = names.length - MOST_NAMES;
  return names.slice(0, MOST_NAMES).join(', ') + (more > 0 ? ` and ${whole(more)} more` : '');
}

/** At most so many, evenly spread, with the first and the last. */
export function spreadOver<Item>(items: ArrayLike<Item>, most: number): Item[] {
  const count = Math.min(items.length, most);
  return Array.from({ length: count }, (_, i) => items[Math.round((i * (items.length - 1)) / (count - 1 || 1))]);
}

/** A few values in full, or else their range and its step. */
export function describeSweep(values: number[], format: (value: number) => string): string {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  if (sorted.length <= 3) return sorted.map(format).join(', ');
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const step = (last - first) / (sorted.length - 1);
  const isEven = sorted.every((value, i) => Math.abs(value - first - i * step) < 1e-6 * step);
  if (!isEven && sorted.length <= MOST_NAMES) return sorted.map(format).join(', ');
  const steps = isEven ? `steps of ${format(step)}` : 'uneven steps';
  return `${format(first)} to ${format(last)} in ${steps} (${whole(sorted.length)} values)`;
}

/** The folders of a file that opens a message, as in "models/wing.msh: ...". */
const LEADING_FOLDERS = /^(?:[a-z]:)?[^:]*[\\/](?=[^\\/:]+\.[a-z]\w*(?:: |, line ))/i;
/** The folders of a path that starts at a root, a drive, "~", "." or "..". */
const ROOTED_FOLDERS = /(?<=^|[\s"'(])(?:[a-z]:|~|\.\.?|\\)?[\\/](?=\S)(?:(?:(?!\s[\\/]|\. )[^:"])*[\\/])?/gi;

/** A message of the solver with every path cut down to its last name, since a report leaves the user's machine. */
export function withoutFolders(message: string): string {
  return message.replace(LEADING_FOLDERS, '').replace(ROOTED_FOLDERS, '');
}
