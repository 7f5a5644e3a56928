// The `array` of an antenna study, in numbers. This file runs in the browser too.
import type { ArrayEntry } from '../../case/schemas/radiation.ts';
import type { Scope, Site } from '../../case/scope.ts';
import { expandSweep } from '../../case/sweep.ts';
import { faultOf, SIDE_LOBES, type Feed } from './array.ts';

export function readFeed({ steerBy, taper, ...entry }: ArrayEntry, ports: number, scope: Scope, at: Site): Feed {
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
