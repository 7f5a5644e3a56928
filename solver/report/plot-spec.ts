// What a saved plot shows. This file runs in the browser too.
import * as z from 'zod';

export const plotSchema = z.looseObject({ id: z.string(), title: z.string() });
export type PlotSpec = z.output<typeof plotSchema>;

/** A table of measured data, kept in the project. */
export const measurementSchema = z.looseObject({ id: z.string(), name: z.string() });
export type Measurement = z.output<typeof measurementSchema>;
