// What a vibration study asked for, its modes, and what its loads do.
import { norm, unit, type Vector } from '../../math/vector.ts';
import { alongAxes, rowsOf, type Row } from '../../results/rows.ts';
import { MODES_TABLE } from '../../results/tables/modes.ts';
import { DEFLECTION_TABLE, REACTIONS_TABLE } from '../../results/tables/vibration.ts';
import type { Named } from '../../studies/model/named.ts';
import { readVibrationSettings, type LoadSetting, type VibrationSettings } from '../../studies/vibration/settings.ts';
import type { Block, Tile } from '../model.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { amount, capitalised, describeDirection, listNames, roughPlace } from '../wording.ts';
import { studySection } from './study-section.ts';

const CONVENTIONS = ['Materials are linear and isotropic, displacements are small, and bodies that touch are bonded.'];
const OF_MODES =
  'The modes have no damping, and the loads do not stiffen them. An effective mass is the share of the mass that takes part when the supports are shaken along that axis. A shape is drawn with a largest displacement of 1 mm.';
const OF_LOADS =
  'At a sharp inner corner and at the rim of a support the stress has no limit, so its peak there grows as the mesh is refined. Judge it a wall thickness away.';
const MOST_TILES = 2;
const AXES = ['x', 'y', 'z'];

export function vibrationReport(run: ReportedRun): StudyReport {
  const settings = readVibrationSettings(run.written);
  const [modes, [deflection], reactions] = [MODES_TABLE, DEFLECTION_TABLE, REACTIONS_TABLE].map((wanted) =>
    run.tables.filter(({ name }) => name === wanted).flatMap(rowsOf),
  );
  const { count, supports, loads } = settings;
  const facts = [
    ...supports.map(({ name, where, axes }): [string, string] => [
      capitalised(name),
      `${axes.length === 3 ? 'Clamps' : `Holds ${axes.map((axis) => AXES[axis]).join(' and ')} of`} ${describeFaces(where)}`,
    ]),
    ...loads.map((load): [string, string] => [capitalised(load.name), describeLoad(load)]),
  ];
  const conventions = [...CONVENTIONS, ...(count > 0 ? [OF_MODES] : []), ...(loads.length > 0 ? [OF_LOADS] : [])];
  return {
    subject: 'Vibration report',
    frequencies: [],
    headline: [
      ...modes.slice(0, deflection ? MOST_TILES : 2 * MOST_TILES).map(modeTile),
      ...(deflection ? peakTiles(run, deflection) : []),
    ],
    sections: [
      studySection(run, [], facts, conventions),
      { heading: 'Modes', blocks: modes.length > 0 ? [modeTable(modes)] : [] },
      {
        heading: 'Deflection',
        blocks: deflection ? [peakFacts(run, deflection), reactionTable(reactions, settings)] : [],
      },
    ],
  };
}

function describeFaces(where: Named[]): string {
  return listNames(where.map(({ key }) => (key === '*' ? 'all other faces' : key)));
}

function describeVector(vector: Vector, symbol: string): string {
  return amount(norm(vector), symbol) + (norm(vector) > 0 ? ` along ${describeDirection(unit(vector))}` : '');
}

function describeLoad(load: LoadSetting): string {
  if (load.type === 'gravity') return `Its own weight, at ${describeVector(load.acceleration, 'm/s²')}`;
  const size = load.type === 'force' ? describeVector(load.force, 'N') : amount(load.pressure, 'Pa');
  return `${size} on ${describeFaces(load.where)}`;
}

function modeTile(row: Row): Tile {
  const shares = alongAxes(row, 'mass_*_percent');
  const most = Math.max(...shares);
  const detail =
    most < 0.5
      ? 'Hardly moves the centre of mass'
      : `${most.toFixed(0)}% of the mass along ${AXES[shares.indexOf(most)]}`;
  return { label: `Mode ${row.mode}`, value: amount(row.frequency_hz, 'Hz'), detail };
}

function peakTiles({ given }: ReportedRun, row: Row): Tile[] {
  const at = (stem: string): string => `At ${roughPlace(alongAxes(row, `${stem}_at_*_m`), given.unit)}`;
  return [
    { label: 'Largest deflection', value: amount(row.displacement_m, 'm'), detail: at('displacement') },
    { label: 'Von Mises stress', value: amount(row.von_mises_pa, 'Pa'), detail: at('von_mises') },
  ];
}

function peakFacts({ given }: ReportedRun, row: Row): Block {
  const at = (stem: string): string => `, at ${roughPlace(alongAxes(row, `${stem}_at_*_m`), given.unit)}`;
  return {
    kind: 'facts',
    entries: [
      ['Largest deflection', describeVector(alongAxes(row, 'displacement_*_m'), 'm') + at('displacement')],
      ['Largest von Mises stress', amount(row.von_mises_pa, 'Pa') + at('von_mises')],
      ['Strain energy', amount(row.energy_joule, 'J')],
    ],
  };
}

function modeTable(modes: Row[]): Block {
  const percent = (share: number): string => `${share.toFixed(1)}%`;
  const sums = [0, 1, 2].map((axis) => modes.reduce((sum, row) => sum + alongAxes(row, 'mass_*_percent')[axis], 0));
  return {
    kind: 'table',
    caption: 'The natural frequencies, and the effective masses.',
    columns: [
      { heading: 'Mode', share: 0.5 },
      ...['Frequency', ...AXES.map((axis) => `Mass along ${axis}`)].map((heading) => ({ heading, numeric: true })),
    ],
    rows: [
      ...modes.map((row) => [
        `${row.mode}`,
        amount(row.frequency_hz, 'Hz', 5),
        ...alongAxes(row, 'mass_*_percent').map(percent),
      ]),
      ['Sum', '', ...sums.map(percent)],
    ],
  };
}

function reactionTable(reactions: Row[], { supports }: VibrationSettings): Block {
  const noise = 1e-6 * Math.max(...reactions.map((row) => row.force_newton));
  return {
    kind: 'table',
    caption: 'The forces of the supports on the structure.',
    columns: [{ heading: 'Support', share: 1.5 }, ...AXES.map((axis) => ({ heading: `Along ${axis}`, numeric: true }))],
    rows: reactions.map((row, i) => [
      supports[i].name,
      ...alongAxes(row, 'force_*_newton').map((force) => amount(Math.abs(force) > noise ? force : 0, 'N')),
    ]),
  };
}
