// What an `antenna` study is asked of its far field.
import type { Place } from '../../case/document.ts';
import type { AntennaEntry } from '../../case/schemas/antenna.ts';
import type { Case } from '../../case/read.ts';
import type { PatternEntry } from '../../case/schemas/radiation.ts';
import type { Scope } from '../../case/scope.ts';
import { cross, norm, unit, type Vector } from '../../math/vector.ts';
import { readSomeOf } from '../frequencies.ts';
import { readDirection, readPorts } from '../model/ports.ts';
import { readDirections } from '../rcs/read-settings.ts';
import type { Feed } from './array.ts';
import { readFeed } from './feed-settings.ts';
import type { Polarisation } from './pattern.ts';
import type { Pattern } from './radiation-tables.ts';

export interface RadiationSettings {
  pattern?: Pattern & { frequencies: number[] };
  array?: Feed;
}

export function radiationTables({ pattern, array }: RadiationSettings): string[] {
  const wanted = { radiation: true, pattern, array, 'array-pattern': pattern && array };
  return Object.entries(wanted).flatMap(([name, is]) => (is ? [name] : []));
}

export function readRadiation(given: Case, frequencies: number[]): RadiationSettings {
  const { file, scope, place } = given;
  const { pattern, array } = file.study as AntennaEntry;
  const at = place.at('study', 'pattern');
  const ports = (): number => readPorts(given).reduce((sum, { modes }) => sum + modes, 0);
  return {
    pattern: pattern && {
      directions: readDirections(pattern, file.ports?.length ?? 1, scope, at),
      frequencies: readSomeOf(frequencies, pattern.frequencies, scope, at.at('frequencies')),
      ...readPolarisation(pattern, scope, at),
    },
    array: array && readFeed(array, ports(), scope, place.at('study', 'array')),
  };
}

/** With only one of the two given, the other is the first axis that is not along it. */
function readPolarisation(entry: PatternEntry, scope: Scope, at: Place): Polarisation {
  const [ahead, along] = (['boresight', 'reference'] as const).map(
    (key) => entry[key] && unit(readDirection(entry[key], scope, at.at(key))),
  );
  const isAcross = (a: Vector, b?: Vector): boolean => !b || norm(cross(a, b)) > 1e-6;
  const boresight = ahead ?? (isAcross([0, 0, 1], along) ? [0, 0, 1] : [1, 0, 0]);
  const reference = along ?? (isAcross([1, 0, 0], boresight) ? [1, 0, 0] : [0, 0, 1]);
  if (!isAcross(boresight, reference))
    throw at.at('reference').error('a wave has no field along its way. Give a direction across the boresight.');
  return { boresight, reference: unit(cross(cross(boresight, reference), boresight)) };
}
