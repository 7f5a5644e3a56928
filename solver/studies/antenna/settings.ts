// What an `antenna` study is asked for.
import type { AntennaEntry } from '../../case/antenna-schema.ts';
import type { Case } from '../../case/read.ts';
import { readFrequencies, readSomeOf } from '../frequencies.ts';
import { readDirections } from '../rcs/read-settings.ts';
import type { Angles } from '../rcs/settings.ts';
import type { StudySettings } from '../study.ts';

export interface AntennaSettings extends StudySettings {
  /** May be empty. */
  pattern: Angles[];
  /** The frequencies whose currents and fields are exported. */
  exported: number[];
  keepSolution: boolean;
}

export function readAntennaSettings(given: Case): AntennaSettings {
  const { file, scope } = given;
  const { pattern, fields, keepSolution } = file.study as AntennaEntry;
  const place = given.place.at('study');
  if (!file.ports?.length) {
    const cause = 'an antenna needs a port.';
    const advice = `${cause} Add such as "ports": [{ "type": "lumped", "surface": "gap" }].`;
    throw given.place.at('ports').error(advice, { message: `${cause} Put one on a sheet or a face.` });
  }
  const frequencies = readFrequencies(given);
  const some = typeof fields === 'object' ? fields.frequencies : undefined;
  return {
    frequencies,
    tables: ['network'],
    pattern: pattern ? readDirections(pattern, file.ports.length, scope, place.at('pattern')) : [],
    exported: fields ? readSomeOf(frequencies, some, scope, place.at('fields', 'frequencies')) : [],
    keepSolution,
  };
}
