// A sweep: one value, a range, or a list of both.
import type { Range, Sweep } from './schema.ts';
import type { Scope, Site } from './scope.ts';

const MOST_VALUES = 1_000_000;

export type SweptKind = 'frequency' | 'angle';

export function expandSweep(sweep: Sweep, kind: SweptKind, scope: Scope, place: Site, mayBeZero = false): number[] {
  if (Array.isArray(sweep)) return sweep.flatMap((item, i) => expandSweep(item, kind, scope, place.at(i), mayBeZero));
  if (typeof sweep === 'object') return expandRange(sweep, kind, scope, place, mayBeZero);
  if (kind === 'frequency' && !mayBeZero) return [scope.positive(sweep, kind, place)];
  const value = scope.number(sweep, kind, place);
  if (kind === 'frequency' && value < 0) throw place.error(`${value} is negative. Write a frequency of zero or more.`);
  return [value];
}

/** Both ends are included, so the last step may be a short one. */
function expandRange(range: Range, kind: SweptKind, scope: Scope, place: Site, mayBeZero = false): number[] {
  const [from, to] = (['from', 'to'] as const).flatMap((end) =>
    expandSweep(range[end], kind, scope, place.at(end), mayBeZero),
  );
  const step = stepSize(range, to - from, kind, scope, place);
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

function stepSize({ step, count }: Range, span: number, kind: SweptKind, scope: Scope, place: Site): number {
  if (count !== undefined && step === undefined) {
    return span / (scope.integer(count, span === 0 ? 1 : 2, MOST_VALUES, place.at('count')) - 1);
  }
  if (step === undefined || count !== undefined) throw place.error('a range needs either "step" or "count". Give one.');
  const size = scope.number(step, kind, place.at('step'));
  if ((size === 0 && span !== 0) || (size < 0 && span > 0)) {
    throw place.at('step').error(`steps of ${size} never lead from "from" to "to". Write a positive step.`);
  }
  return Math.sign(span) * Math.abs(size);
}
