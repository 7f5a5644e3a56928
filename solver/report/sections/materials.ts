// What the bodies and the surfaces are made of, with the values that the solver used.
import { materialColour, surfaceAssignment } from '../../case/assignments.ts';
import type { Case } from '../../case/read.ts';
import type { BoundaryEntry, MaterialEntry } from '../../case/schema.ts';
import { STATIC, usesBulkProperties, wavesOf } from '../../case/study-kinds.ts';
import type { Tensor } from '../../maxwell/model.ts';
import { planeTolerance, type MirrorPlane } from '../../mesh/mirror-plane.ts';
import type { Facets, Scene } from '../../results/scene.ts';
import { counted } from '../../studies/amounts.ts';
import { readBoundary } from '../../studies/model/boundaries.ts';
import { readMaterials } from '../../studies/model/materials.ts';
import { readPlanes } from '../../studies/model/planes.ts';
import { typeOf } from '../../studies/solids/assignments.ts';
import type { Block, Cell, Section } from '../model.ts';
import { complexNumber, hertz, listNames, significant } from '../wording.ts';
import { bulkTable } from './bulk.ts';
import { bodiesMadeOf, groupName } from './groups.ts';
import { bandEnds, type ReportedRun } from './subject.ts';

const CONDITIONS: Record<Extract<BoundaryEntry, object>['type'], [name: string, meaning: string]> = {
  pec: ['Metal (PEC)', 'Perfect electric conductor'],
  pmc: ['Magnetic wall (PMC)', 'Perfect magnetic conductor'],
  open: ['Open', 'Fields pass freely'],
  absorbing: ['Absorbing wall', 'Matched to the medium beside it'],
  impedance: ['Surface impedance', 'Opaque'],
  sheet: ['Resistive sheet', 'Penetrable'],
  conductor: ['Conductor', 'Opaque'],
  coated: ['Coated metal', 'Opaque'],
};

export function materialsSection(run: ReportedRun, frequencies: number[]): Section {
  const { study } = run.given.file;
  const ends = bandEnds(frequencies).length > 0 ? bandEnds(frequencies) : [STATIC];
  const hasFields = !usesBulkProperties(study.type) || wavesOf(study) !== undefined;
  const blocks = [
    ...(usesBulkProperties(study.type) ? [bulkTable(run.given)] : []),
    ...(hasFields ? [materialsTable(run, ends), boundariesTable(run, ends)] : []),
  ];
  return {
    heading: hasFields ? 'Materials and boundaries' : 'Materials',
    blocks: blocks.filter((block) => block !== undefined),
  };
}

function materialsTable({ given }: ReportedRun, ends: number[]): Block | undefined {
  const { file } = given;
  if (Object.keys(file.regions).length === 0) return undefined;
  const bodiesOf = (name: string): string => bodiesMadeOf(file, name);
  const rows = readMaterials(given, ends).map((material): Cell[] => [
    { text: material.name, colour: materialColour(file, material.name) },
    bodiesOf(material.name),
    describeLaw(file.materials[material.name]),
    ...(['epsilon', 'mu'] as const).map((property) => overBand(ends, (f) => describeTensor(material.at(f)[property]))),
  ]);
  if (bodiesOf('pec')) {
    const [text, meaning] = CONDITIONS.pec;
    rows.push([{ text, colour: materialColour(file, 'pec') }, bodiesOf('pec'), meaning, '–', '–']);
  }
  return {
    kind: 'table',
    caption: `Materials. The relative ε and μ ${ends[0] === STATIC ? 'are those at zero frequency' : 'include all losses, as a negative imaginary part'}.`,
    columns: [
      { heading: 'Material', share: 1.15 },
      { heading: 'Bodies' },
      { heading: 'Given as', share: 0.95 },
      { heading: 'Permittivity ε', share: 1.35 },
      { heading: 'Permeability μ', share: 1.35 },
    ],
    rows,
  };

  function describeLaw({
    epsilon,
    mu,
    table,
    lossTangent = 0,
    conductivity = 0,
    matchedLayer,
  }: Partial<MaterialEntry> = {}): string {
    const laws = [epsilon, mu].flatMap((law) => {
      if (typeof law !== 'object') return [];
      if (Array.isArray(law)) return law.length === 3 ? 'Tensor' : [];
      return `${law.type === 'debye' ? 'Debye' : 'Lorentz'}, ${counted(law.poles.length, 'pole')}`;
    });
    if (table) laws.push(`Table, ${counted(table.length, 'row')}`);
    const tangent = given.scope.number(lossTangent, 'number', given.place);
    const siemens = given.scope.number(conductivity, 'conductivity', given.place);
    return [
      ...(laws.length > 0 ? new Set(laws) : ['Constant']),
      ...(tangent ? [`tan δ = ${significant(tangent)}`] : []),
      ...(siemens ? [`σ = ${significant(siemens)} S/m`] : []),
      ...(matchedLayer ? ['Matched layer'] : []),
    ].join('\n');
  }
}

