// One frequency of a `section` study: the echo widths, the probes and the near field.
import { cornersOf, spanOf, type Pair } from '../../cad/solids/plane.ts';
import { columnRange } from '../../linalg/dense/columns.ts';
import { entryOf } from '../../linalg/dense/matrix.ts';
import { magnitude, type Complex } from '../../math/complex.ts';
import { DEGREE, SPEED_OF_LIGHT, VACUUM_IMPEDANCE } from '../../math/constants.ts';
import { vectorAt } from '../../math/vector.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { FLOOR_DB } from '../../results/columns.ts';
import type { Field, Quantity, Results, Table } from '../../results/results.ts';
import { tableWith } from '../../results/rows.ts';
import { ECHO_WIDTH_TABLE, MONOSTATIC_WIDTH_TABLE, NEAR_FIELD_TABLE } from '../../results/tables/section.ts';
import type { Scattering, SectionSolver } from '../../section/method.ts';
import { POLARISATIONS } from '../../section/model.ts';
import { farField, type Sources } from '../../section/sources.ts';
import { gridCells } from '../far-field/far-field.ts';
import { probeTable, quantityKeys, valuesAt } from '../probes.ts';
import type { Drawing } from './drawing.ts';
import { inPlane, inSpace } from './plane.ts';
import type { SectionSettings } from './settings.ts';

const WIDTH_KEYS = ['tm_dbm', 'te_dbm', 'tm_phase_deg', 'te_phase_deg'];
/** The near field's square is this many times as wide as the section, with so many points along a side. */
const NEAR = { width: 2, perWavelength: 16, least: 121, most: 321 };
const BYTES_PER_POINT = 1500;

/** The bistatic radars come first, and no direction comes twice. */
export function radarsOf({ incident, monostatic }: SectionSettings): number[] {
  return [...new Set([...incident, ...monostatic])];
}

export async function sectionResults(
  solver: SectionSolver,
  drawing: Drawing,
  settings: SectionSettings,
  frequency: number,
  job: Job,
): Promise<Results> {
  const both: Scattering[] = [];
  for (const [i, polarisation] of POLARISATIONS.entries())
    both.push(await solver.solve(frequency, polarisation, portion(job, i / 2, (i + 1) / 2)));
  const { probes, fields } = settings;
  const probed = probes.flatMap(({ points }) => points.map((point) => inPlane(drawing.plane, point)));
  const near = fields ? [nearField(both, drawing, frequency)] : [];
  const slower = both.reduce((a, b) => (b.steps > a.steps ? b : a));
  return {
    tables: [
      ...widthTables(
        both.map(({ sources }) => sources),
        settings,
        frequency,
      ),
      ...near.map((field) => nearTable(field, drawing, frequency)),
      ...(probes.length > 0
        ? [probeTable(probes, [{ coordinates: { frequency_hz: frequency }, quantities: axialFields(both, probed) }])]
        : []),
    ],
    fields: near,
    residual: Math.max(...both.map(({ residual }) => residual)),
    iterations: slower.steps,
    history: slower.history,
  };
}

