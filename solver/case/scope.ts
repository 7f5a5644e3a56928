// Turns what a case writes, numbers and expressions over its parameters, into SI values and degrees.
import { InputError } from '../errors.ts';
import type { Origin } from './document.ts';
import { assumeUnit, evaluate, type Context } from './expression.ts';
import type { Value } from './schema.ts';
import { didYouMean, quoteAll } from './suggest.ts';
import { describeKind, KINDS, samePowers, tidy, type Kind, type Measure } from './units.ts';

/** A key of a case, in a file or in a form. */
export interface Site extends Origin {
  at(...keys: (string | number)[]): Site;
}

export function isParameterName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !['true', 'false', 'null', 'this'].includes(name);
}

export class Scope {
  private readonly definitions = new Map<string, { value: Value; origin: Origin }>();
  private readonly known = new Map<string, Measure>();
  /** The parameters being evaluated, outermost first. */
  private readonly pending: string[] = [];
  private readonly context: Context;

  /** A `lazy` scope finds fault with a parameter only where it is used, so that a form can show all the other values. */
  constructor(
    parameters: Record<string, Value>,
    overrides: Record<string, Value>,
    metres: number,
    place: Site,
    { lazy = false } = {},
  ) {
    const names = Object.keys(parameters);
    for (const name of names) {
      if (!lazy && !isParameterName(name)) {
        throw place.at(name).error('this cannot name a parameter. Use letters, digits and _, with a letter first.');
      }
      this.definitions.set(name, { value: parameters[name], origin: place.at(name) });
    }
    for (const [name, value] of Object.entries(overrides)) {
      if (!names.includes(name)) {
        const cure = names.length > 0 ? `The parameters are ${quoteAll(names)}.` : 'Define it here first.';
        throw place.error(`--set names "${name}", which is not a parameter. ${didYouMean(name, names)}${cure}`);
      }
      this.definitions.set(name, { value, origin: { error: (text) => new InputError(`--set ${name}: ${text}`) } });
    }
    this.context = { names, metres, parameter: (name) => this.parameter(name) };
    if (!lazy) names.forEach((name) => this.parameter(name));
  }

  /** The size of the unit that a bare length is in. */
  get metres(): number {
    return this.context.metres;
  }

  defines(parameter: string): boolean {
    return this.definitions.has(parameter);
  }

  /** The same with more names, which hide parameters. The map may still change. */
  withVariables(variables: ReadonlyMap<string, Measure>): Scope {
    const { names, metres } = this.context;
    const context: Context = {
      metres,
      get names() {
        return [...names, ...variables.keys()];
      },
      parameter: (name) => variables.get(name) ?? this.parameter(name),
    };
    return Object.assign(Object.create(this) as Scope, { context });
  }

  /** `variables` are plain numbers, which hide parameters of the same name from this expression alone. */
  number(value: Value, kind: Kind, origin: Origin, variables?: Record<string, number>): number {
    const { powers, name, example } = KINDS[kind];
    const measure = assumeUnit(this.measure(value, origin, variables), powers, this.context.metres);
    if (!samePowers(measure.powers, powers)) {
      throw origin.error(`"${value}" is ${describeKind(measure)}. Write ${name}, such as ${example}.`);
    }
    return typeof value === 'number' ? measure.value : tidy(measure.value);
  }

  positive(value: Value, kind: Kind, origin: Origin): number {
    const result = this.number(value, kind, origin);
    if (result <= 0) throw origin.error(`${result} is not positive. Write ${KINDS[kind].name} above zero.`);
    return result;
  }

  /** A quantity that measures loss. */
  passive(value: Value, kind: Kind, origin: Origin): number {
    const result = this.number(value, kind, origin);
    if (result < 0) throw origin.error(`${result} is negative, which would be gain, not loss. Write zero or more.`);
    return result;
  }

  integer(value: Value, lowest: number, highest: number, origin: Origin): number {
    const result = this.number(value, 'number', origin);
    if (!Number.isInteger(result) || result < lowest || result > highest) {
      throw origin.error(`${result} is not allowed. Write a whole number from ${lowest} to ${highest}.`);
    }
    return result;
  }

  measure(value: Value, origin: Origin, variables?: Record<string, number>): Measure {
    if (typeof value === 'number' && Number.isFinite(value)) return { value, powers: KINDS.number.powers };
    if (!variables) return evaluate(String(value), this.context, origin);
    const parameter = (name: string): Measure =>
      Object.hasOwn(variables, name) ? { value: variables[name], powers: KINDS.number.powers } : this.parameter(name);
    const names = [...this.context.names, ...Object.keys(variables)];
    return evaluate(String(value), { ...this.context, names, parameter }, origin);
  }

  private parameter(name: string): Measure {
    const { value, origin } = this.definitions.get(name) as { value: Value; origin: Origin };
    if (this.pending.includes(name)) {
      const circle = [...this.pending.slice(this.pending.indexOf(name)), name].join(' → ');
      throw origin.error(`this parameter depends on itself (${circle}). Give one of them a value.`);
    }
    this.pending.push(name);
    try {
      const measure = this.known.get(name) ?? this.measure(value, origin);
      this.known.set(name, measure);
      return measure;
    } finally {
      this.pending.pop();
    }
  }
}
