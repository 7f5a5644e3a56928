// STEP files (ISO 10303-21): their unit, and a copy that can lead Gmsh to no other file.
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import type { Exchange } from './exchange.ts';

const PREFIXES: Record<string, number> = {
  $: 1,
  '.KILO.': 1e3,
  '.HECTO.': 100,
  '.DECA.': 10,
  '.DECI.': 0.1,
  '.CENTI.': 0.01,
  '.MILLI.': 1e-3,
  '.MICRO.': 1e-6,
  '.NANO.': 1e-9,
};

/** A comment, or a string, in which a quote is doubled. The matcher's stack grows with each of those. */
const INERT = /\/\*[^]*?(?:\*\/|$)|(?:'[^']*'){1,10000}/g;
const CONVERSION = /(CONVERSION_BASED_UNIT\('[^']*',)(#\d+)/;
const FILE_REFERENCE =
  /\b(?:DOCUMENT_FILE|APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT|DOCUMENT)\s*\(\s*'([^']*\.(?:stp|step|p21|stpz))'/i;
const SOLID = /\b(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\(/;

/** Thousands of entities may name one unit, so only this much of it is read. */
const LONGEST_UNIT = 2000;

/** The text of each entity, by its "#number". */
type Entities = Map<string, string>;

export function isStep(text: string): boolean {
  return /^\s*ISO-10303-21\s*;/i.test(text.replace(INERT, ''));
}

export function readStep(original: string): Exchange {
  const external = FILE_REFERENCE.exec(original);
  if (external && /\b(APPLIED_DOCUMENT_REFERENCE|\w+_WITH_ASSOCIATED_DOCUMENTS)\b/i.test(original)) {
    throw new InputError(
      `this STEP assembly keeps its parts in other files, such as ${JSON.stringify(external[1].slice(-60))}, and those ` +
        'are never opened. Export it as one file, or import each part.',
    );
  }
  const statements = statementsOf(original);
  const end = statements.indexOf('END-ISO-10303-21');
  if (end < 0)
    throw new InputError('this STEP file is cut short: it has no END-ISO-10303-21. Export or copy it again.');
  const entities: Entities = new Map();
  for (const statement of statements.slice(0, end)) {
    const name = /^#\d+(?==)/.exec(statement)?.[0];
    if (name) entities.set(name, statement.slice(name.length + 1));
    if (entities.size > LIMITS.stepEntities)
      throw new InputError(
        `this STEP file has more than ${LIMITS.stepEntities} entities. Export only the parts that matter.`,
      );
  }
  const units = modelUnits(entities);
  flattenConversions(entities);
  const header = statements.slice(0, statements.indexOf('ENDSEC') + 1);
  const data = Array.from(entities, ([name, entity]) => `${name}=${entity}`);
  const text = [...header, 'DATA', ...data, 'ENDSEC', statements[end], ''].join(';\n');
  const notices = units.length > 1 ? ['its parts are in several units, and each was converted from its own.'] : [];
  const hasLooseFaces = text.includes('SHELL_BASED_SURFACE_MODEL(');
  return { kind: 'step', text, unit: units[0], hasSolids: SOLID.test(text), hasLooseFaces, notices };
}

/**
 * Without comments or blanks. OpenCASCADE opens the files that an assembly names, so no string keeps a dot or a slash:
 * whatever entity holds it, it is then the name of no file.
 */
function statementsOf(text: string): string[] {
  const harmless = (string: string): string => string.replace(/\n/g, '').replace(/[^\w {}-]/g, '_');
  const plain = text.replace(INERT, (token) => (token.startsWith('/') ? '' : `'${harmless(token.slice(1, -1))}'`));
  // A string that is never closed shows only now.
  return plain.split(';').map((statement) =>
    statement
      .split("'")
      .map((part, index) => (index % 2 === 1 ? harmless(part) : part.replace(/[^!-~]+/g, '').toUpperCase()))
      .join("'"),
  );
}

/** The different length units of the file's geometry, in metres. */
function modelUnits(entities: Entities): number[] {
  const units = new Set<number>();
  for (const entity of entities.values()) {
    const names = /GLOBAL_UNIT_ASSIGNED_CONTEXT\((?:'[^']*',){0,9}\(([^()]*)\)/.exec(entity)?.[1].split(',') ?? [];
    for (const name of names.filter((unit) => isLength(unitText(unit, entities)))) units.add(metresOf(name, entities));
  }
  return [...units];
}

function unitText(name: string, entities: Entities): string {
  return entities.get(name)?.slice(0, LONGEST_UNIT) ?? '';
}

function isLength(entity: string): boolean {
  return /\bLENGTH_UNIT\(|\.METRE\.\)/.test(entity);
}

function metresOf(name: string, entities: Entities, depth = 0): number {
  const entity = unitText(name, entities);
  const prefix = /SI_UNIT\((?:\*,)?([^,(]*),\.METRE\.\)/.exec(entity)?.[1];
  const measure = unitText(CONVERSION.exec(entity)?.[2] ?? '', entities);
  const [, factor, base] = /\(([-+.\dE]+)\)?,(#\d+)\)/.exec(measure) ?? [];
  const metres = prefix
    ? PREFIXES[prefix]
    : base && depth < 8
      ? Number(factor) * metresOf(base, entities, depth + 1)
      : 0;
  if (metres > 1 / LIMITS.coordinate && metres < LIMITS.coordinate) return Number(metres.toPrecision(14));
  throw new InputError(
    `the length unit ${name.slice(0, 20)} of this STEP file has no size. Export it again in millimetres.`,
  );
}

/** OpenCASCADE takes a unit that is defined by another, such as a foot of 12 inches, for a millimetre. */
function flattenConversions(entities: Entities): void {
  const converted = [...entities].filter(([, entity]) => CONVERSION.test(entity) && isLength(entity));
  let last = [...entities.keys()].reduce((highest, name) => Math.max(highest, Number(name.slice(1))), 0);
  for (const [name, entity] of converted) {
    const [millimetre, measure] = [`#${++last}`, `#${++last}`];
    const size = (1e3 * metresOf(name, entities)).toExponential(13).toUpperCase();
    entities.set(millimetre, '(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))');
    entities.set(measure, `LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${size}),${millimetre})`);
    entities.set(name, entity.replace(CONVERSION, `$1${measure}`));
  }
}
