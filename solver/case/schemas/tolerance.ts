// A study whose parameters scatter about the case's own values.
import * as z from 'zod';
import { measures } from './measure.ts';
import { either, listOf, named, oneOf, section, text, value } from './parts.ts';

const lengths = either('a length, or a list of up to three', value, listOf(value).max(3, { error: 'up to three' }));

const randomParameter = section({
  distribution: oneOf('normal', 'lognormal', 'uniform')
    .default('normal')
    .describe("The case's own value is its median."),
  deviation: value.optional().describe('The standard deviation, such as "0.05 mm" or "0.02 * thickness".'),
  halfWidth: value.optional().describe('Instead of it, for a uniform parameter: how far it strays at most.'),
}).meta({ heading: 'Random parameter' });

const randomField = section({
  distribution: oneOf('normal', 'lognormal').default('normal').describe('Of the value at each place.'),
  deviation: value.describe('The standard deviation at each place.'),
  correlation: lengths.describe('The distance at which the correlation has fallen to 1/e, or one for each axis.'),
  places: named(lengths).describe('The parameters that the field drives, each with its place: x, [x, y] or [x, y, z].'),
  modes: value.optional().describe('How many Karhunen-Loève modes are kept.'),
  share: value.optional().describe('Instead of that: the share of the variance that they must hold. By default 0.99.'),
}).meta({ heading: 'Random field' });

const sectors = section({
  over: text('a coordinate, such as "phi"').describe('The `frequency`, `theta`, `phi` or other coordinate to split.'),
  count: value.describe('The number of sectors.'),
  directions: value.describe('How many combinations of the random variables each sector keeps.'),
}).meta({ heading: 'Sectors' });

const limit = section({
  atLeast: value.optional().describe('The lowest value that passes.'),
  atMost: value.optional().describe('The highest value that passes.'),
}).meta({ heading: 'Limit' });

export const tolerance = section({
  type: z.literal('tolerance').describe('Finds how the results scatter when parameters do.'),
  random: named(randomParameter).describe('The parameters that scatter independently.'),
  fields: named(randomField).describe('Random fields, by name. Each makes neighbouring parameters scatter together.'),
  level: value
    .optional()
    .describe('Of the sparse grid, and one more than the degree. By default 3; for two variables 4, and for one 5.'),
  checks: value.default(6).describe('Further solves at random points, which measure the error of the model.'),
  sectors: sectors.optional().describe('Takes fewer solves when there are many random variables.'),
  curves: listOf(text('the heading of a column, such as "vv_dbsm"'))
    .optional()
    .describe('The columns that get bands. By default those in decibels, or all of a table that has none.'),
  measures,
  limits: named(limit).describe('What a measure must keep to, by its name. The yield is the share of parts that do.'),
}).meta({ heading: 'Tolerance analysis' });

export type ToleranceEntry = z.output<typeof tolerance>;
export type RandomParameterEntry = z.output<typeof randomParameter>;
export type RandomFieldEntry = z.output<typeof randomField>;
