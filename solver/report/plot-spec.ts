// What a saved plot shows. It names a table and its columns, and knows nothing of any one study. Projects keep these
// for good, so a new key must be optional. This file runs in the browser too.
import * as z from 'zod';
import { WINDOWS } from '../case/imaging-names.ts';

export { measurementSchema, type Measurement } from '../case/measured.ts';

/** Numbers are in the units of their columns: hertz, degrees, decibels. */
export const plotSchema = z.strictObject({
  id: z.string(),
  title: z.string(),
  kind: z.enum(['cartesian', 'polar', 'map', 'smith']),
  /** Such as "monostatic". */
  table: z.string(),
  /** The column that is swept. */
  x: z.string(),
  /** The second one, in a map. */
  y: z.string().optional(),
  /** The columns that are drawn, all of one unit. A map shows the first. */
  quantities: z.array(z.string()),
  /** Where the other coordinates are held. The nearest value in the table is taken, and by default the first. */
  cut: z.record(z.string(), z.number()).optional(),
  /** The ids of the runs that are drawn beside the current one. */
  runs: z.array(z.string()).optional(),
  measurements: z.array(z.string()).optional(),
  /** Of the value axis or the colour scale. An end that is left out follows the data. */
  range: z.strictObject({ min: z.number().optional(), max: z.number().optional() }).optional(),
  /** Of a sweep of θ: whether it goes on through the half plane at φ + 180°, where θ counts as negative. */
  bothHalves: z.boolean().optional(),
  /** Of a monostatic table against `range_m`: how its band becomes a range profile, and between which ranges. */
  profile: z
    .strictObject({ window: z.literal(WINDOWS), sideLobes: z.number(), from: z.number(), to: z.number() })
    .partial()
    .optional(),
  /** A line across a Cartesian plot. Against frequency, the bands under it are measured. */
  level: z.number().optional(),
  markers: z.array(z.strictObject({ x: z.number(), y: z.number().optional() })).optional(),
  /** Along `x`, ends included. Angles run upwards from `from`, through 360° if need be. */
  sectors: z.array(z.strictObject({ from: z.number(), to: z.number() })).optional(),
});

export type PlotSpec = z.output<typeof plotSchema>;
