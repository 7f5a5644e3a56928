// What an antenna study asked for, the conventions of its numbers, and its key figures.
import { readAntennaSettings } from '../../studies/antenna/settings.ts';
import { matchSection, matchTiles } from '../sections/network.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';

export function antennaReport({ given, tables }: ReportedRun): StudyReport {
  const { frequencies } = readAntennaSettings(given);
  return { subject: 'Antenna report', frequencies, headline: matchTiles(tables), sections: [matchSection(tables)] };
}
