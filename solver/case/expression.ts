// Arithmetic on values with units, such as "c0 / (2 * 15 mm)". jsep parses; nothing is ever executed.
import jsep from 'jsep';
import { LIMITS } from '../limits.ts';
import { SPEED_OF_LIGHT, VACUUM_IMPEDANCE } from '../math/constants.ts';
import type { Origin } from './document.ts';
import { didYouMean, quoteAll } from './suggest.ts';
import { describeKind, isBare, KINDS, samePowers, UNITS, type Measure } from './units.ts';

export interface Context {
  /** The names of the parameters, which hide constants and units of the same name. */
  names: readonly string[];
  parameter(name: string): Measure;
  /** The size of the unit that a bare length is in. */
  metres: number;
}

/** What is wrong with an expression, before its place is known. */
class Mistake extends Error {}

const bare = (value: number): Measure => ({ value, powers: KINDS.number.powers });
const angle = (radians: number): Measure => ({ value: (radians * 180) / Math.PI, powers: KINDS.angle.powers });

const CONSTANTS = new Map([
  ['pi', bare(Math.PI)],
  ['c0', { value: SPEED_OF_LIGHT, powers: KINDS.speed.powers }],
  ['eta0', { value: VACUUM_IMPEDANCE, powers: KINDS.impedance.powers }],
]);

const FUNCTIONS = new Map<string, (x: Measure) => Measure>([
  ['sqrt', (x) => power(x, 0.5)],
  ['abs', (x) => ({ ...x, value: Math.abs(x.value) })],
  ['exp', (x) => bare(Math.exp(plain(x)))],
  ['ln', (x) => bare(Math.log(plain(x)))],
  ['log10', (x) => bare(Math.log10(plain(x)))],
  ['round', (x) => bare(Math.round(plain(x)))],
  ['sin', (x) => bare(Math.sin(radians(x)))],
  ['cos', (x) => bare(Math.cos(radians(x)))],
  ['tan', (x) => bare(Math.tan(radians(x)))],
  ['asin', (x) => angle(Math.asin(plain(x)))],
  ['acos', (x) => angle(Math.acos(plain(x)))],
  ['atan', (x) => angle(Math.atan(plain(x)))],
]);

