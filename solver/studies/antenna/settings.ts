// What an `antenna` study is asked for.
import type { Case } from '../../case/read.ts';
import type { AntennaEntry } from '../../case/schemas/antenna.ts';
import { derivativesName } from '../../results/tables/derivatives.ts';
import { readDerivatives, type Differentiated } from '../derivatives/settings.ts';
import { readFrequencies, readSomeOf } from '../frequencies.ts';
import type { StudySettings } from '../study.ts';
import { radiationTables, readRadiation, type RadiationSettings } from './radiation-settings.ts';

export interface AntennaSettings extends StudySettings, RadiationSettings {
  /** The frequencies whose currents and fields are exported. */
  exported: number[];
  keepSolution: boolean;
  derivatives?: Differentiated[];
}

export function readAntennaSettings(given: Case): AntennaSettings {
  const { file, scope } = given;
  const { fields, keepSolution } = file.study as AntennaEntry;
  const place = given.place.at('study');
  if (!file.ports?.length) {
    const cause = 'an antenna needs a port.';
    const advice = `${cause} Add such as "ports": [{ "type": "lumped", "surface": "gap" }].`;
    throw given.place.at('ports').error(advice, { message: `${cause} Put one on a sheet or a face.` });
  }
  const frequencies = readFrequencies(given);
  const some = typeof fields === 'object' ? fields.frequencies : undefined;
  const radiation = readRadiation(given, frequencies);
  const derivatives = readDerivatives(given, frequencies);
  return {
    frequencies,
    tables: ['network', ...radiationTables(radiation), ...(derivatives ? [derivativesName('network')] : [])],
    ...radiation,
    exported: fields ? readSomeOf(frequencies, some, scope, place.at('fields', 'frequencies')) : [],
    keepSolution,
    derivatives,
  };
}