function widthTables(both: Sources[], settings: SectionSettings, frequency: number): Table[] {
  const { incident, observers, monostatic } = settings;
  const columns = new Map(radarsOf(settings).map((angle, column) => [angle, column]));
  const towards = (angles: number[], first: number, count: number): ReturnType<typeof farField>[] =>
    both.map((own) =>
      farField(
        { ...own, strengths: columnRange(own.strengths, first, count) },
        angles.map((angle) => angle * DEGREE),
      ),
    );
  const around = incident.length > 0 ? towards(observers, 0, incident.length) : [];
  const bistatic = incident.flatMap((radar, j) =>
    observers.flatMap((observer, i) => [
      frequency,
      radar,
      observer,
      ...widthsOf(around.map((own) => entryOf(own, i, j))),
    ]),
  );
  const back = monostatic.map((radar) =>
    widthsOf(towards([radar], columns.get(radar) ?? 0, 1).map((own) => entryOf(own, 0, 0))),
  );
  const [isIncident, isObserver] = [new Set(incident), new Set(observers)];
  const others = monostatic.flatMap((radar, i) =>
    isIncident.has(radar) && isObserver.has(radar) ? [] : [frequency, radar, radar, ...back[i]],
  );
  const tableOf = (name: string, angles: string[], values: number[]): Table =>
    tableWith(name, ['frequency_hz', ...angles, ...WIDTH_KEYS], values);
  return [
    tableOf(ECHO_WIDTH_TABLE, ['incident_phi_deg', 'phi_deg'], bistatic.concat(others)),
    ...(back.length > 0
      ? [
          tableOf(
            MONOSTATIC_WIDTH_TABLE,
            ['phi_deg'],
            back.flatMap((own, i) => [frequency, monostatic[i], ...own]),
          ),
        ]
      : []),
  ];
}

function widthsOf(amplitudes: Complex[]): number[] {
  return [
    ...amplitudes.map((own) => Math.max(FLOOR_DB, 10 * Math.log10(2 * Math.PI * magnitude(own) ** 2))),
    ...amplitudes.map(({ re, im }) => Math.atan2(im, re) / DEGREE),
  ];
}

/** The total fields along the axis, under a wave of 1 V/m. */
function axialFields([tm, te]: Scattering[], points: Pair[]): Quantity[] {
  const quantity = (name: string, unit: string, field: Complex[], factor: number): Quantity => ({
    ...{ name, unit, components: 1 },
    values: Float64Array.from(field.flatMap(({ re, im }) => [factor * re, factor * im])),
  });
  return [
    quantity('E_tm', 'V/m', tm.fieldAt(points), 1),
    quantity('H_te', 'A/m', te.fieldAt(points), 1 / VACUUM_IMPEDANCE),
  ];
}

/** The memory that the near field takes on its way to the files. */
export function nearFieldBytes(drawing: Drawing, frequency: number): number {
  return BYTES_PER_POINT * nearSquare(drawing, frequency).side ** 2;
}

function nearSquare({ pieces }: Drawing, frequency: number): { corners: Pair[]; width: number; side: number } {
  const corners = cornersOf(pieces.flatMap(({ curve }) => curve));
  const width = NEAR.width * spanOf(corners);
  const side = Math.min(
    NEAR.most,
    Math.max(NEAR.least, Math.ceil((NEAR.perWavelength * width * frequency) / SPEED_OF_LIGHT)),
  );
  return { corners, width, side };
}

function nearField(both: Scattering[], drawing: Drawing, frequency: number): Field {
  const [{ plane }, { corners, width, side }] = [drawing, nearSquare(drawing, frequency)];
  const along = (axis: number, step: number): number =>
    (corners[0][axis] + corners[1][axis]) / 2 + width * (step / (side - 1) - 0.5);
  const points = Array.from({ length: side * side }, (_, i): Pair => [
    along(0, Math.floor(i / side)),
    along(1, i % side),
  ]);
  return {
    name: 'fields',
    points: Float64Array.from(points.flatMap((point) => inSpace(plane, point))),
    verticesPerCell: 3,
    cells: gridCells(side, side),
    quantities: axialFields(both, points),
  };
}

function nearTable({ points, quantities }: Field, { plane }: Drawing, frequency: number): Table {
  const rows = Array.from({ length: points.length / 3 }, (_, i) => [
    frequency,
    ...inPlane(plane, vectorAt(points, i)),
    ...quantities.flatMap((quantity) => valuesAt(quantity, i)),
  ]);
  const keys = ['frequency_hz', 'u_m', 'v_m', ...quantities.flatMap(quantityKeys)];
  return tableWith(NEAR_FIELD_TABLE, keys, rows);
}
