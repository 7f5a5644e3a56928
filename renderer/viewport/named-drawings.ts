// The surfaces and bodies that a study names, tinted in a colour for each of its entries.
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { Scene } from '../../solver/results/scene.ts';
import { entryAt } from '../model/case.ts';
import { groupForKey, namedKeys } from '../model/named.ts';
import { itemOf } from '../model/groups.ts';
import { ghost } from './face-drawings.ts';
import type { Figure } from './set-up-drawings.ts';
import { selectedFaces, type Face } from './surfaces.ts';

/** Brighter than any material's. */
const COLOURS = ['#f03020', '#ffb000', '#a030f0', '#00d0e0', '#ff60b0', '#80e000'];
const TINT = 0.45;

export function namedFigure(draft: CaseDraft, scene: Scene, faces: Face[]): Figure {
  const figure: Figure = { drawings: [], labels: [], swatches: [] };
  for (const { path, kind, keys } of namedKeys(draft)) {
    const groups = keys.flatMap((key) => groupForKey(scene, kind, key) ?? []);
    const tinted = new Set(groups.flatMap((group) => selectedFaces(draft, scene, faces, itemOf(group))));
    if (tinted.size === 0) continue;
    const colour = COLOURS[figure.swatches.length % COLOURS.length];
    const name = entryAt(draft, [...path.slice(0, -1), 'name']);
    figure.swatches.push({ name: typeof name === 'string' ? name : keys.join(', '), colour });
    for (const face of tinted)
      figure.drawings.push({ ...ghost(face, colour, TINT), key: `${path.join()} ${face.key}` });
  }
  return figure;
}
