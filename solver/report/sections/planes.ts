// The ground and the symmetry planes, and what they mean for the figures.
import { AXES, PLANE_KINDS } from '../../case/plane-list.ts';
import type { Case } from '../../case/read.ts';
import { wavesOf } from '../../case/study-kinds.ts';
import { copiesOf } from '../../maxwell/symmetry/planes.ts';
import { readPlanes } from '../../studies/model/planes.ts';
import type { BlockOf, Section } from '../model.ts';
import { capitalised, lengthUnit, significant } from '../wording.ts';

const MEANINGS = {
  ground: 'infinite metal, with the model above it and no field below',
  electric: 'the ports drive E normal to it',
  magnetic: 'the ports drive E along it',
};
const PARTS: Record<number, string> = { 2: 'a half', 4: 'a quarter', 8: 'an eighth' };

export function planeSections(given: Case): Section[] {
  const planes = readPlanes(given);
  if (planes.length === 0) return [];
  const isDriven = wavesOf(given.file.study) === 'antenna';
  const entries: BlockOf<'facts'>['entries'] = planes.map(({ type, axis, at }) => {
    const place = `${AXES[axis]} = ${significant(at / given.unit.metres)} ${lengthUnit(given.unit.name)}`;
    if (type !== 'ground' && !wavesOf(given.file.study)) return [PLANE_KINDS[type], place];
    return type === 'ground' || isDriven
      ? [PLANE_KINDS[type], `${place}: ${MEANINGS[type]}`]
      : ['Symmetry plane', `${place}: the even and the odd part of each wave are solved and added`];
  });
  const part = PARTS[copiesOf({ planes })];
  if (part)
    entries.push([
      'Meshed',
      `${capitalised(part)} of the model, which the dimensions and the mesh describe. The picture and the results are those of the whole.`,
    ]);
  return [{ heading: 'Ground and symmetry', blocks: [{ kind: 'facts', entries }] }];
}
