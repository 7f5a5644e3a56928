// Whether a run still answers the present case. Titles, unused definitions and the spelling of values do not count.
import { caseSchema, type CaseDraft } from '../../solver/case/schema.ts';
import { tidy } from '../../solver/case/units.ts';
import { entryAt, isBranch } from './case.ts';
import { mapExpressions } from './parameters.ts';
import { outcomeOf, scopeOf } from './values.ts';

/** Cases are never changed in place, so each is reduced once. */
const essences = new WeakMap<CaseDraft, { ofRun: string; ofMesh: string }>();

function reduced(draft: CaseDraft): { ofRun: string; ofMesh: string } {
  const known = essences.get(draft);
  if (known) return known;
  const essence = essenceOf(draft);
  const ofMesh = { ...essence, study: entryAt(essence, ['study', 'frequencies']) };
  essences.set(draft, { ofRun: canonicalText(essence), ofMesh: canonicalText(ofMesh) });
  return reduced(draft);
}

export function isStale(solved: CaseDraft, present: CaseDraft): boolean {
  return reduced(solved).ofRun !== reduced(present).ofRun;
}

/** Whether two cases with solids have the same mesh. The directions of the study play no part in it. */
export function meshesAlike(a: CaseDraft, b: CaseDraft): boolean {
  return reduced(a).ofMesh === reduced(b).ofMesh;
}

/** JSON in which the order of the keys plays no part. */
export function canonicalText(data: unknown): string {
  return JSON.stringify(data, (_, entry: unknown) =>
    isBranch(entry) && !Array.isArray(entry)
      ? Object.fromEntries(Object.entries(entry).sort(([a], [b]) => (a < b ? -1 : 1)))
      : entry,
  );
}

function essenceOf(draft: CaseDraft): object {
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