const GRAMMAR = 'Write numbers, units and parameters, joined by + - * / ^ and brackets.';
const TOO_DEEP = `nests brackets, operators and parameters more than ${LIMITS.expressionDepth} deep. Write a part out as a number.`;
const NUMBER_WITH_UNIT =
  /(?<![\w.])((?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)\s*(?![eE][+-]?\d)([A-Za-z]\w*)(\^-?\d+)?/g;

/** A graded material evaluates its few expressions at very many points. */
const parsed = new Map<string, jsep.Expression>();
const MOST_PARSED = 1000;

/** A longer list of names gets a set, or thousands of parameters would take the square of their number to read. */
const LONGEST_SEARCHED = 500;
const nameSets = new WeakMap<readonly string[], Set<string>>();

/** Of the terms being evaluated, through all the parameters that they name. */
let depth = 0;

const COMPARISONS = new Map<string, (difference: number) => boolean>([
  ['<', (difference) => difference < 0],
  ['<=', (difference) => difference <= 0],
  ['>', (difference) => difference > 0],
  ['>=', (difference) => difference >= 0],
]);

export function evaluate(text: string, context: Context, origin: Origin): Measure {
  const outerDepth = depth;
  try {
    if (parsed.size > MOST_PARSED) parsed.clear();
    if (!parsed.has(text)) parsed.set(text, parse(text));
    const result = valueOf(parsed.get(text) as jsep.Expression, context);
    // Values are rounded to 15 digits later, which would take the very largest to infinity.
    if (!(Math.abs(result.value) <= 1.79e308))
      throw new Mistake('has no finite value. Look for a division by zero or a negative root.');
    return result;
  } catch (error) {
    throw error instanceof Mistake ? origin.error(`${JSON.stringify(text)} ${error.message}`) : error;
  } finally {
    depth = outerDepth;
  }
}

/** Gives a bare number the unit that is understood: the case's for a length, and otherwise hertz, ohms or degrees. */
export function assumeUnit(measure: Measure, powers: readonly number[], metres: number): Measure {
  if (!isBare(measure)) return measure;
  return { value: measure.value * (samePowers(powers, KINDS.length.powers) ? metres : 1), powers };
}

/**
 * Brackets become calls of `$group`, because jsep's tree forgets them. A number's unit becomes a call of `$unit`, with
 * "_" in front so that even "true" is a name.
 */
function parse(text: string): jsep.Expression {
  if (text.length > LIMITS.expressionLength)
    throw new Mistake(`has more than ${LIMITS.expressionLength} characters. Move parts of it into parameters.`);
  const typed = withPlainPowers(text).normalize('NFKC').trim();
  if (typed.includes('$')) throw new Mistake(`cannot be read. ${GRAMMAR}`);
  const source = withDecimalPoint(typed)
    .replace(/\s+/g, ' ')
    .replace(
      /[μΩ°−×·π]/g,
      (sign) => ({ μ: 'u', Ω: 'ohm', '°': 'deg', '−': '-', '×': '*', '·': '*', π: 'pi' })[sign] ?? sign,
    )
    .replace(/(?<!\w *)\(/g, '$group(')
    .replace(NUMBER_WITH_UNIT, '$group($1*$unit(_$2)$3)')
    .replaceAll('^', '**');
  try {
    return jsep(source);
  } catch (error) {
    throw new Mistake(error instanceof RangeError ? TOO_DEEP : `cannot be read. ${GRAMMAR}`);
  }
}

function withPlainPowers(text: string): string {
  return text.replaceAll('²', '^2').replaceAll('³', '^3');
}

function withDecimalPoint(text: string): string {
  if (/^[+-]?[1-9]\d{0,2},\d{3}(?!\d)/.test(text)) {
    throw new Mistake('has a comma that may mark decimals or thousands. Write a decimal point, and no separators.');
  }
  return text.replace(/^([+-]?\d+),(?=\d)/, '$1.');
}

function valueOf(expression: jsep.Expression, context: Context): Measure {
  if (++depth > LIMITS.expressionDepth) throw new Mistake(TOO_DEEP);
  const measure =
    isLink(expression) && isLink(expression.left)
      ? valueOfChain(expression, context)
      : valueOfTerm(expression, context);
  depth--;
  return measure;
}

function isLink(expression: jsep.Expression): expression is jsep.BinaryExpression {
  return expression.type === 'BinaryExpression' && expression.operator !== '**';
}

/** The tree of a + b + c + … is as deep as the sum is long, so it is walked in a loop. */
function valueOfChain(last: jsep.BinaryExpression, context: Context): Measure {
  const links: jsep.BinaryExpression[] = [];
  let first: jsep.Expression = last;
  for (; isLink(first); first = first.left) links.push(first);
  return links.reduceRight(
    (sum, { operator, right }) => combine(operator, sum, valueOf(right, context), context.metres),
    valueOf(first, context),
  );
}

function valueOfTerm(expression: jsep.Expression, context: Context): Measure {
  const node = expression as jsep.CoreExpression;
  if (node.type === 'Literal' && typeof node.value === 'number') return bare(node.value);
  if (node.type === 'Identifier') return lookUp(node.name, context);
  if (node.type === 'UnaryExpression') return signed(node.operator, valueOf(node.argument, context));
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.arguments.length === 1) {
    return call((node.callee as jsep.Identifier).name, node.arguments[0], context);
  }
  if (node.type === 'ConditionalExpression')
    return valueOf(holds(node.test, context) ? node.consequent : node.alternate, context);
  if (node.type !== 'BinaryExpression') throw new Mistake(`cannot be read. ${GRAMMAR}`);
  if (node.operator === '**' && node.left.type === 'UnaryExpression') {
    // −x² is −(x²), though jsep binds the sign first.
    const { operator, argument } = node.left as jsep.UnaryExpression;
    return signed(operator, valueOf({ ...node, left: argument }, context));
  }
  return combine(node.operator, valueOf(node.left, context), valueOf(node.right, context), context.metres);
}

function holds(test: jsep.Expression, context: Context): boolean {
  const node = test as jsep.CoreExpression;
  if (
    node.type === 'CallExpression' &&
    (node.callee as jsep.Identifier).name === '$group' &&
    node.arguments.length === 1
  )
    return holds(node.arguments[0], context);
  const compare = node.type === 'BinaryExpression' && COMPARISONS.get(node.operator);
  if (!compare) throw new Mistake('needs a comparison before its "?", as in r < a ? 4 : 1.');
  const { value } = combine('-', valueOf(node.left, context), valueOf(node.right, context), context.metres);
  if (Number.isNaN(value)) throw new Mistake('compares something that has no value. Look for a negative root.');
  return compare(value);
}

function isAmong(names: readonly string[], name: string): boolean {
  if (names.length <= LONGEST_SEARCHED) return names.includes(name);
  const set = nameSets.get(names) ?? new Set(names);
  nameSets.set(names, set);
  return set.has(name);
}

function lookUp(name: string, context: Context): Measure {
  const found = isAmong(context.names, name) ? context.parameter(name) : (CONSTANTS.get(name) ?? UNITS.get(name));
  if (found) return found;
  const hint = didYouMean(name, [...context.names, ...CONSTANTS.keys()]);
  throw new Mistake(`uses "${name}", which is not a parameter. ${hint}Define it under "parameters".`);
}

function call(name: string, argument: jsep.Expression, context: Context): Measure {
  if (name === '$group') return valueOf(argument, context);
  if (name === '$unit') return unitNamed((argument as jsep.Identifier).name.slice(1));
  const apply = FUNCTIONS.get(name);
  if (!apply)
    throw new Mistake(`calls "${name}", which is no function. Use one of ${quoteAll([...FUNCTIONS.keys()])}.`);
  return apply(valueOf(argument, context));
}

function unitNamed(name: string): Measure {
  const unit = UNITS.get(name);
  if (unit) return unit;
  if (name === 'j' || name === 'i') throw new Mistake('is complex. Write a complex value as a pair, such as [4, 1].');
  const cure =
    didYouMean(name, [...UNITS.keys()]).trim() || `Write * to multiply, or use ${quoteAll([...UNITS.keys()])}.`;
  throw new Mistake(`has the unknown unit "${name}". ${cure}`);
}

function signed(operator: string, x: Measure): Measure {
  if (operator !== '-' && operator !== '+') throw new Mistake(`uses the operator ${operator}. ${GRAMMAR}`);
  return operator === '-' ? { ...x, value: -x.value } : x;
}

function combine(operator: string, a: Measure, b: Measure, metres: number): Measure {
  if (operator === '**') return power(a, plain(b));
  if (operator === '*') return { value: a.value * b.value, powers: powersOf(a, b, 1) };
  if (operator === '/') return { value: a.value / b.value, powers: powersOf(a, b, -1) };
  const [left, right] = [assumeUnit(a, b.powers, metres), signed(operator, assumeUnit(b, a.powers, metres))];
  if (!samePowers(left.powers, right.powers)) {
    throw new Mistake(`adds ${describeKind(left)} and ${describeKind(right)}. Check the units.`);
  }
  return { value: left.value + right.value, powers: left.powers };
}

/** Of a times b to this exponent. */
function powersOf(a: Measure, b: Measure, exponent: number): Measure['powers'] {
  return isBare(b) ? a.powers : a.powers.map((p, i) => p + exponent * b.powers[i]);
}

function power(x: Measure, exponent: number): Measure {
  return { value: x.value ** exponent, powers: isBare(x) ? x.powers : x.powers.map((p) => p * exponent) };
}

function plain(x: Measure): number {
  if (!isBare(x)) throw new Mistake(`has ${describeKind(x)} where a plain number belongs. Divide it by its unit.`);
  return x.value;
}

/** A bare argument is refused: half of all readers would take it for degrees, and half for radians. */
function radians(x: Measure): number {
  if (!samePowers(x.powers, KINDS.angle.powers)) {
    throw new Mistake('needs an angle with its unit. Write such as sin(30 deg), sin(tilt * deg) or sin(pi / 6 * rad).');
  }
  return (x.value * Math.PI) / 180;
}
