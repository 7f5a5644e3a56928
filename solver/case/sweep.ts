// A sweep: one value, a range, or a list of both.
import type { Range, Sweep, Value } from './schema.ts';
import type { Scope, Site } from './scope.ts';

const MOST_VALUES = 1_000_000;

export type SweptKind = 'frequency' | 'angle';

type Reader = (value: Value, place: Site) => number;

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
  if (Array.isArray(sweep)) return sweep.flatMap((item, i) => expandValues(item, read, scope, place.at(i), readStep));
  if (typeof sweep !== 'object') return [read(sweep, place)];
  const [from, to] = [read(sweep.from, place.at('from')), read(sweep.to, place.at('to'))];
  return stepsBetween(from, to, stepSize(sweep, to - from, readStep, scope, place), place);
}

/** Both ends are included, so the last step may be a short one. */
function stepsBetween(from: number, to: number, step: number, place: Site): number[] {
  if (from === to) return [from];
  const steps = Math.max(1, Math.ceil((to - from) / step - 1e-6));
  if (steps >= MOST_VALUES) {
    throw place.error(`this sweep has ${steps + 1} values, and a million is the limit. Check the step and its unit.`);
  }
  // Rounded at the scale of the ends, so that −0.3 + 3 × 0.1 is 0.
  const decimals = Math.min(100, Math.max(0, 14 - Math.ceil(Math.log10(Math.max(Math.abs(from), Math.abs(to))))));
  const inner = Array.from({ length: steps - 1 }, (_, i) => Number((from + (i + 1) * step).toFixed(decimals)) + 0);
  return [from, ...inner, to];
}

function stepSize({ step, count }: Range, span: number, read: Reader, scope: Scope, place: Site): number {
  if (count !== undefined && step === undefined) {
    return span / (scope.integer(count, span === 0 ? 1 : 2, MOST_VALUES, place.at('count')) - 1);
  }
  if (step === undefined || count !== undefined) throw place.error('a range needs either "step" or "count". Give one.');
  const size = read(step, place.at('step'));
  if ((size === 0 && span !== 0) || (size < 0 && span > 0)) {
    throw place.at('step').error(`steps of ${size} never lead from "from" to "to". Write a positive step.`);
  }
  return Math.sign(span) * Math.abs(size);
}
