// What a modes study asked for, and the resonances that it found.
import { formatQ, modeRows, type ModeRow } from '../../results/tables/modes.ts';
import { readModesSettings } from '../../studies/modes/settings.ts';
import type { Block, Tile } from '../model.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { amount, capitalised, hertz } from '../wording.ts';
import { studySection } from './study-section.ts';

const CONVENTIONS = [
  'A mode rings as exp(jωt), with a complex ω. Its frequency is Re ω / 2π, and its Q is Re ω / (2 Im ω). No port loads it.',
  'Every wall without a condition of its own is a perfect conductor.',
  'Fields are peak values, for a mode that stores 1 J. Modes of one frequency may be combined in any way.',
  'The error is an estimate of what the elements leave in the frequency. It does not include that of the meshed shape.',
];
const MOST_TILES = 4;

export function modesReport(run: ReportedRun): StudyReport {
  const { count, near, layers } = readModesSettings(run.written);
  const modes = modeRows(run.tables);
  const facts: [string, string][] = [
    ['Modes', near ? `The ${count} nearest to ${hertz(near)}` : `The lowest ${count}`],
    ['Layers at singular edges', layers === 'auto' ? 'Picked by the solver' : `${layers}`],
  ];
  return {
    subject: 'Cavity report',
    frequencies: modes.map(({ frequency }) => frequency),
    headline: modes.slice(0, MOST_TILES).map(modeTile),
    sections: [
      studySection(run, [], facts, CONVENTIONS),
      { heading: 'Modes', blocks: modes.length > 0 ? [modeTable(modes)] : [] },
    ],
  };
}

function modeTile({ mode, frequency, q }: ModeRow): Tile {
  const detail = q < Infinity ? `Q = ${formatQ(q)}` : capitalised(formatQ(q));
  return { label: `Mode ${mode}`, value: amount(frequency, 'Hz', 5), detail };
}

function modeTable(modes: ModeRow[]): Block {
  const isLossy = modes.some(({ q }) => q < Infinity);
  const ofLoss = isLossy ? ['Q of materials', 'Q of walls', 'Bandwidth'] : [];
  return {
    kind: 'table',
    caption: `The resonances.${isLossy ? ' Each part of Q is what that loss alone would give, and the bandwidth is at half power.' : ''}`,
    columns: [
      { heading: 'Mode', share: 0.5 },
      ...['Frequency', 'Q', ...ofLoss, 'Error'].map((heading) => ({ heading, numeric: true })),
    ],
    rows: modes.map(({ mode, frequency, q, materialQ, wallQ, error }) => [
      ...[`${mode}`, hertz(frequency), formatQ(q)],
      ...(isLossy ? [formatQ(materialQ), formatQ(wallQ), amount(frequency / q, 'Hz')] : []),
      `${Number((1e6 * error).toPrecision(1))} ppm`,
    ]),
  };
}
