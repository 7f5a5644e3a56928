// The format of a result folder. The first has no number; a later one gives its own as "format" in summary.json.
import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../errors.ts';
import { version } from '../version.ts';
import { readJsonIfValid } from './json.ts';
import { SUMMARY_FILE } from './summary.ts';

const FORMAT = 1;

const later = z.object({ version: z.string(), format: z.number().gt(FORMAT) });

/** Such results are neither read nor replaced. */
export function refuseLaterResults(folder: string): void {
  const found = readJsonIfValid(join(folder, SUMMARY_FILE), later);
  if (!found) return;
  throw new InputError(
    `${folder}: these results have format ${found.format}, and Boresight ${version} reads format ${FORMAT}. ` +
      'Install a later version, or use another folder.',
  );
}
