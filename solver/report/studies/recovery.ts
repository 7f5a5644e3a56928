// What a `shape-recovery` study found, and how it got there.
import type { RecoveryEntry } from '../../case/schemas/recovery.ts';
import { cross, minus, norm, plus, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import { fullRange } from '../../results/levels.ts';
import type { Table } from '../../results/results.ts';
import { rowsOf, type Row } from '../../results/rows.ts';
import {
  degreeOfIterate,
  FIT_TABLE,
  iteratesOf,
  RECOVERED_MESH,
  RECOVERY_TABLE,
  surfaceOf,
  type Surface,
} from '../../results/tables/recovery.ts';
import { percent } from '../../studies/amounts.ts';
import { FIGURE_WIDTH, type Block, type BlockOf } from '../model.ts';
import { evolutionPicture } from '../picture/evolution.ts';
import { fieldPicture } from '../picture/field.ts';
import { distinctValues, hasColumn } from '../plots/cut.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { hertz, lengthUnit, significant, spreadOver, whole, withoutFolders } from '../wording.ts';
import { studySection } from './study-section.ts';

const CONVENTIONS = [
  'The body is taken to be one smooth, perfect conductor. Of the shapes that fit the data, a smooth one near the first guess is found.',
  'The misfit is the root mean square of the difference between the complex amplitudes and the data, as a share of that of the data at each frequency.',
  'The frequencies come in from the lowest up, so the misfit may rise where one is added. The iteration ends once it is down to the noise.',
  'The time factor is exp(+jωt), and phases refer to the origin of the model. VH is receive V, send H.',
];
const [MOST_PICTURES, MOST_ROWS] = [8, 40];
const SUBJECT = 'Shape recovery report';

export function recoveryReport(run: ReportedRun): StudyReport {
  const { given, tables } = run;
  const [iterates, fit] = [iteratesOf(tables), tables.find(({ name }) => name === FIT_TABLE)];
  const last = iterates.at(-1);
  if (!last || !fit) {
    const picture: Block = { kind: 'text', text: 'This run has no shape yet.' };
    return { subject: SUBJECT, frequencies: [], headline: [], sections: [], model: { picture, sections: [] } };
  }
  const history = tables.filter(({ name }) => name === RECOVERY_TABLE).flatMap(rowsOf);
  const [surface, frequencies] = [surfaceOf(last), [...distinctValues(fit, 'frequency_hz')]];
  const [length, toward] = [{ ...given.unit, name: lengthUnit(given.unit.name) }, viewOf(surface)];
  const { min, max } = boundingBox({ coordinates: surface.field.points });
  const sides = minus(max, min).map((side) => significant(side / length.metres, 3));
  const radii = Float32Array.from(surface.radii, (radius) => radius / length.metres);
  const levels = { values: radii, typical: radii, unit: length.name, size: length.metres, range: fullRange(radii) };
  const panels = [toward, times(toward, -1)].map((side) => ({ field: surface.field, levels, toward: side }));
  const picture: Block = {
    kind: 'figure',
    svg: fieldPicture(panels, FIGURE_WIDTH, length),
    caption: 'The recovered shape from two opposite sides, coloured by the distance from its centre.',
  };
  const shapes = spreadOver(iterates, MOST_PICTURES).map((iterate) => ({
    field: surfaceOf(iterate).field,
    label: `${iterate.iteration === 0 ? 'First guess' : `Iteration ${iterate.iteration}`}: ${percent(iterate.misfit)}`,
  }));
  const evolution: Block = {
    kind: 'figure',
    svg: evolutionPicture(shapes, toward, FIGURE_WIDTH),
    caption:
      'The shape as it evolves, with its misfit. All are at one scale, and seen as on the left of the first figure.',
  };
  const entries: BlockOf<'facts'>['entries'] = [
    ...dataFacts(run, fit),
    ['Degree of the shape', whole(degreeOfIterate(last))],
    ['Mesh of the shape', `${RECOVERED_MESH}, in ${length.name}`],
  ];
  return {
    subject: SUBJECT,
    frequencies,
    headline: [
      { label: 'Misfit', value: percent(last.misfit), detail: `for a noise of ${percent(history[0].noise)}` },
      { label: 'Iterations', value: whole(last.iteration), detail: `from a misfit of ${percent(history[0].misfit)}` },
      { label: `Size (${length.name})`, value: sides.join(' × '), detail: 'along x, y and z' },
    ],
    sections: [
      studySection(run, frequencies, entries, CONVENTIONS),
      { heading: 'Evolution', blocks: [evolution, historyTable(history)] },
    ],
    model: { picture, sections: [] },
  };
}

/** Obliquely onto the point nearest to the centre, so that a dent shows in the outline. */
function viewOf({ field: { points }, radii, centre }: Surface): Vector {
  const [nearest, farthest] = [-1, 1].map((sign) => {
    const point = radii.reduce((best, radius, i) => (sign * radius > sign * radii[best] ? i : best), 0);
    return unit(minus(vectorAt(points, point), centre));
  });
  const across = cross(nearest, farthest);
  return norm(across) > 0.1 ? unit(plus(times(nearest, 0.5), unit(across))) : unit([2, 1.4, 1.2]);
}

function dataFacts({ given }: ReportedRun, fit: Table): BlockOf<'facts'>['entries'] {
  const [rows, isBistatic] = [rowsOf(fit), hasColumn(fit, 'incident_phi_deg')];
  const count = (prefix: string): string =>
    whole(new Set(rows.map((row) => `${row[`${prefix}theta_deg`]} ${row[`${prefix}phi_deg`]}`)).size);
  const pairs = fit.columns.filter(({ key }) => key.endsWith('_fit_dbsm')).map(({ key }) => key.slice(0, 2));
  const name = (given.file.study as RecoveryEntry).data?.split('/').at(-1) ?? '';
  return [
    ['Data', `${withoutFolders(name)}, ${whole(rows.length)} rows`],
    ['Directions', isBistatic ? `${count('incident_')} incident, ${count('')} observed` : `${count('')} monostatic`],
    ['Polarisations', pairs.join(', ').toUpperCase()],
  ];
}

function historyTable(history: Row[]): Block {
  return {
    kind: 'table',
    caption: 'The iterations. The first may only move and scale the guess.',
    columns: ['Iteration', 'Frequencies up to', 'Degree of the solver', 'Misfit'].map((heading, i) => ({
      heading,
      numeric: i > 0,
    })),
    rows: spreadOver(history, MOST_ROWS).map((row) => [
      whole(row.iteration),
      hertz(row.highest_frequency_hz),
      whole(row.solver_degree),
      percent(row.misfit),
    ]),
  };
}
