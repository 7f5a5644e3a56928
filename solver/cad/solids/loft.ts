// The sections of a loft, cut into equally many segments so that each has a partner in the next.
import type { SolidEntry } from '../../case/schemas/geometry.ts';
import type { Fields } from './fields.ts';
import { closeUp, type Profile } from './profile.ts';
import { readProfile } from './read-profile.ts';
import { divide, lengthOf, type Segment } from './segment.ts';
import type { Form } from './solid.ts';

/** In radians. A longer arc is not settled by its ends and its centre. */
export const LONGEST_ARC = 3;

export function readLoft(entry: Extract<SolidEntry, { type: 'loft' }>, fields: Fields): Form {
  const list = fields.site.at('sections');
  if (entry.sections.length < 2) throw list.error('a loft joins two or more sections. Add another.');
  const sections = entry.sections.map(({ offset, profile }, i) => {
    const level = fields.length(offset, 'sections', i, 'offset');
    return { level, profile: readProfile(profile, fields.scope, list.at(i, 'profile'), { level }) };
  });
  const rise = (i: number): number => sections[i].level - sections[i - 1].level;
  const wrong = sections.findIndex((_, i) => i > 0 && !(rise(i) * rise(1) > 0));
  if (wrong > 0)
    throw list.at(wrong, 'offset').error('this section is not beyond the one before. Put the offsets in order.');
  return { kind: 'loft', sections, isRuled: entry.ruled };
}

export function matchSections(profiles: Profile[]): Profile[] {
  const fewest = (segment: Segment): number =>
    segment.kind === 'arc' ? 2 ** Math.max(0, Math.ceil(Math.log2(Math.abs(segment.sweep) / LONGEST_ARC))) : 1;
  const parts = profiles.map((profile) => profile.map(fewest));
  const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count);
  // Sections that are drawn alike stay alike, side for side.
  if (parts.every(({ length }) => length === parts[0].length))
    parts.fill(parts[0].map((_, side) => Math.max(...parts.map((counts) => counts[side]))));
  const wanted = Math.max(...parts.map(total));
  return profiles.map((profile, i) => {
    const [counts, lengths] = [parts[i], profile.map(lengthOf)];
    while (total(counts) < wanted) {
      const shares = lengths.map((length, side) => length / counts[side]);
      counts[shares.indexOf(Math.max(...shares))]++;
    }
    return closeUp(profile.flatMap((segment, side) => (counts[side] > 1 ? divide(segment, counts[side]) : segment)));
  });
}
