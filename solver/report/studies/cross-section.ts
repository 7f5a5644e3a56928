// What a `section` study cut, what that is made of, and its echo widths.
import { readFileSync } from 'node:fs';
import type { MaterialEntry } from '../../case/schema.ts';
import { InputError } from '../../errors.ts';
import { rowsOf, type Row } from '../../results/rows.ts';
import { ECHO_WIDTH_TABLE, MONOSTATIC_WIDTH_TABLE, OUTLINE_FILE } from '../../results/section.ts';
import { POLARISATIONS } from '../../section/model.ts';
import { PLANES, type Drawing } from '../../studies/section/drawing.ts';
import { readSectionSettings } from '../../studies/section/settings.ts';
import { typeOf } from '../../studies/solid-assignments.ts';
import { FIGURE_WIDTH, type Block, type BlockOf, type Tile } from '../model.ts';
import { colourOfMedium, outlinePicture } from '../picture/outline.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { capitalised, decibels, degrees, describeSweep, hertz, lengthUnit, significant } from '../wording.ts';
import { studySection } from './study-section.ts';

const CONVENTIONS = [
  'The body is taken to go on for ever along the normal of the plane. TM has E along that axis, and TE has H along it.',
  "φ is measured from the plane's first axis towards its second. An incident direction is where the radar stands.",
  'The echo width is 2π|F|², where the scattered field is F exp(−jkr) / √r for a unit wave. dBm is decibels over one metre.',
  'The time factor is exp(+jωt), and phases refer to the origin of the plane.',
];
const SHOWN: (keyof MaterialEntry)[] = ['epsilon', 'mu', 'lossTangent', 'conductivity'];
const SYMBOLS = { epsilon: 'ε', mu: 'μ', lossTangent: 'tan δ', conductivity: 'σ' } as Record<string, string>;

export function crossSectionReport(run: ReportedRun): StudyReport {
  const { given, tables } = run;
  const { frequencies, monostatic, incident, observers, accuracy } = readSectionSettings(given);
  const drawing = readDrawing(run);
  const { axis, at } = drawing.plane;
  const unit = { ...given.unit, name: lengthUnit(given.unit.name) };
  const entries: BlockOf<'facts'>['entries'] = [
    ['Plane', `${PLANES[axis]}, at ${'xyz'[axis]} = ${significant(at / unit.metres)} ${unit.name}`],
  ];
  const directions = {
    'Monostatic directions': monostatic,
    'Bistatic incidence': incident,
    'Bistatic observers': observers,
  };
  for (const [label, angles] of Object.entries(directions))
    if (angles.length > 0) entries.push([label, `φ = ${describeSweep(angles, degrees)}`]);
  entries.push(['Accuracy aimed at', significant(accuracy)]);
  const [kind, name] = incident.length > 0 ? ['bistatic', ECHO_WIDTH_TABLE] : ['monostatic', MONOSTATIC_WIDTH_TABLE];
  const rows = tables.filter((table) => table.name === name).flatMap(rowsOf);
  const picture: Block = {
    kind: 'figure',
    svg: outlinePicture(drawing, FIGURE_WIDTH, unit),
    caption: 'The cross section. Metal is grey, and walls and sheets are heavy lines.',
  };
  return {
    subject: 'Cross section report',
    frequencies,
    headline: rows.length > 0 ? POLARISATIONS.flatMap((polarisation) => tilesOf(rows, kind, polarisation)) : [],
    sections: [studySection(run, frequencies, entries, CONVENTIONS)],
    model: { picture, sections: [{ heading: 'Materials and boundaries', blocks: [partsTable(run, drawing)] }] },
  };
}

function readDrawing({ folder }: ReportedRun): Drawing {
  const path = `${folder}/${OUTLINE_FILE}`;
  try {
    const drawing = JSON.parse(readFileSync(path, 'utf8')) as Drawing;
    if (drawing.pieces.length > 0) return drawing;
  } catch {
    // Whatever is wrong with it, the cure is the same.
  }
  throw new InputError(`${path} is missing or damaged. Restore it, or solve again.`);
}

function tilesOf(rows: Row[], kind: string, polarisation: string): Tile[] {
  const [key, name] = [`${polarisation}_dbm`, polarisation.toUpperCase()];
  const peak = rows.reduce((best, row) => (row[key] > best[key] ? row : best));
  const mean = rows.reduce((sum, row) => sum + 10 ** (row[key] / 10), 0) / rows.length;
  return [
    {
      label: `Peak ${kind} width, ${name}`,
      value: `${decibels(peak[key])} dBm`,
      detail: `at φ = ${degrees(peak.phi_deg)}, ${hertz(peak.frequency_hz)}`,
    },
    {
      label: `Mean ${kind} width, ${name}`,
      value: `${decibels(10 * Math.log10(mean))} dBm`,
      detail: `${significant(mean)} m`,
    },
  ];
}

/** As they are written, since an expression of the place has no one value. */
function partsTable({ given: { file } }: ReportedRun, { materials, walls }: Drawing): Block {
  const printed = (value: unknown): string =>
    typeof value === 'string' ? value : JSON.stringify(value).replaceAll('"', '').replaceAll(',', ', ');
  const lawsOf = (entry: MaterialEntry): string[] => [
    ...SHOWN.filter((key) => entry[key]).map((key) => `${SYMBOLS[key]} = ${printed(entry[key])}`),
    ...(entry.table ? ['From a table'] : []),
    ...Object.entries(entry.where ?? {}).map(([key, value]) => `where ${key} = ${value}`),
  ];
  return {
    kind: 'table',
    caption: 'What the plane meets. A pair [a, b] is a − jb for a material, and a + jb for an impedance.',
    columns: [{ heading: 'Name' }, { heading: 'Kind' }, { heading: 'Definition', share: 3.5 }],
    rows: [
      ...materials.map((name, i) => [
        { text: name, colour: colourOfMedium(i) },
        'Material',
        lawsOf(file.materials[name]).join('\n'),
      ]),
      ...walls.map(({ key, entry }) => [
        key ?? '–',
        typeOf(entry) === 'pec' ? 'Metal' : capitalised(typeOf(entry)),
        Object.entries(typeof entry === 'string' ? {} : entry)
          .flatMap(([own, value]) => (own === 'type' ? [] : `${own} = ${printed(value)}`))
          .join('\n'),
      ]),
    ],
  };
}
