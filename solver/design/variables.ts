// The parameters that a design varies. It works with SI values, and gives them back to the case as that writes them.
// This file runs in the browser too.
import { evaluateSolids } from '../cad/solids/evaluate.ts';
import { assumeUnit } from '../case/expression.ts';
import type { CaseFile, Value } from '../case/schema.ts';
import type { Scope, Site } from '../case/scope.ts';
import { didYouMean, quoteAll } from '../case/suggest.ts';
import { describeKind, isBare, KINDS, samePowers, tidy, UNITS, withPowers, type Measure } from '../case/units.ts';
import { InputError } from '../errors.ts';
import { columnOf } from '../results/columns.ts';
import type { Column } from '../results/results.ts';

export interface Variable {
  name: string;
  column: Column;
  /** The case's own value. */
  nominal: number;
  /** A value or a difference of this kind. */
  read: (value: Value, site: Site) => number;
  write: (value: number) => Value;
}

export interface Parametric {
  file: Pick<CaseFile, 'parameters' | 'geometry'>;
  scope: Scope;
}

/** Enough for any difference that a solve can see, and few enough to read. */
const DIGITS = 12;
/** What ends the key of a column of each kind. */
// prettier-ignore
const UNIT_KEYS = {
  length: 'm', time: 's', frequency: 'hz', impedance: 'ohm', angle: 'deg', inductance: 'henry', capacitance: 'farad',
  current: 'ampere', voltage: 'v', power: 'w', temperature: 'degc', pressure: 'pa', force: 'newton',
  fluxDensity: 'tesla', powerDensity: 'wm2',
} as const;

/**
 * A parameter that is a bare number is a length where a solid uses it as one, alone or in a sum. Otherwise it takes its
 * kind from the values that the design gives it, and is a plain number if those are bare too.
 */
export function readVariable(
  { file, scope }: Parametric,
  name: string,
  samples: readonly Value[],
  site: Site,
): Variable {
  const names = Object.keys(file.parameters);
  if (!names.includes(name)) {
    const cure =
      names.length > 0
        ? `The parameters are ${quoteAll(names)}.`
        : 'Define it under "parameters", and use it in the case.';
    throw site.error(`${JSON.stringify(name)} is not a parameter. ${didYouMean(name, names)}${cure}`);
  }
  const own = scope.measure(name, site);
  const { powers } =
    isBare(own) && bareLengths(file, scope, site).has(name)
      ? KINDS.length
      : ([own, ...samples.map((value) => scope.measure(value, site))].find((each) => !isBare(each)) ?? KINDS.number);
  const inSI = (measure: Measure): Measure => assumeUnit(measure, powers, scope.metres);
  const [unit, size] = isBare(own)
    ? ['', inSI({ ...own, value: 1 }).value]
    : unitOf(String(file.parameters[name]), powers);
  const kind = Object.entries(UNIT_KEYS).find(([key]) =>
    samePowers(KINDS[key as keyof typeof UNIT_KEYS].powers, powers),
  );
  return {
    name,
    column: { ...(kind ? columnOf(`${name}_${kind[1]}`) : { key: name, unit: '' }), label: name },
    nominal: tidy(inSI(own).value),
    read(value, at) {
      const measure = inSI(scope.measure(value, at));
      if (samePowers(measure.powers, powers)) return tidy(measure.value);
      throw at.error(
        `"${value}" is ${describeKind(measure)}, and "${name}" is ${describeKind({ value: 1, powers })}. Check the unit.`,
      );
    },
    write(value) {
      const number = Number((value / size).toPrecision(DIGITS));
      return unit === '' ? number : `${number} ${unit}`;
    },
  };
}

/** The unit that the text ends in, if it has the right kind, and its size. */
function unitOf(text: string, powers: readonly number[]): [string, number] {
  const last = /[A-Za-z]+$/.exec(text.trim())?.[0] ?? '';
  const fits = (unit?: Measure): unit is Measure => unit !== undefined && samePowers(unit.powers, powers);
  const written = UNITS.get(last);
  if (fits(written)) return [last, written.value];
  return [[...UNITS].find(([, unit]) => fits(unit) && unit.value === 1)?.[0] ?? withPowers(powers), 1];
}

function bareLengths(file: Parametric['file'], scope: Scope, site: Site): Set<string> {
  const found = new Set<string>();
  const note = (length: Value): void => {
    const lengths = [length];
    for (const value of lengths) {
      for (const name of termsOf(value, scope, site).filter((each) => !found.has(each))) {
        found.add(name);
        lengths.push(file.parameters[name]);
      }
    }
  };
  const watching: Scope = Object.assign(Object.create(scope) as Scope, {
    number(...[value, kind, ...rest]: Parameters<Scope['number']>): number {
      if (kind === 'length') note(value);
      return scope.number(value, kind, ...rest);
    },
  });
  try {
    if (file.geometry.solids) evaluateSolids(file.geometry.solids, watching, site);
  } catch (error) {
    // The check of the case itself reports it, at its own place.
    if (!(error instanceof InputError)) throw error;
  }
  return found;
}

/** The parameters of an expression that is a sum of multiples of them, such as "(length - gap) / 2". Otherwise none. */
function termsOf(value: Value, scope: Scope, site: Site): string[] {
  const names = [...new Set(String(value).match(/(?<![\w.])[A-Za-z_]\w*/g))];
  if (!names.every((name) => scope.defines(name))) return [];
  try {
    if (!names.every((name) => isBare(scope.measure(name, site)))) return [];
    const at = (size: (i: number) => number): number =>
      scope.measure(value, site, Object.fromEntries(names.map((name, i) => [name, size(i)]))).value;
    const base = at(() => 1);
    // Each moves by its own amount, alone and then with the others, twice as far.
    const alone = names.reduce((sum, _, k) => sum + at((i) => (i === k ? 2 + i : 1)) - base, 0);
    const together = at((i) => 3 + 2 * i) - base;
    return Math.abs(together - 2 * alone) <= 1e-9 * (Math.abs(together) + Math.abs(base)) ? names : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
