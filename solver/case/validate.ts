// Checks a document against the schema, and words its faults, the most telling first.
import type { z } from 'zod';
import { InputError, type Finding } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { version } from '../version.ts';
import type { Place } from './document.ts';
import { FIRST_FAULTS } from './json-text.ts';
import { caseSchema, FORMAT, type CaseFile } from './schema.ts';

type Issue = z.core.$ZodIssue;

/** In characters. A longer case is told only the first fault of each list and object. */
const FULLY_EXPLAINED = 100_000;

export function validate(place: Place): CaseFile {
  refuseLaterFormat(place);
  const result = parse(place);
  if (!result.success) throw new InputError(explain(result.error.issues, place));
  delete result.data.$schema;
  return result.data;
}

function parse(place: Place): z.ZodSafeParseResult<CaseFile> {
  try {
    return caseSchema.safeParse(place.value, place.size > FULLY_EXPLAINED ? FIRST_FAULTS : undefined);
  } catch (error) {
    // zod hands the faults of a list on as arguments, for which the stack may have no room.
    if (!(error instanceof RangeError)) throw error;
    throw place.error('this case has too many faults to list. Check what wrote it.');
  }
}

export function refuseLaterFormat(place: Place): void {
  const format = place.at('format').value;
  if (typeof format === 'number' && format > FORMAT) {
    const cause = `this case has format ${format}, and Boresight ${version} reads format ${FORMAT}.`;
    throw place.at('format').error(`${cause} Install a later version.`);
  }
}

export function explain(issues: readonly Issue[], parent: Place): Finding[] {
  // A misspelt key also leaves the right one missing; the misspelling is the cause.
  const unknown = issues.filter(({ code }) => code === 'unrecognized_keys');
  const misspelt = new Set(unknown.map(({ path }) => path.join()));
  const isEcho = ({ path }: Issue): boolean =>
    misspelt.has(path.slice(0, -1).join()) && parent.at(...(path as (string | number)[])).size === 0;
  const others = issues.filter((issue) => issue.code !== 'unrecognized_keys' && !isEcho(issue));
  return [...unknown, ...others].slice(0, LIMITS.findings).flatMap((issue) => {
    const place = parent.at(...(issue.path as (string | number)[]));
    if (issue.code === 'unrecognized_keys') return place.at(issue.keys[0]).finding(`unknown key. ${issue.message}`);
    const meant =
      issue.code === 'invalid_union' && issue.errors.filter(hasRightShape).sort((a, b) => a.length - b.length)[0];
    if (meant) return explain(meant, place);
    const { value } = place;
    const blank = value === undefined || value === '' || (Array.isArray(value) && value.length === 0);
    const message = !blank
      ? `${describe(value)}. Enter another value.`
      : issue.path[0] === 'geometry' && issue.path[1] !== 'solids'
        ? 'there is no mesh. Import one.'
        : `"${String(issue.path.at(-1) ?? 'this')}" has no value. Enter one.`;
    return place.finding(`${describe(value)}. Write ${issue.message}.`, { message });
  });
}

/** Whether the faults of one alternative lie inside the value, so that it is the alternative that the user meant. */
function hasRightShape(issues: readonly Issue[]): boolean {
  return issues.every(
    (issue) =>
      issue.path.length > 0 ||
      issue.code === 'unrecognized_keys' ||
      (issue.code === 'invalid_union' && issue.errors.some(hasRightShape)),
  );
}

function describe(value: unknown): string {
  if (value === undefined) return 'this key is missing';
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return `${text.length > 40 ? `${text.slice(0, 40)}…` : text} is not allowed here`;
}
