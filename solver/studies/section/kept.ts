// The outline that a result folder keeps.
import { join } from 'node:path';
import * as z from 'zod';
import { readJsonIfValid } from '../../results/json.ts';
import { OUTLINE_FILE } from '../../results/tables/section.ts';
import type { Drawing } from './drawing.ts';

const outline = z.looseObject({ pieces: z.array(z.looseObject({})).min(1) });

/** Undefined if it is missing or damaged, as the cure is the same. */
export function keptOutline(folder: string): Drawing | undefined {
  return readJsonIfValid(join(folder, OUTLINE_FILE), outline) as Drawing | undefined;
}
