// The solids that the mesh was made of, as the case gives them.
import type { Case } from '../../case/read.ts';
import type { Value } from '../../case/schema.ts';
import type { SolidEntry } from '../../case/schemas/geometry.ts';
import { counted } from '../../studies/amounts.ts';
import { readSizes } from '../../studies/solids/mesh-request.ts';
import type { Block, Section } from '../model.ts';
import { capitalised, lengthUnit, significant } from '../wording.ts';
import type { ReportedRun } from './subject.ts';

/** Lists that are too long to print, with what their entries are. */
const COUNTED: Partial<Record<string, string>> = { profile: 'piece', sections: 'section' };

export function solidsSection({ written, given, summary }: ReportedRun): Section {
  const { solids } = written.file.geometry;
  const blocks = solids && [
    solidsTable(written, solids),
    ...parametersTable(written),
    ...(given.file.study.type === 'section' || summary.method === 'spectral' ? [] : [meshing(written, given)]),
  ];
  return { heading: 'Solids', blocks: blocks ?? [] };
}

function solidsTable(written: Case, solids: SolidEntry[]): Block {
  return {
    kind: 'table',
    caption: `The solids, in the order in which they are built. Bare lengths are in ${lengthUnit(written.unit.name)}, and angles in degrees.`,
    columns: [{ heading: 'Name' }, { heading: 'Kind' }, { heading: 'Dimensions', share: 3.5 }],
    rows: solids.map(({ name, type, transforms, ...rest }) => [
      name,
      capitalised(type),
      [
        describeKeys({ ...rest, coating: undefined }).join('; '),
        ...transforms.map(({ type: step, ...keys }) => `then ${inWords(step)}: ${describeKeys(keys).join('; ')}`),
      ].join('\n'),
    ]),
  };
}

function describeKeys(keys: object): string[] {
  return Object.entries(keys as Record<string, Value | boolean | Value[] | undefined>).flatMap(([key, value]) => {
    if (value === undefined || value === false) return [];
    if (value === true) return inWords(key);
    if (!Array.isArray(value)) return `${inWords(key)} = ${printed(value)}`;
    const entry = COUNTED[key];
    if (entry) return `${key}: ${counted(value.length, entry)}`;
    return key === 'of' ? `of ${value.join(', ')}` : `${inWords(key)} = (${value.map(printed).join(', ')})`;
  });
}

/** An expression stays as it was written. */
function printed(value: Value): string {
  return typeof value === 'number' ? `${value}`.replace('-', '−') : `${value}`;
}

function inWords(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function parametersTable({ file }: Case): Block[] {
  const rows = Object.entries(file.parameters).map(([name, value]) => [name, String(value)]);
  const columns = [{ heading: 'Parameter' }, { heading: 'Value', share: 2.5 }];
  return rows.length > 0 ? [{ kind: 'table', caption: 'The parameters, as solved.', columns, rows }] : [];
}

function meshing(written: Case, given: Case): Block {
  const { file, scope, place, unit } = written;
  const length = (metres: number): string => `${significant(metres / unit.metres)} ${lengthUnit(unit.name)}`;
  const { largest, lengths } = readSizes(written);
  const entries: [string, string][] = [['Meshing preset', capitalised(file.geometry.meshing?.preset ?? 'normal')]];
  if (largest !== undefined) entries.push(['Largest element', length(largest)]);
  for (const [key, size] of Object.entries(lengths)) entries.push([`Elements of ${key}`, `At most ${length(size)}`]);
  for (const { name, coating } of file.geometry.solids ?? []) {
    if (!coating) continue;
    const layers = coating.layers.map(
      ({ material, thickness }) => `${length(scope.positive(thickness, 'length', place))} of ${material}`,
    );
    const isVolume = Object.keys(given.file.regions).some(
      (key) => key.replace(/(\[\d+\])*\.coat\d+$/, '.') === `${name}.`,
    );
    entries.push([
      `Coating of ${name}`,
      `${layers.join(', then ')}, as ${isVolume ? 'volume elements' : 'a surface impedance'}`,
    ]);
  }
  return { kind: 'facts', entries };
}
