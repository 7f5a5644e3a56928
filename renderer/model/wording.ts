// Values as the window shows them.
import { formatFrequency, KINDS, samePowers, type Kind, type Measure } from '../../solver/case/units.ts';
import { unitFor } from '../../solver/results/prefixes.ts';
import type { Scene } from '../../solver/results/scene.ts';

export { capitalised } from '../../solver/report/wording.ts';

const PREFIXED: Kind[] = ['length', 'time', 'inductance', 'capacitance', 'pressure'];

/** What a bare number is in. A length has none here, because the case says. */
export const BARE_UNITS: Record<Kind, string> = {
  number: '',
  length: '',
  time: 's',
  frequency: 'Hz',
  impedance: 'Ω',
  conductivity: 'S/m',
  inductance: 'H',
  capacitance: 'F',
  angle: '°',
  current: 'A',
  voltage: 'V',
  fluxDensity: 'T',
  power: 'W',
  powerDensity: 'W/m²',
  temperature: '°C',
  warming: 'K',
  thermalConductivity: 'W/(m K)',
  heatTransfer: 'W/(m² K)',
  specificHeat: 'J/(kg K)',
  density: 'kg/m³',
  force: 'N',
  pressure: 'Pa',
  speed: 'm/s',
  acceleration: 'm/s²',
};

export function formatNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const extreme = rounded !== 0 && (Math.abs(rounded) >= 1e6 || Math.abs(rounded) < 1e-4);
  return extreme ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

/** From SI units or degrees. */
export function formatValue(value: number, kind: Kind, digits = 6): string {
  if (kind === 'frequency') return formatFrequency(value, digits);
  if (kind === 'angle') return `${formatNumber(value, digits)}°`;
  if (!PREFIXED.includes(kind)) return `${formatNumber(value, digits)} ${BARE_UNITS[kind]}`.trim();
  const { unit, size } = unitFor(value, BARE_UNITS[kind] || 'm');
  return `${formatNumber(value / size, digits)} ${unit}`;
}

export function formatMeasure({ value, powers }: Measure): string {
  const kind = (Object.keys(KINDS) as Kind[]).find((name) => samePowers(KINDS[name].powers, powers));
  return kind ? formatValue(value, kind) : `${formatNumber(value)} in SI units`;
}

/** Such as "1 GHz to 2 GHz", or one value. */
export function formatSpan(values: readonly number[], kind: Kind): string {
  const [lowest, highest] = spanOf(values).map((value) => formatValue(value, kind).replace(/^-/, '−'));
  return lowest === highest ? lowest : `${lowest} to ${highest}`;
}

export function spanOf(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** The sides of the box around the model, each times `scale`. */
export function formatSize({ bounds: { min, max } }: Scene, scale: number, unit: string): string {
  return `${[0, 1, 2].map((i) => formatNumber((max[i] - min[i]) * scale, 3)).join(' × ')} ${unit}`;
}

/** A solver's message without its place in the run's own copy of the case, which the user never sees. */
export function withoutPlace(text: string): string {
  return text.replace(/^.*?\binput\.json, line \d+(?:, (?:"[^"]*"|[^\s"])+)?: /, '');
}

export function formatDate(iso: string): string {
  return new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

export const withUnit = (label: string, unit: string): string => (unit ? `${label} (${unit})` : label);
