// What an antenna study asked for, the conventions of its numbers, and its key figures.
import { FAR_FIELD_FILE, readFarFields } from '../../results/far-field-file.ts';
import { driveArray, drivePort, type PortFields } from '../../studies/antenna/array.ts';
import { readAntennaSettings, type AntennaSettings } from '../../studies/antenna/settings.ts';
import type { Block, Section } from '../model.ts';
import { matchSection, matchTiles } from '../sections/network.ts';
import { portsSection } from '../sections/ports.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { hertz } from '../wording.ts';
import {
  balanceText,
  bestOfEach,
  FEED_HEADINGS,
  feedOf,
  figuresOf,
  gainTable,
  overTheBand,
  radiationTiles,
  type Figures,
} from './antenna-figures.ts';
import { patternFigures } from './antenna-pictures.ts';
import { describeDirections, studySection } from './study-section.ts';

const CONVENTIONS = [
  'The time factor is exp(+jωt). S relates power waves, and each port is driven with the others ending in their references.',
];
const OF_RADIATION = [
  'θ is measured from +z, and φ from +x towards +y. Phases refer to the origin of the model.',
  'Directivity refers to the radiated power, gain to the accepted power, and realised gain to the incident power. What leaves by other ports is not accepted. Efficiency is radiated over accepted power.',
  'Beamwidths lie between the half-power points, in the planes of E and H at the peak. The side lobe is the highest but for the main and the back one. F/B is the peak over the opposite direction.',
];

export function antennaReport(run: ReportedRun): StudyReport {
  const { given, tables } = run;
  const settings = readAntennaSettings(given);
  const { frequencies, pattern } = settings;
  const [ports, array] = ['radiation', 'array'].map((name) => figuresOf(tables.find((table) => table.name === name)));
  const [best] = bestOfEach(array.length > 0 ? array : ports);
  const whose = array.length > 0 ? ', array' : ports.some(({ port }) => port > 1) ? ', port 1' : '';
  const facts: [string, string][] = pattern ? [['Pattern directions', describeDirections(pattern.directions)]] : [];
  const study = studySection(run, frequencies, facts, [...CONVENTIONS, ...(best ? OF_RADIATION : [])]);
  return {
    subject: best ? 'Antenna report' : 'Network report',
    frequencies,
    headline: [...matchTiles(tables), ...(best ? radiationTiles(best, whose) : [])],
    sections: [
      portsSection(run),
      study,
      matchSection(tables),
      radiationSection(run, ports),
      arraySection(run, settings, array),
    ],
  };
}

/** At the best of the rows whose far field is kept. */
function keptAtBest({ folder, summary }: ReportedRun, rows: Figures[]): PortFields | undefined {
  if (!summary.files.includes(FAR_FIELD_FILE)) return undefined;
  const kept = readFarFields(folder);
  const best = bestOfEach(rows.filter((row) => kept.has(row.frequency_hz))).at(0);
  return best && (kept.get(best.frequency_hz)?.() as PortFields);
}

function radiationSection(run: ReportedRun, rows: Figures[]): Section {
  const [best, first] = [bestOfEach(rows), rows.filter(({ port }) => port === 1)];
  const [whose, fields] = [best.length > 1 ? 'port 1' : 'the antenna', keptAtBest(run, first)];
  const each = `The beam of ${best.length > 1 ? 'each port' : whose}${first.length > 1 ? ', where it radiates most' : ''}.`;
  const blocks = (): Block[] => [
    gainTable(each, best),
    ...(first.length > 1 ? [overTheBand(whose, first)] : []),
    balanceText(rows),
    ...(fields ? patternFigures(drivePort(fields, 0), `${whose} at ${hertz(fields.frequency)}`) : []),
  ];
  return { heading: 'Radiation', blocks: rows.length > 0 ? blocks() : [] };
}

function arraySection(run: ReportedRun, { array }: AntennaSettings, rows: Figures[]): Section {
  if (!array || rows.length === 0) return { heading: 'Array', blocks: [] };
  const [[best], fields] = [bestOfEach(rows), keptAtBest(run, rows)];
  const blocks: Block[] = [
    {
      kind: 'table',
      caption: `The wave into each port at ${hertz(best.frequency_hz)}, and its reflection while all are driven.`,
      columns: FEED_HEADINGS.map((heading, i) => ({ heading, numeric: i > 0 })),
      rows: feedOf(best),
    },
    overTheBand('the array', rows),
    ...(fields ? patternFigures(driveArray(fields, array), `the array at ${hertz(fields.frequency)}`) : []),
  ];
  return { heading: 'Array', blocks };
}
