// The constraints of an optimisation: on measures, which the search models, and on expressions, which it works out.
import { assumeUnit } from '../../case/expression.ts';
import type { ConstraintEntry } from '../../case/schemas/optimisation.ts';
import { isParameterName, type Scope, type Site } from '../../case/scope.ts';
import { didYouMean } from '../../case/suggest.ts';
import { describeKind, isBare, samePowers, UNITS, withPowers } from '../../case/units.ts';
import { InputError } from '../../errors.ts';
import type { ConstraintState } from '../../results/optimum.ts';
import type { Coordinates } from './coordinates.ts';
import type { Limits } from './ellipsoid.ts';
import type { Measured } from './goals.ts';
import { readLevel, stepOf } from './levels.ts';
import { SLACK } from './problem.ts';
import type { Space } from './space.ts';

export interface Constraints {
  barriers: Limits;
  given: (first: Measured[]) => {
    excesses: (measures: number[]) => number[];
    states: (x: Coordinates, measures: number[]) => ConstraintState[];
  };
}

type Range = Omit<ConstraintState, 'met'>;

/** The share of its limit that an expression may exceed it by, so that a start on the limit is within it. */
const ROUNDING = 1e-10;

/** `names` are those of the measures. */
export function readConstraints(
  entries: ConstraintEntry[],
  names: string[],
  scope: Scope,
  space: Space,
  site: Site,
): Constraints {
  const all = entries.map((entry, i) => {
    const [at, index] = [site.at(i), names.indexOf(entry.of.trim())];
    if (entry.atLeast === undefined && entry.atMost === undefined)
      throw at.error('this constraint has no limit. Give "atLeast", "atMost" or both.');
    if (index < 0) checkExpression(entry, names, scope, at);
    const levels = [entry.atLeast, entry.atMost].map((value, side) =>
      index < 0 || value === undefined ? undefined : readLevel(value, scope, space, at.at(side ? 'atMost' : 'atLeast')),
    );
    return { entry, at, index, levels };
  });
  const free = all.filter(({ index }) => index < 0);
  return {
    barriers(x) {
      const there = free.length > 0 ? space.scopeAt(x) : scope;
      return free.map(({ entry, at }) => {
        try {
          const { value, atLeast = -Infinity, atMost = Infinity } = rangeOf(entry, there, at);
          return Math.max(atLeast - value, value - atMost) - ROUNDING * Math.abs(value);
        } catch (error) {
          // It had a value at the case's own parameters, so here it is a root of a negative number or the like.
          if (error instanceof InputError) return Infinity;
          throw error;
        }
      });
    },
    given(first) {
      const limited = all.map(({ entry, at, index, levels }) => {
        if (index < 0) return undefined;
        const { value, column } = first[index];
        const [atLeast, atMost] = levels.map((level) => level?.(column));
        checkRoom({ atLeast, atMost }, at);
        const sides = [atLeast, atMost].flatMap((limit, side) =>
          limit === undefined ? [] : [{ limit, rate: (side ? 1 : -1) / stepOf(column, limit, value) }],
        );
        const excesses = (measures: number[]): number[] =>
          sides.map(({ limit, rate }) => rate * (measures[index] - limit));
        return { of: entry.of, atLeast, atMost, unit: column.unit, excesses };
      });
      return {
        excesses: (measures) => limited.flatMap((each) => each?.excesses(measures) ?? []),
        states: (x, measures) =>
          all.map(({ entry, at, index }, i) => {
            if (!limited[i]) return { ...rangeOf(entry, space.scopeAt(x), at), met: true };
            const { of, excesses, ...rest } = limited[i];
            return { of, value: measures[index], ...rest, met: excesses(measures).every((excess) => excess <= SLACK) };
          }),
      };
    },
  };
}

function checkExpression(entry: ConstraintEntry, names: string[], scope: Scope, site: Site): void {
  const used = entry.of.match(/[A-Za-z_]\w*/g)?.find((word) => names.includes(word));
  if (used !== undefined)
    throw site
      .at('of')
      .error(`an expression cannot use the measure "${used}". Name the measure alone, and change its limit.`);
  const name = entry.of.trim();
  const hint = isParameterName(name) && !scope.defines(name) ? didYouMean(name, names) : '';
  if (hint) throw site.at('of').error(`"${name}" is neither a measure nor a parameter. ${hint.trim()}`);
  checkRoom(rangeOf(entry, scope, site), site);
}

function checkRoom({ atLeast = -Infinity, atMost = Infinity }: Partial<Range>, site: Site): void {
  if (atLeast >= atMost)
    throw site.error(
      'these limits leave no room. Make "atMost" larger, or tie one parameter to the others by an expression.',
    );
}

/** A bare number among the three takes the kind of the others. */
function rangeOf(entry: ConstraintEntry, scope: Scope, site: Site): Range {
  const keys = ['of', 'atLeast', 'atMost'] as const;
  const given = keys.map((key) => (entry[key] === undefined ? undefined : scope.measure(entry[key], site.at(key))));
  const kind = given.find((each) => each && !isBare(each));
  const [value = NaN, atLeast, atMost] = given.map((each, i) => {
    const measure = each && kind ? assumeUnit(each, kind.powers, scope.metres) : each;
    if (measure && kind && !samePowers(measure.powers, kind.powers))
      throw site
        .at(keys[i])
        .error(`this is ${describeKind(measure)}, and is compared with ${describeKind(kind)}. Check the unit.`);
    return measure?.value;
  });
  const named = kind && [...UNITS].find(([, unit]) => unit.value === 1 && samePowers(unit.powers, kind.powers));
  return {
    of: entry.of,
    value,
    atLeast,
    atMost,
    unit: named?.[0] ?? (kind ? withPowers(kind.powers).replaceAll('* 1 ', '') : ''),
  };
}
