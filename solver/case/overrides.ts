// What `--set` makes of a bare number, where the case gave the parameter a unit.
import { InputError } from '../errors.ts';
import type { Value } from './schema.ts';
import { Scope, type Site } from './scope.ts';
import { isBare, KINDS, samePowers, withPowers } from './units.ts';

interface Written {
  units: string;
  parameters: Record<string, Value>;
}

/**
 * `--set f=6e9` in place of "10 GHz" means hertz. A key or a sum understands that by itself, so the number stays as it
 * was typed, unless the case multiplies or divides by the parameter or takes a function of it, as in "c0 / f".
 */
export function withUnitsKept(written: Written, overrides: Record<string, Value>, place: Site): Record<string, Value> {
  const kept = Object.entries(overrides).map(([name, value]): [string, Value] => {
    const unit = typeof value === 'number' && unitUnderstood(written, name, place);
    return [name, unit && isFactor(name, JSON.stringify(written)) ? `${value} ${unit}` : value];
  });
  return Object.fromEntries(kept);
}

function unitUnderstood({ parameters, units }: Written, name: string, place: Site): string | undefined {
  if (!Object.hasOwn(parameters, name)) return undefined;
  try {
    const own = new Scope(parameters, {}, 1, place, { lazy: true }).measure(name, place);
    if (samePowers(own.powers, KINDS.length.powers)) return units;
    if (samePowers(own.powers, KINDS.frequency.powers)) return 'Hz';
    return isBare(own) ? undefined : withPowers(own.powers);
  } catch (error) {
    // The value that is replaced need not be valid.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function isFactor(name: string, text: string): boolean {
  return /^\w+$/.test(name) && new RegExp(String.raw`[*/(×·] *${name}\b|\b${name} *[*/^)×·²³]`).test(text);
}
