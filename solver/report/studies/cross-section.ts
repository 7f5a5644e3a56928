// What a `section` study cut, what that is made of, and its echo widths.
import type { Case } from '../../case/read.ts';
import type { MaterialEntry } from '../../case/schema.ts';
import { InputError } from '../../errors.ts';
import { rowsOf, type Row } from '../../results/rows.ts';
import { ECHO_WIDTH_TABLE, MONOSTATIC_WIDTH_TABLE, OUTLINE_FILE } from '../../results/tables/section.ts';
import { METAL, POLARISATIONS } from '../../section/model.ts';
import { ALGORITHM_NAMES } from '../../studies/section/algorithm.ts';
import type { Drawing } from '../../studies/section/drawing.ts';
import { keptOutline } from '../../studies/section/kept.ts';
import { PLANES } from '../../studies/section/plane.ts';
import { readSectionSettings } from '../../studies/section/settings.ts';
import { typeOf } from '../../studies/solids/assignments.ts';
import { FIGURE_WIDTH, type Block, type BlockOf, type Tile } from '../model.ts';
import { colourOfMedium, outlinePicture } from '../picture/outline.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { workedOut } from '../sections/values.ts';
import { capitalised, decibels, degrees, describeSweep, hertz, lengthUnit, significant } from '../wording.ts';
import { studySection } from './study-section.ts';

const CONVENTIONS = [
  'The body is taken to go on for ever along the normal of the plane. TM has E along that axis, and TE has H along it.',
  "φ is measured from the plane's first axis towards its second. An incident direction is where the radar stands.",
  'The echo width is 2π|F|², where a unit wave scatters F exp(−jkr) / √r. dBm is decibels over one metre.',
  'The time factor is exp(+jωt), and phases refer to the origin of the plane.',
];
const SHOWN: (keyof MaterialEntry)[] = ['epsilon', 'mu', 'lossTangent', 'conductivity'];
const SYMBOLS = { epsilon: 'ε', mu: 'μ', lossTangent: 'tan δ', conductivity: 'σ' } as Record<string, string>;
const WALL_NAMES: Record<string, string> = { pec: 'Perfect conductor', pmc: 'Perfect magnetic conductor' };

export function crossSectionReport(run: ReportedRun): StudyReport {
  const { given, tables } = run;
  const { frequencies, monostatic, incident, observers, accuracy, algorithm, fields } = readSectionSettings(given);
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
  if (fields) {
    const [[u, v], radar] = [PLANES[axis], incident[0] ?? monostatic[0]];
    entries.push(['Near field', `Under 1 V/m from φ = ${degrees(radar)}; U is ${u} and V is ${v}`]);
  }
  // A notice names any method that "auto" takes in place of the first.
  const noticed = Object.values(ALGORITHM_NAMES).find((own) => run.summary.notices.some((text) => text.includes(own)));
  entries.push(['Method', capitalised(noticed ?? ALGORITHM_NAMES[algorithm === 'auto' ? 'overlap' : algorithm])]);
  entries.push(['Accuracy aimed at', significant(accuracy)]);
  const [kind, name] = incident.length > 0 ? ['bistatic', ECHO_WIDTH_TABLE] : ['monostatic', MONOSTATIC_WIDTH_TABLE];
  const all = tables.filter((table) => table.name === name).flatMap(rowsOf);
  // An angle that comes again a turn later counts once.
  const sampled = new Set(all.map(({ phi_deg }) => phi_deg));
  const rows = all.filter(({ phi_deg }) => !sampled.has(phi_deg - 360));
  const picture: Block = {
    kind: 'figure',
    svg: outlinePicture(drawing, FIGURE_WIDTH, unit),
    caption: `The cross section.${drawing.walls.length > 0 ? ' Walls and sheets are heavy lines.' : ''}`,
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
  const drawing = keptOutline(folder);
  if (drawing) return drawing;
  throw new InputError(`${folder}/${OUTLINE_FILE} is missing or damaged. Restore it, or solve again.`);
}

function tilesOf(rows: Row[], kind: string, polarisation: string): Tile[] {
  const [key, name] = [`${polarisation}_dbm`, polarisation.toUpperCase()];
  const peak = rows.reduce((best, row) => (row[key] > best[key] ? row : best));
  const mean = rows.reduce((sum, row) => sum + 10 ** (row[key] / 10), 0) / rows.length;
  return [
    {
      label: `Peak ${kind}, ${name}`,
      value: `${decibels(peak[key])} dBm`,
      detail: `at φ = ${degrees(peak.phi_deg)}, ${hertz(peak.frequency_hz)}`,
    },
    {
      label: `Mean ${kind}, ${name}`,
      value: `${decibels(10 * Math.log10(mean))} dBm`,
      detail: `${significant(mean)} m`,
    },
  ];
}

/** A pair [a, b] stands for a ∓ jb. */
function printed(given: Case, value: unknown, sign: '−' | '+'): string {
  if (typeof value === 'string' || typeof value === 'number') return workedOut(given, value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value)) {
    const keys = Object.entries(value).map(([key, own]) => `${key} = ${printed(given, own, sign)}`);
    return `(${keys.join(', ')})`;
  }
  const parts = value.map((own) => printed(given, own, sign));
  if (value.length !== 2 || typeof value[0] === 'object') return `[${parts.join(', ')}]`;
  return `${parts[0]} ${sign} j${/^[\d.]+$/.test(parts[1]) ? parts[1] : `(${parts[1]})`}`;
}

/** An expression of the place has no one value, and stays as it is written. */
function partsTable({ given }: ReportedRun, { pieces, materials, walls }: Drawing): Block {
  const { file } = given;
  const lawsOf = (entry: MaterialEntry): string[] => [
    ...SHOWN.filter((key) => entry[key] && !(key === 'mu' && entry.mu === 1)).map(
      (key) => `${SYMBOLS[key]} = ${printed(given, entry[key], '−')}`,
    ),
    ...(entry.table ? ['From a table'] : []),
    ...Object.entries(entry.where ?? {}).map(([key, value]) => `where ${key} = ${value}`),
  ];
  const hasMetal = pieces.some(({ sides }) => sides.includes(METAL));
  const metal = Object.keys(file.regions).filter((key) => file.regions[key] === 'pec');
  const wallRow = ({ key, entry }: Drawing['walls'][number]): string[] => [
    key === '*' ? 'All others' : (key ?? 'Unnamed'),
    'Boundary',
    [
      WALL_NAMES[typeOf(entry)] ?? capitalised(typeOf(entry)),
      ...Object.entries(typeof entry === 'string' ? {} : entry).flatMap(([own, value]) =>
        own === 'type' ? [] : `${own} = ${printed(given, value, '+')}`,
      ),
    ].join('\n'),
  ];
  return {
    kind: 'table',
    caption: 'What the plane meets.',
    columns: [{ heading: 'Name' }, { heading: 'Kind' }, { heading: 'Definition', share: 3.5 }],
    rows: [
      ...materials.map((name, i) => [
        { text: name, colour: colourOfMedium(i) },
        'Material',
        lawsOf(file.materials[name]).join('\n'),
      ]),
      ...(hasMetal
        ? [
            [
              { text: metal.join(', ').replace('*', 'All others') || 'Metal', colour: colourOfMedium(METAL) },
              'Body',
              WALL_NAMES.pec,
            ],
          ]
        : []),
      ...walls.filter(({ key, entry }) => key !== undefined || !hasMetal || typeOf(entry) !== 'pec').map(wallRow),
    ],
  };
}
