// The solids that the mesh was made of, with their dimensions worked out.
import type { Case } from '../../case/read.ts';
import type { Value } from '../../case/schema.ts';
import type { SolidEntry } from '../../case/schemas/geometry.ts';
import { counted } from '../../studies/amounts.ts';
import type { Block, Section } from '../model.ts';
import { capitalised, lengthUnit, significant, unitInWords } from '../wording.ts';
import type { ReportedRun } from './subject.ts';
import { workedOut } from './values.ts';

const KIND_NAMES: Partial<Record<SolidEntry['type'], string>> = {
  subtract: 'Difference',
  intersect: 'Intersection',
  import: 'Imported',
};
/** Lists that are too long to print, in words. */
const COUNTED: Partial<Record<string, (count: number) => string>> = {
  profile: (count) => `a profile of ${counted(count, 'piece')}`,
  sections: (count) => counted(count, 'section'),
};
/** Keys that hold a word and no expression, and points that go without saying while they are the origin. */
const WORDS = ['plane', 'file', 'units'];
const USUALLY_ZERO = ['origin', 'about'];
/** A number, with a unit at most. */
const PLAIN = /^[-+]?[\d.]+(?:e[-+]?\d+)?\s*[a-z]*$/i;
/** More parameters than this are set side by side, unless a value is longer than this. */
const ONE_COLUMN = { rows: 3, letters: 32 };

export function solidsSection({ written, given, summary }: ReportedRun): Section {
  const { solids } = written.file.geometry;
  const isMeshed = given.file.study.type !== 'section' && summary.method !== 'spectral';
  const blocks = solids && [solidsTable(written, solids, isMeshed ? given : undefined), ...parametersTable(written)];
  return { heading: 'Solids', blocks: blocks ?? [] };
}

function solidsTable(written: Case, solids: SolidEntry[], meshed?: Case): Block {
  const describe = (keys: object): string => describeKeys(written, keys).join('; ');
  return {
    kind: 'table',
    caption: `The solids, in the order in which they are built. Bare lengths are in ${unitInWords(written.unit.name)}, and angles in degrees.`,
    columns: [{ heading: 'Name' }, { heading: 'Kind', share: 0.8 }, { heading: 'Dimensions', share: 4 }],
    rows: solids.map(({ name, type, transforms, coating, ...rest }) => [
      name,
      KIND_NAMES[type] ?? capitalised(type),
      [
        'of' in rest ? describeOperands(type, rest.of) : describe(rest),
        ...transforms.map(({ type: step, ...keys }) => `then ${inWords(step)}: ${describe(keys)}`),
        ...(coating ? [describeCoating(written, coating) + (meshed ? modelOfCoating(meshed, name) : '')] : []),
      ].join('\n'),
    ]),
  };
}

function describeKeys(written: Case, keys: object): string[] {
  return Object.entries(keys as Record<string, Value | boolean | Value[] | undefined>).flatMap(([key, value]) => {
    if (value === undefined || value === false) return [];
    if (value === true) return key === 'keep' ? 'the original is kept' : inWords(key);
    if (!Array.isArray(value)) return `${inWords(key)} = ${WORDS.includes(key) ? value : workedOut(written, value)}`;
    if (USUALLY_ZERO.includes(key) && value.every((part) => part === 0)) return [];
    return (
      COUNTED[key]?.(value.length) ?? `${inWords(key)} = (${value.map((part) => workedOut(written, part)).join(', ')})`
    );
  });
}

function describeOperands(type: SolidEntry['type'], [first, ...others]: string[]): string {
  return type === 'subtract' ? `${first} without ${others.join(', ')}` : `of ${[first, ...others].join(', ')}`;
}

function describeCoating(written: Case, { layers }: NonNullable<SolidEntry['coating']>): string {
  const { scope, place, unit } = written;
  const texts = layers.map(({ material, thickness }) => {
    const length = scope.positive(thickness, 'length', place) / unit.metres;
    return `${significant(length)} ${lengthUnit(unit.name)} of ${material}`;
  });
  return `coated with ${texts.join(', then ')}`;
}

function modelOfCoating({ file }: Case, solid: string): string {
  const isVolume = Object.keys(file.regions).some((key) => key.replace(/(\[\d+\])*\.coat\d+$/, '.') === `${solid}.`);
  return `, as ${isVolume ? 'volume elements' : 'a surface impedance'}`;
}

function inWords(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function parametersTable(written: Case): Block[] {
  const pairs = Object.entries(written.file.parameters).map(([name, value]) => {
    const text = workedOut(written, value);
    return [name, PLAIN.test(`${value}`) || text === value ? text : `${text}, from ${value}`];
  });
  if (pairs.length === 0) return [];
  const pair = [{ heading: 'Parameter' }, { heading: 'Value', share: 1.9 }];
  const isSplit = pairs.length > ONE_COLUMN.rows && pairs.every(([, text]) => text.length <= ONE_COLUMN.letters);
  const half = Math.ceil(pairs.length / 2);
  const rows = isSplit ? pairs.slice(0, half).map((left, i) => [...left, ...(pairs[half + i] ?? ['', ''])]) : pairs;
  const columns = isSplit ? [...pair, ...pair] : [pair[0], { ...pair[1], share: 4.8 }];
  return [{ kind: 'table', caption: 'The parameters, as solved.', columns, rows }];
}
