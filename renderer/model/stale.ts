// Whether a run still answers the present case. Titles, unused definitions and the spelling of values do not count.
import { listPorts } from '../../solver/case/port-list.ts';
import { caseSchema, type CaseDraft, type Value } from '../../solver/case/schema.ts';
import type { Scope, Site } from '../../solver/case/scope.ts';
import { isWaveStudy, usesBulkProperties } from '../../solver/case/study-kinds.ts';
import { isBare, KINDS, samePowers, tidy, withPowers } from '../../solver/case/units.ts';
import { entryAt, isBranch, setEntry } from './case.ts';
import { coatingsOf, withoutBulk } from './materials.ts';
import { namedKeys } from './named.ts';
import { CURVE_VARIABLE, mapExpressions, mapNames } from './parameters.ts';
import { renameSolid } from './solids/edits.ts';
import { solidsOf } from './solids/list.ts';
import { outcomeOf, scopeOf } from './values.ts';

/** Where curves are compared. No two formulas that a user writes agree at all of these by chance. */
const CURVE_SAMPLES = [0, 0.0137, 0.1913, 0.3719, 0.5477, 0.7321, 0.9871, 1];

const MESHED_KEYS = ['frequencies', 'near', 'lattice', 'addAir', 'airRadius'];

/** Cases are never changed in place, so each is reduced once. */
const essences = new WeakMap<CaseDraft, { ofRun: string; ofMesh: string }>();

function reduced(draft: CaseDraft): { ofRun: string; ofMesh: string } {
  const known = essences.get(draft);
  if (known) return known;
  const essence = essenceOf(draft);
  const ports = listPorts(draft).map(({ kind, key }) => `${kind} ${key}`);
  const ofMesh = {
    ...essence,
    study: [
      isWaveStudy(draft.study?.type) || draft.study?.type,
      ...MESHED_KEYS.map((key) => entryAt(essence, ['study', key])),
      entryAt(essence, ['study', 'losses', 'frequency']),
      [...new Set(namedKeys(draft).flatMap(({ keys }) => keys))].sort(),
    ],
    probes: [],
    ports: ports.sort(),
    elements: [],
  };
  const trial = atTrialPoint(draft);
  const ofRun = [essenceOf(withoutNames(trial)), designOf(draft, trial)];
  essences.set(draft, { ofRun: canonicalText(ofRun), ofMesh: canonicalText(ofMesh) });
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

/** What its solids, its ports, its probes and the entries of its study are called changes no figure of a run. */
function withoutNames(draft: CaseDraft): CaseDraft {
  const copy = structuredClone(draft);
  solidsOf(copy).forEach((solid, index) => renameSolid(copy, solid, `*${index}`));
  for (const { entry } of listPorts(copy)) delete entry.name;
  for (const entry of [copy.probes, ...Object.values<unknown>(copy.study ?? {})].flat())
    if (isBranch(entry)) setEntry(entry, ['name'], undefined);
  return copy;
}

/** A length comes in the case's unit, as a bare number is. */
function valueOf(text: string, isCurve: boolean, scope: Scope, site: Site): Value {
  if (isCurve) return CURVE_SAMPLES.map((t) => scope.number(text, 'length', site, { [CURVE_VARIABLE]: t })).join();
  const { value, powers } = scope.measure(text, site);
  return tidy(samePowers(powers, KINDS.length.powers) ? value / scope.metres : value);
}

/**
 * The parameters that a design varies get values of their own kind that no user writes. What depends on them then differs
 * from what does not, and applying one of its points leaves the run fresh.
 */
function atTrialPoint(draft: CaseDraft): CaseDraft {
  const varied = Object.keys(entryAt(draft, ['design', 'vary']) ?? {});
  const trials = varied.sort().flatMap((name, i) => {
    const [own, size] = [
      outcomeOf(scopeOf(draft), (scope, site) => scope.measure(name, site)).value,
      1.2347 + 0.0713 * i,
    ];
    return own ? [[name, isBare(own) ? size : `${size} ${withPowers(own.powers)}`] as const] : [];
  });
  return { ...draft, parameters: { ...draft.parameters, ...Object.fromEntries(trials) } };
}

/** Its ranges follow the case's own values, and its constraints hold at every point. */
function designOf(draft: CaseDraft, trial: CaseDraft): unknown {
  if (!draft.design) return undefined;
  const [own, atTrial] = [draft, trial].map((each) => ({ ...evaluate(each).design }));
  setEntry(own, ['constraints'], undefined);
  return [caseSchema.shape.design.safeParse(own).data ?? own, entryAt(atTrial, ['constraints'])];
}

function evaluate(draft: CaseDraft): CaseDraft {
  const scope = scopeOf(draft);
  const read = (text: string, isCurve = false): Value | undefined =>
    outcomeOf(scope, (own, site) => valueOf(text, isCurve, own, site)).value;
  // An expression of the place has no one value, but it follows its parameters.
  const filled = (name: string): string => (Object.hasOwn(draft.parameters ?? {}, name) ? `(${read(name)})` : name);
  return mapExpressions(
    // Derivatives are only added to the results, and their names are no values.
    { ...draft, setAside: undefined, study: withoutDerivatives(draft.study) },
    (text, variables) => read(text, variables.includes(CURVE_VARIABLE)) ?? mapNames(text, filled),
  );
}

function essenceOf(draft: CaseDraft): object {
  const evaluated = evaluate({ ...draft, design: undefined });
  const { data } = caseSchema.safeParse(evaluated);
  if (!data) return evaluated;
  const { geometry, regions, boundaries, study, ports = [], elements = [], probes = [] } = data;
  const materials = usesBulkProperties(study.type) ? data.materials : mapValues(data.materials, withoutBulk);
  for (const layer of coatingsOf(data).flatMap(([, layers]) => layers))
    layer.material = canonicalText(entryAt(materials, [layer.material]) ?? layer.material);
  return {
    ...data,
    name: undefined,
    parameters: undefined,
    materials: undefined,
    geometry: { meshing: { preset: 'normal', sizes: {} }, ...geometry },
    regions: mapValues(regions, (name) => entryAt(materials, [name]) ?? name),
    boundaries: mapValues(boundaries, (boundary) => (typeof boundary === 'string' ? { type: boundary } : boundary)),
    // A port that is driven has no load.
    ports: ports.map((port) => (study.type === 'antenna' ? { ...port, load: undefined } : port)),
    elements,
    probes,
    // What is exported or kept changes no figure, but the wave that the fields belong to does.
    // An array's weights are applied afterwards, and so is imaging.
    study: {
      ...study,
      keepSolution: undefined,
      array: undefined,
      imaging: undefined,
      fields: entryAt(study, ['fields', 'incident']),
    },
  };
}

function withoutDerivatives(study: CaseDraft['study']): CaseDraft['study'] {
  const copy = structuredClone(study);
  if (isBranch(copy)) setEntry(copy, ['derivatives'], undefined);
  return copy;
}

function mapValues<Entry>(entries: Record<string, Entry>, map: (entry: Entry) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key, map(entry)]));
}
