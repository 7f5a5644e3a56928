// Changes a length of the case by so much, and keeps the way in which it is written.
import type { CaseDraft, Value } from '../../../solver/case/schema.ts';
import { KINDS, LENGTH_UNITS, samePowers, UNITS } from '../../../solver/case/units.ts';
import { entryAt, setEntry, type Path } from '../../model/case.ts';

const NUMBER = String.raw`((?:\d+[.,]?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?:(\s*)([a-z]+))?\s*$`;
/** Both capture what comes first, the sign, the number, the gap and the unit. */
const LITERAL = new RegExp(String.raw`^()\s*([+−-]?)${NUMBER}`);
const WITH_OFFSET = new RegExp(String.raw`^(.*[\w)])\s+([+−-])\s+${NUMBER}`);

/** Without the rounding errors of the sum. */
function sum(a: number, b: number): number {
  return Math.abs(a + b) < 1e-11 * Math.abs(a) ? 0 : Number((a + b).toPrecision(11));
}

/** A number stays a number in its unit. An expression gets an offset, or has its offset changed. */
export function shifted(value: Value, change: number, metres: number): Value {
  if (typeof value === 'number') return sum(value, change);
  const [, head, sign, digits, gap = '', unit = ''] = LITERAL.exec(value) ?? WITH_OFFSET.exec(value) ?? [];
  const measure = UNITS.get(unit);
  const size = unit ? measure && samePowers(measure.powers, KINDS.length.powers) && measure.value : metres;
  if (head === undefined || !size) return withOffset(value.trim(), sum(0, change), '');
  const number = Number(digits.replace(',', '.')) * (sign === '' || sign === '+' ? 1 : -1);
  const total = sum(number, (change * metres) / size);
  return head ? withOffset(head, total, gap + unit) : `${total}${gap}${unit}`;
}

function withOffset(expression: string, offset: number, unit: string): string {
  return offset === 0 ? expression : `${expression} ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}${unit}`;
}

export function isLiteral(value: Value): boolean {
  return typeof value === 'number' || LITERAL.test(value);
}

/** Where a length is really written: a parameter's bare name leads to that parameter. */
export function sourceOf(draft: CaseDraft, path: Path, passed: string[] = []): Path {
  const name = String(entryAt(draft, path)).trim();
  const isName = Object.hasOwn(draft.parameters ?? {}, name) && !passed.includes(name);
  return isName ? sourceOf(draft, ['parameters', name], [...passed, name]) : path;
}

/** `change` is in the case's unit. */
export function shiftLength(draft: CaseDraft, path: Path, change: number): void {
  const source = sourceOf(draft, path);
  const value = entryAt(draft, source) as Value;
  if (change !== 0) setEntry(draft, source, shifted(value, change, LENGTH_UNITS[draft.units] ?? 1));
}
