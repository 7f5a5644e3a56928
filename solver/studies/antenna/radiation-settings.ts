// What an `antenna` study is asked of its far field.
import type { AntennaEntry } from '../../case/antenna-schema.ts';
import type { Place } from '../../case/document.ts';
import type { ArrayEntry, PatternEntry } from '../../case/radiation-schema.ts';
import type { Case } from '../../case/read.ts';
import type { Scope } from '../../case/scope.ts';
import { expandSweep } from '../../case/sweep.ts';
import { cross, norm, unit, type Vector } from '../../math/vector.ts';
import { counted } from '../amounts.ts';
import { readSomeOf } from '../frequencies.ts';
import { readDirection, readPorts } from '../ports.ts';
import { readDirections } from '../rcs/read-settings.ts';
import { SIDE_LOBES, type Feed } from './array.ts';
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

function readFeed({ steerBy, taper, ...entry }: ArrayEntry, ports: number, scope: Scope, at: Place): Feed {
  const angle = (key: 'theta' | 'phi'): number => scope.number(entry.steer?.[key] ?? 0, 'angle', at.at('steer', key));
  const feed: Feed = {
    amplitudes: entry.amplitudes?.map((value, i) => scope.number(value, 'number', at.at('amplitudes', i))),
    phases: entry.phases === undefined ? undefined : expandSweep(entry.phases, 'angle', scope, at.at('phases')),
    steer: entry.steer && { theta: angle('theta'), phi: angle('phi') },
    sideLobes: Math.abs(scope.number(entry.sideLobes ?? SIDE_LOBES.usual, 'number', at.at('sideLobes'))),
    steerBy,
    taper,
  };
  const [key, fault] = faultOf(feed, ports) ?? [];
  if (key && fault) throw at.at(key).error(fault);
  return feed;
}

/** What is wrong with a feed, if anything. */
export function faultOf(feed: Feed, ports: number): [key: keyof Feed, message: string] | undefined {
  for (const key of ['amplitudes', 'phases'] as const) {
    const count = feed[key]?.length ?? ports;
    if (count !== ports)
      return [key, `this has ${counted(count, 'value')} for ${counted(ports, 'port')}. Give one for each.`];
  }
  if (feed.amplitudes?.every((amplitude) => amplitude === 0))
    return ['amplitudes', 'every amplitude is zero. Drive at least one port.'];
  const [{ sideLobes = SIDE_LOBES.usual }, { least, most }] = [feed, SIDE_LOBES];
  if (sideLobes >= least && sideLobes <= most) return undefined;
  return ['sideLobes', `give how far the side lobes lie below the peak, from ${least} to ${most} dB.`];
}
