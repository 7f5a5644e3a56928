// The key that a face or a body stands for in a study.
import type { Scene } from '../../../solver/results/scene.ts';
import { bodiesBehind, groupOf, groupOfSolid } from '../../model/groups.ts';
import type { NamedKind } from '../../model/named.ts';
import type { Item } from '../../model/selection.ts';

/** Where a body is wanted, a face stands for the one behind it. */
export function keyOfItem(scene: Scene | undefined, kind: NamedKind, item: Item | undefined): string | undefined {
  const group = item?.kind === 'solid' ? groupOfSolid(scene, item.name) : groupOf(scene, item);
  if (!scene || !group) return undefined;
  return (kind === 'region' && group.dimension === 2 ? bodiesBehind(scene, group).at(0) : group)?.key;
}
