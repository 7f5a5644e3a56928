// The section that says what a study asked for, and by which conventions.
import { SPEED_OF_LIGHT } from '../../math/constants.ts';
import type { Angles } from '../../studies/rcs/settings.ts';
import type { BlockOf, Section } from '../model.ts';
import { bandEnds, type ReportedRun } from '../sections/subject.ts';
import { amount, degrees, describeSweep, hertz, lengthUnit, significant } from '../wording.ts';

type Facts = BlockOf<'facts'>['entries'];

/** In the case's unit. A longer wave is given in metres. */
const LONGEST = 1e4;

export function studySection(
  { written }: ReportedRun,
  frequencies: number[],
  own: Facts,
  conventions: string[],
): Section {
  const { file, unit } = written;
  const wavelengths = bandEnds(frequencies).map((frequency) => {
    const length = SPEED_OF_LIGHT / frequency;
    return length < LONGEST * unit.metres
      ? `${significant(length / unit.metres)} ${lengthUnit(unit.name)}`
      : amount(length, 'm');
  });
  const band: Facts = [
    [frequencies.length > 1 ? 'Frequencies' : 'Frequency', describeSweep(frequencies, hertz)],
    ['Wavelength', wavelengths.join(' to ')],
  ];
  const entries = wavelengths.length > 0 ? [...band, ...own] : [...own];
  const parameters = Object.entries(file.parameters).map(([name, value]) => `${name} = ${value}`);
  // Those of solids have a table of their own.
  if (parameters.length > 0 && !file.geometry.solids) entries.push(['Parameters', parameters.join(';  ')]);
  return {
    heading: 'Study and conventions',
    blocks: [
      { kind: 'facts', entries },
      { kind: 'list', items: conventions },
    ],
  };
}

export function describeDirections(directions: Angles[]): string {
  const sweep = (angle: keyof Angles): string =>
    describeSweep(
      directions.map((each) => each[angle]),
      degrees,
    );
  return `θ = ${sweep('theta')};  φ = ${sweep('phi')}`;
}
