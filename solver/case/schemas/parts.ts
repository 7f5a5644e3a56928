// What the schemas of a case are made of. Each kind of value has a title, which completes "Write ..." in a message.
import * as z from 'zod';
import { didYouMean, quoteAll } from '../suggest.ts';
import { LENGTH_UNITS } from '../units.ts';

export function either<const Options extends readonly z.ZodType[]>(
  title: string,
  ...options: Options
): z.ZodUnion<Options> {
  return z.union(options, { error: title }).meta({ title });
}

export function oneOf<const Name extends string | number>(...names: Name[]): z.ZodLiteral<Name> {
  const title = names.length > 1 ? `one of ${quoteAll(names.map(String))}` : JSON.stringify(names[0]);
  return z.literal(names, { error: title }).meta({ title });
}

export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `${didYouMean(issue.keys[0], keys)}The keys here are ${quoteAll(keys)}.`
        : `an object with the keys ${quoteAll(keys)}`,
  });
}

export function named<Entry extends z.ZodType>(entry: Entry): z.ZodDefault<z.ZodRecord<z.ZodString, Entry>> {
  return z.record(z.string(), entry, { error: 'an object, { "name": ... }' }).default({});
}

export function listOf<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  return z.array(item, { error: 'a list, [ ... ]' }).min(1, { error: 'a list with at least one entry' });
}

export function text(title: string): z.ZodString {
  return z.string({ error: title }).min(1, { error: title }).meta({ title });
}

export const value = either('a number or a quoted expression', z.number(), z.string());
export const complex = either('a number or a pair [a, b]', value, z.tuple([value, value]));
export const flag = z.boolean({ error: 'true or false' }).meta({ title: 'true or false' });
export const lengthUnit = oneOf(...(Object.keys(LENGTH_UNITS) as (keyof typeof LENGTH_UNITS)[]));
export const vector = z
  .tuple([value, value, value], { error: 'three values, [x, y, z]' })
  .meta({ title: 'three values, [x, y, z]' });

export const range = section({
  from: value.describe('The first value.'),
  to: value.describe('The last value. It is included even if the last step falls short.'),
  step: value.optional().describe('The distance between values.'),
  count: value.optional().describe('The number of values, instead of `step`.'),
}).meta({ heading: 'Range' });

export const sweep = either(
  'a value, a range { "from", "to", "step" or "count" }, or a list of these',
  value,
  range,
  listOf(either('a value or a range', value, range)),
);

export const derivatives = z
  .array(text('the name of a parameter'), { error: 'a list of parameters, [ ... ]' })
  .optional()
  .describe('Parameters of materials and boundaries by which the complex results are differentiated.');

export const directions = {
  theta: sweep.describe('Degrees from +z.'),
  phi: sweep.describe('Degrees from +x, towards +y.'),
};
