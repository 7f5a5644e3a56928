// What a radar cross section study asked for, and the conventions of its numbers.
import { readRcsSettings } from '../../studies/rcs/read-settings.ts';
import type { BlockOf } from '../model.ts';
import { hasColumn } from '../plots/cut.ts';
import { imagingSection } from '../sections/imaging.ts';
import { portsSection } from '../sections/ports.ts';
import { sensitivitySection } from '../sections/sensitivity.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { headlineOf, keyFigures } from './rcs-figures.ts';
import { describeDirections, studySection } from './study-section.ts';

const CONVENTIONS = [
  'θ is measured from +z, and φ from +x towards +y. An incident direction is where the radar stands.',
  'V is polarised along θ and H along φ. VH is receive V, send H.',
  'The cross section is σ = 4π|F|², where F is the far-field amplitude for a unit plane wave. dBsm is decibels over 1 m².',
  'The time factor is exp(+jωt), and phases refer to the origin of the model.',
];

export function rcsReport(run: ReportedRun): StudyReport {
  const { given, tables } = run;
  const { frequencies, monostatic, bistatic, sensitivity, tables: own } = readRcsSettings(given);
  const entries: BlockOf<'facts'>['entries'] = [];
  if (monostatic.length > 0) entries.push(['Monostatic directions', describeDirections(monostatic)]);
  if (bistatic) {
    entries.push(['Bistatic incidence', describeDirections(bistatic.incident)]);
    entries.push(['Bistatic observers', describeDirections(bistatic.observers)]);
  }
  // The study's tables of derivatives hold no cross sections.
  const filled = tables.filter(
    (table) => own.includes(table.name) && table.values.length > 0 && hasColumn(table, 'vv_dbsm'),
  );
  return {
    subject: 'Radar cross section report',
    frequencies,
    headline: filled.length > 0 ? headlineOf(filled[0]) : [],
    sections: [
      portsSection(run),
      studySection(run, frequencies, entries, CONVENTIONS),
      { heading: 'Key figures', blocks: filled.flatMap(keyFigures) },
      imagingSection(run),
      sensitivitySection(run, sensitivity),
    ],
  };
}
