// What the user says about a report. This file runs in the browser too.
import * as z from 'zod';

export const reportSettingsSchema = z.object({
  title: z.string().optional(),
  author: z.string().optional(),
  customer: z.string().optional(),
  notes: z.string().optional(),
});
export type ReportSettings = z.output<typeof reportSettingsSchema>;
