// The names in a project's folder, and the format of its project file, which holds all of the document but the case.
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import { FIRST_FAULTS, LENIENT, lineAt, surveyJson } from '../../solver/case/json-text.ts';
import { readText } from '../../solver/case/text.ts';
import { JOB_FOLDER } from '../../solver/design/cluster/job-folder.ts';
import { InputError } from '../../solver/errors.ts';
import { LIMITS } from '../../solver/limits.ts';
import { documentSchema, type ProjectDocument } from '../document.ts';

export const CASE_FILE = 'case.json';
export const PROJECT_FILE = 'project.boresight';
export const RECOVERY_FILE = '.recovery.json';
export const LOCK_FILE = '.boresight-lock';
export const CACHE = '.cache';
export const PARTIAL = '.partial';

type Content = Record<string, unknown>;
export type Migration = (older: Content) => Content;

/** Entry i turns format i + 1 into format i + 2. Add one whenever older files would no longer read. */
const MIGRATIONS: Migration[] = [];
export const FORMAT = MIGRATIONS.length + 1;

const restSchema = documentSchema.omit({ case: true });
const headerSchema = z.looseObject({ format: z.int().min(1) });
const RESTORE = 'Restore it from a backup, or open case.json beside it to make a new project.';

/** Whether a file belongs in a copy or an archive. `name` is relative to the project, with "/". */
export function isPortable(name: string): boolean {
  const parts = name.toLowerCase().split('/');
  return (
    !parts[0].startsWith('.') &&
    !parts.some((part) => part === LOCK_FILE || part === JOB_FOLDER || part.endsWith(PARTIAL))
  );
}

export function projectText({ plots, measurements, report, view }: ProjectDocument): string {
  const values = measurements.flatMap(({ columns }) => columns).reduce((sum, column) => sum + column.values.length, 0);
  // What is saved must open again.
  if (values > LIMITS.measuredCells)
    throw new InputError(`A project holds up to ${LIMITS.measuredCells} measured values. Remove a measurement.`);
  return `${JSON.stringify({ format: FORMAT, plots, measurements, report, view }, null, 2)}\n`;
}

export function readProjectFile(path: string, migrations = MIGRATIONS): Omit<ProjectDocument, 'case'> {
  const header = headerSchema.safeParse(parseJson(path)).data;
  if (!header) throw new InputError(`${path}: it has no "format" number, so it is not a project file. ${RESTORE}`);
  const known = migrations.length + 1;
  if (header.format > known) {
    throw new InputError(
      `${path}: a newer Boresight wrote this, in format ${header.format}, and this one reads up to ${known}. Update Boresight.`,
    );
  }
  const migrated = migrations.slice(header.format - 1).reduce<Content>((older, migrate) => migrate(older), header);
  const { data, error } = restSchema.safeParse(migrated, FIRST_FAULTS);
  if (data) return data;
  const [{ path: keys, message }] = error.issues;
  throw new InputError(`${path}, ${keys.join('.')}: ${message.replace(/undefined$/, 'nothing')}. ${RESTORE}`);
}

/** Comments and trailing commas pass, as in a case file. */
function parseJson(path: string): unknown {
  const guesses: string[] = [];
  const text = readText(path, 'a project file', guesses, LIMITS.projectBytes);
  if (guesses.length > 0)
    throw new InputError(`${path}: this is not UTF-8, so its names would be misread. Save it as UTF-8.`);
  const { error } = surveyJson(path, text);
  if (!error) return parse(text, [], LENIENT);
  const line = lineAt(text, error.offset);
  throw new InputError(`${path}, line ${line}: this is not JSON, so the file is damaged or cut off. ${RESTORE}`);
}
