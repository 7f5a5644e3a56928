// The SI prefix that suits a value. This file runs in the browser too.

const PREFIXES = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T'];
const TAKES_PREFIX = /^(?:Hz|Ω|Pa|Wb|[msVAWCFHJNT])(?:\/m[²³]?)?$/;

/** The unit in which a value of this size lies from 1 to 1000, and how many of the plain unit that is. */
export function unitFor(value: number, unit: string): { unit: string; size: number } {
  if (!TAKES_PREFIX.test(unit) || value === 0 || !Number.isFinite(value)) return { unit, size: 1 };
  const most = unit === 's' || unit === 'm' ? 0 : 4;
  const thousands = Math.max(-5, Math.min(most, Math.floor(Math.log10(Math.abs(value)) / 3 + 1e-9)));
  return { unit: PREFIXES[thousands + 5] + unit, size: 1000 ** thousands };
}

/** Such as "1.174 mm". */
export function formatAmount(value: number, plainUnit: string, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const { unit, size } = unitFor(rounded, plainUnit);
  return `${Number((rounded / size).toPrecision(digits))} ${unit}`;
}
