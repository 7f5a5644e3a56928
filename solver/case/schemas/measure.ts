// What the designs share: numbers that are taken from a run's tables, and ranges of a parameter.
import type * as z from 'zod';
import { either, named, oneOf, section, text, value } from './parts.ts';

export const bounds = section({
  from: value.describe('The lowest value.'),
  to: value.describe('The highest value.'),
}).meta({ heading: 'Bounds' });

const measure = section({
  column: text('the heading of a column, such as "s11_db"').describe('As in the CSV file.'),
  table: text('the name of a table, such as "monostatic"')
    .optional()
    .describe('By default the first that has the column.'),
  where: named(either('a value, or { "from", "to" }', value, bounds)).describe(
    'Keeps the rows with such a `frequency`, `theta`, `phi`, `port` or other coordinate.',
  ),
  take: oneOf('mean', 'max', 'min', 'atMax', 'atMin')
    .default('mean')
    .describe('Decibels are averaged as powers. "atMin" and "atMax" give the frequency or the angle of the extreme.'),
}).meta({ heading: 'Measure' });

export const measures = named(measure).describe('Numbers that sum up the results of a design point, by name.');

export type Bounds = z.output<typeof bounds>;
export type MeasureEntry = z.output<typeof measure>;