function overBand(ends: number[], describe: (frequency: number) => string): string {
  const texts = ends.map(describe);
  return new Set(texts).size === 1 ? texts[0] : texts.map((text, i) => `${text} at ${hertz(ends[i])}`).join('\n');
}

function describeTensor(tensor: Tensor): string {
  const texts = tensor.map(complexNumber);
  if (texts.every((text, i) => text === (i % 4 === 0 ? texts[0] : '0'))) return texts[0];
  return texts
    .flatMap((text, i) => (text === '0' ? [] : `${'xyz'[Math.floor(i / 3)]}${'xyz'[i % 3]}: ${text}`))
    .join('\n');
}

function boundariesTable({ given, written, mesh: { scene } }: ReportedRun, ends: number[]): Block | undefined {
  const { file, place } = given;
  const isCell = file.study.type === 'periodic';
  const faces = (scene?.surfaces ?? []).flatMap((surface) =>
    scene ? { ...surface, ...surfaceAssignment(file, scene, surface) } : [],
  );
  const rows = new Map<string, { condition: Cell; surfaces: string[] }>();
  const add = (entry: BoundaryEntry, surface: string, colour?: string): void => {
    const boundary = readBoundary(entry, given, place, ends);
    const [text, meaning] = CONDITIONS[boundary.type === 'pec' ? 'pec' : typeOf(entry)];
    const impedance =
      'ohms' in boundary &&
      !boundary.absorbs &&
      ends[0] !== STATIC &&
      overBand(ends, (f) => `Z = ${complexNumber(boundary.ohms(f))} Ω per square`);
    const value = impedance ? `${meaning},${impedance.includes('\n') ? '\n' : ' '}${impedance}` : meaning;
    const condition = colour && boundary.type !== 'open' ? { text, colour } : text;
    rows.set(value, { condition, surfaces: [...(rows.get(value)?.surfaces ?? []), surface] });
  };
  // Meshing the solids adds an open "*" for the faces that the case leaves unnamed.
  const isAdded = file.boundaries['*'] === 'open' && written.file.boundaries['*'] !== 'open';
  const entries = Object.entries(file.boundaries).filter(([key]) => !(isAdded && key === '*'));
  for (const [key, entry] of entries) {
    const colour = faces.find((face) => face.key === key)?.colour;
    // Meshing numbers a group whose own name the study needs for other faces.
    const name = written.file.geometry.solids && !wavesOf(file.study) ? key.replace(/ \(\d+\)$/, '') : key;
    if (colour || key !== '*' || !scene) add(entry, groupName(name, entries.length), colour);
  }
  const unnamed = faces.filter(
    ({ key, bodies }) => (key === undefined || (isAdded && key === '*')) && bodies.length === 1,
  );
  const hollow = unnamed.find(({ enclosesVoid, value }) => enclosesVoid && value === 'pec');
  if (hollow) add({ type: 'pec' }, 'the unnamed walls of voids', hollow.colour);
  const isOpen = unnamed.some((face) => face.value === 'open' && scene && !liesInPlanes(face, scene, given));
  // The other studies say themselves what their outer faces are.
  if (isOpen && !isCell && wavesOf(file.study)) add({ type: 'open' }, 'the unnamed outer faces');
  if (isCell) {
    rows.set('Repeats with the phase of the wave', { condition: 'Periodic', surfaces: ['the sides of the cell'] });
    rows.set('Waves enter and leave freely', { condition: 'Floquet port', surfaces: ['each open end of the cell'] });
  }
  if (rows.size === 0) return undefined;
  return {
    kind: 'table',
    caption: 'Boundary conditions.',
    columns: [
      { heading: 'Condition', share: 1.4 },
      { heading: 'Surfaces', share: 1.7 },
      { heading: 'Value', share: 2.7 },
    ],
    rows: [...rows].map(([value, { condition, surfaces }]) => [condition, listNames(surfaces), value]),
  };
}

/** Whether each facet lies in the ground or in a symmetry plane. */
function liesInPlanes({ points, triangles }: Facets, { bounds }: Scene, given: Case): boolean {
  const [planes, tolerance] = [readPlanes(given), planeTolerance(bounds)];
  const liesIn = (first: number, { axis, at }: MirrorPlane): boolean =>
    triangles
      .subarray(first, first + 3)
      .every((point) => Math.abs(points[3 * point + axis] - at / given.unit.metres) <= tolerance);
  return triangles.every((_, at) => at % 3 > 0 || planes.some((plane) => liesIn(at, plane)));
}
