// Values that a measure is compared with, such as limits. Their unit is known only once a point has been solved.
import type { Value } from '../case/schema.ts';
import type { Scope, Site } from '../case/scope.ts';
import type { Kind } from '../case/units.ts';
import type { Column } from '../results/results.ts';
import { isDecibels } from './measures.ts';

// prettier-ignore
const KINDS: Record<string, Kind | undefined> = {
  Hz: 'frequency', '°': 'angle', m: 'length', s: 'time', Ω: 'impedance', H: 'inductance', F: 'capacitance', A: 'current',
  V: 'voltage', T: 'fluxDensity', W: 'power', 'W/m²': 'powerDensity', '°C': 'temperature', N: 'force', Pa: 'pressure',
};
/** Units of results that expressions lack. */
const SUFFIX = /(?<=[\d\s)])(dB[a-z]*|%)\s*$/i;

export const expressionOf = (level: Value): Value => (typeof level === 'string' ? level.replace(SUFFIX, '') : level);

export function levelIn(column: Column, level: Value, scope: Scope, site: Site): number {
  const suffix = SUFFIX.exec(String(level))?.[1].toLowerCase();
  if (suffix === undefined || suffix === column.unit.toLowerCase() || (suffix === 'db' && isDecibels(column)))
    return scope.number(expressionOf(level), KINDS[column.unit] ?? 'number', site);
  throw site.error(`"${column.label}" is ${column.unit ? `in ${column.unit}` : 'a plain number'}. Check the unit.`);
}
