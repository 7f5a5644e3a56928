// A sweep: one value, a range, or a list of both.
import { LIMITS } from '../limits.ts';
import type { Range, Sweep, Value } from './schema.ts';
import type { Scope, Site } from './scope.ts';

export type SweptKind = 'frequency' | 'angle';

type Reader = (value: Value, place: Site) => number;

/** A value or a range, counted before it is written out. */
type Stretch = Record<'from' | 'to' | 'step' | 'steps', number>;

export function expandSweep(sweep: Sweep, kind: SweptKind, scope: Scope, place: Site, mayBeZero = false): number[] {
  const read: Reader = (value, at) => {
    if (kind === 'frequency' && !mayBeZero) return scope.positive(value, kind, at);
    const number = scope.number(value, kind, at);
    if (kind === 'frequency' && number < 0) throw at.error(`${number} is negative. Write a frequency of zero or more.`);
    return number;
  };
  return expandValues(sweep, read, scope, place, (step, at) => scope.number(step, kind, at));
}

export function expandValues(sweep: Sweep, read: Reader, scope: Scope, place: Site, readStep = read): number[] {
  const stretchOf = (item: Value | Range, at: Site): Stretch => {
    if (typeof item !== 'object') {
      const value = read(item, at);
      return { from: value, to: value, step: 0, steps: 0 };
    }
    const [from, to] = [read(item.from, at.at('from')), read(item.to, at.at('to'))];
    if (!Number.isFinite(to - from)) throw at.error('the ends of this range lie too far apart. Check their unit.');
    const step = stepSize(item, to - from, readStep, scope, at);
    // Both ends are included, so the last step may be a short one.
    return { from, to, step, steps: from === to ? 0 : Math.max(1, Math.ceil((to - from) / step - 1e-6)) };
  };
  const stretches = Array.isArray(sweep)
    ? sweep.map((item, i) => stretchOf(item, place.at(i)))
    : [stretchOf(sweep, place)];
  const count = stretches.reduce((sum, { steps }) => sum + steps + 1, 0);
  if (count > LIMITS.sweepValues)
    throw place.error(`this sweep has ${count} values, and a million is the limit. Check the step and its unit.`);
  return stretches.flatMap(valuesOf);
}

function valuesOf({ from, to, step, steps }: Stretch): number[] {
  if (steps === 0) return [from];
  // Rounded at the scale of the ends, so that −0.3 + 3 × 0.1 is 0.
  const decimals = Math.min(100, Math.max(0, 14 - Math.ceil(Math.log10(Math.max(Math.abs(from), Math.abs(to))))));
  const inner = Array.from({ length: steps - 1 }, (_, i) => Number((from + (i + 1) * step).toFixed(decimals)) + 0);
  return [from, ...inner, to];
}

function stepSize({ step, count }: Range, span: number, read: Reader, scope: Scope, place: Site): number {
  if (count !== undefined && step === undefined) {
    return span / (scope.integer(count, span === 0 ? 1 : 2, LIMITS.sweepValues, place.at('count')) - 1);
  }
  if (step === undefined || count !== undefined) throw place.error('a range needs either "step" or "count". Give one.');
  const size = read(step, place.at('step'));
  if ((size === 0 && span !== 0) || (size < 0 && span > 0)) {
    throw place.at('step').error(`steps of ${size} never lead from "from" to "to". Write a positive step.`);
  }
  return Math.sign(span) * Math.abs(size);
}
