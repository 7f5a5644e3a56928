// What a radar cross section study asked for, and the conventions of its numbers.
import { SPEED_OF_LIGHT } from '../../math/constants.ts';
import { readRcsSettings } from '../../studies/rcs/read-settings.ts';
import type { Angles } from '../../studies/rcs/settings.ts';
import type { BlockOf } from '../model.ts';
import { bandEnds, type ReportedRun, type StudyReport } from '../sections/subject.ts';
import { degrees, describeSweep, hertz, lengthUnit, significant } from '../wording.ts';
import { headlineOf, keyFigures } from './rcs-figures.ts';

const CONVENTIONS = [
  'θ is measured from +z, and φ from +x towards +y. An incident direction is where the radar stands.',
  'V is polarised along θ and H along φ. VH is receive V, send H.',
  'The cross section is σ = 4π|F|², where F is the far-field amplitude for a unit plane wave. dBsm is decibels over 1 m².',
  'The time factor is exp(+jωt), and phases refer to the origin of the model.',
];

export function rcsReport({ given, tables }: ReportedRun): StudyReport {
  const { frequencies, monostatic, bistatic } = readRcsSettings(given);
  const wavelengths = bandEnds(frequencies).map(
    (frequency) => `${significant(SPEED_OF_LIGHT / frequency / given.unit.metres)} ${lengthUnit(given.unit.name)}`,
  );
  const entries: BlockOf<'facts'>['entries'] = [
    [frequencies.length > 1 ? 'Frequencies' : 'Frequency', describeSweep(frequencies, hertz)],
    ['Wavelength', wavelengths.join(' to ')],
  ];
  if (monostatic.length > 0) entries.push(['Monostatic directions', describeDirections(monostatic)]);
  if (bistatic) {
    entries.push(['Bistatic incidence', describeDirections(bistatic.incident)]);
    entries.push(['Bistatic observers', describeDirections(bistatic.observers)]);
  }
  const parameters = Object.entries(given.file.parameters).map(([name, value]) => `${name} = ${value}`);
  if (parameters.length > 0) entries.push(['Parameters', parameters.join(';  ')]);
  const filled = tables.filter(({ values }) => values.length > 0);
  return {
    subject: 'Radar cross section report',
    frequencies,
    headline: filled.length > 0 ? headlineOf(filled[0]) : [],
    sections: [
      {
        heading: 'Study and conventions',
        blocks: [
          { kind: 'facts', entries },
          { kind: 'list', items: CONVENTIONS },
        ],
      },
      { heading: 'Key figures', blocks: filled.flatMap(keyFigures) },
    ],
  };
}

function describeDirections(directions: Angles[]): string {
  const sweep = (angle: keyof Angles): string =>
    describeSweep(
      directions.map((each) => each[angle]),
      degrees,
    );
  return `θ = ${sweep('theta')};  φ = ${sweep('phi')}`;
}
