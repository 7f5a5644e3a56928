// Whether a run still answers the present case. Titles, unused definitions and the spelling of values do not count.
import { caseSchema, type CaseDraft } from '../../solver/case/schema.ts';
import { tidy } from '../../solver/case/units.ts';
import { entryAt, isBranch } from './case.ts';
import { mapExpressions } from './parameters.ts';
import { outcomeOf, scopeOf } from './values.ts';

/** Cases are never changed in place, so each is reduced once. */
const essences = new WeakMap<CaseDraft, string>();

export function isStale(solved: CaseDraft, present: CaseDraft): boolean {
  const [before, now] = [solved, present].map((draft) => {
    if (!essences.has(draft)) essences.set(draft, canonicalText(essenceOf(draft)));
    return essences.get(draft);
  });
  return before !== now;
}

/** JSON in which the order of the keys plays no part. */
export function canonicalText(data: unknown): string {
  return JSON.stringify(data, (_, entry: unknown) =>
    isBranch(entry) && !Array.isArray(entry)
      ? Object.fromEntries(Object.entries(entry).sort(([a], [b]) => (a < b ? -1 : 1)))
      : entry,
  );
}

function essenceOf(draft: CaseDraft): unknown {
  const scope = scopeOf(draft);
  const evaluated = mapExpressions(
    draft,
    (text) => outcomeOf(scope, (own, site) => tidy(own.measure(text, site).value)).value ?? text,
  );
  const { data } = caseSchema.safeParse(evaluated);
  if (!data) return evaluated;
  const { regions, materials, boundaries, study } = data;
  return {
    ...data,
    name: undefined,
    parameters: undefined,
    materials: undefined,
    regions: mapValues(regions, (name) => entryAt(materials, [name]) ?? name),
    boundaries: mapValues(boundaries, (boundary) => (typeof boundary === 'string' ? { type: boundary } : boundary)),
    // What is exported or kept changes no figure, but the wave that the fields belong to does.
    study: { ...study, keepSolution: undefined, fields: entryAt(study, ['fields', 'incident']) },
  };
}

function mapValues<Entry>(entries: Record<string, Entry>, map: (entry: Entry) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key, map(entry)]));
}
