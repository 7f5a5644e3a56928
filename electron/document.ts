// All that the user edits in a project. The renderer and the host both use this file.
import * as z from 'zod';
import type { CaseDraft } from '../solver/case/schema.ts';
import { measurementSchema, plotSchema } from '../solver/report/plot-spec.ts';
import { reportSettingsSchema } from '../solver/report/settings.ts';

/** A case is saved even while it is wrong, so only its being JSON is checked here. */
const caseDraft = z.record(z.string(), z.json().optional()) as unknown as z.ZodType<CaseDraft>;

export const documentSchema = z.object({
  case: caseDraft,
  plots: z.array(plotSchema).default([]),
  measurements: z.array(measurementSchema).default([]),
  report: reportSettingsSchema.default({}),
  /** The camera, the open tab and the like, under a key for each part of the window. Saved, but never undone. */
  view: z.record(z.string(), z.json()).default({}),
});

export type ProjectDocument = z.output<typeof documentSchema>;

const choiceSchema = z.object({ run: z.string(), points: z.array(z.number()) });

/** The design points of a run that the user has ticked. */
export function chosenPoints(view: ProjectDocument['view'], run: string | undefined): number[] {
  const choice = choiceSchema.safeParse(view.points).data;
  return choice && choice.run === run ? choice.points : [];
}
