// The rows of the solids: each body or sheet, with its operands, its coats and the parts that the user has dealt with.
import { materialColour } from '../../../solver/case/assignments.ts';
import type { CaseDraft } from '../../../solver/case/schema.ts';
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import type { Scene, SceneGroup } from '../../../solver/results/scene.ts';
import { groupNamed, groupOfSolid } from '../../model/groups.ts';
import { layersOf } from '../../model/materials.ts';
import { itemId, type Item } from '../../model/selection.ts';
import { isKeyUsed, ownerOf } from '../../model/solids/keys.ts';
import { operandsOf, resultsOf, solidNamed } from '../../model/solids/list.ts';
import { ICONS } from '../../setup/solids/kinds.ts';
import type { TreeNode } from './node.ts';

export interface Drawing {
  draft: CaseDraft;
  scene?: Scene;
  selected?: SceneGroup;
  groupNode: (group: SceneGroup) => TreeNode;
}

export function solidNodes(drawing: Drawing): TreeNode[] {
  return resultsOf(drawing.draft).map((solid) => solidNode(solid, drawing, true));
}

/** A face or a skin is listed once it has a boundary or a size, or is selected. A sheet has a row among the solids. */
export function faceNodes({ draft, scene, selected, groupNode }: Drawing): TreeNode[] {
  const isDealtWith = (group: SceneGroup): boolean =>
    solidNamed(draft, group.key)
      ? groupOfSolid(scene, group.key) !== group && Object.hasOwn(draft.boundaries ?? {}, group.key)
      : isKeyUsed(draft, group.key) && !Object.hasOwn(draft.regions ?? {}, group.key);
  const faces = scene?.groups.filter(({ dimension }) => dimension === 2) ?? [];
  return faces.filter((group) => group === selected || isDealtWith(group)).map(groupNode);
}

function solidNode(solid: SolidDraft, drawing: Drawing, isResult: boolean): TreeNode {
  const { draft, scene, selected, groupNode } = drawing;
  const item: Item = { kind: 'solid', name: solid.name };
  const group = isResult ? groupOfSolid(scene, solid.name) : undefined;
  const coats = layersOf(solid.coating).map(({ material }, i): TreeNode => {
    const [key, label] = [`${solid.name}.coat${i + 1}`, `Coat ${i + 1}`];
    const volume = groupNamed(scene, 3, key);
    const look = volume
      ? groupNode(volume)
      : { id: key, item, colour: materialColour(draft, material), detail: material };
    return { ...look, label };
  });
  const parts = (scene?.groups ?? []).filter(
    (part) =>
      part.dimension === 3 &&
      part !== group &&
      ownerOf(part.key) === solid.name &&
      !coats.some((coat) => coat.group === part) &&
      (part === selected || isKeyUsed(draft, part.key)),
  );
  const operands = operandsOf(draft, solid).map((operand) => solidNode(operand, drawing, false));
  return {
    ...(group && groupNode(group)),
    id: itemId(item),
    item,
    label: solid.name,
    icon: Object.hasOwn(ICONS, solid.type) ? ICONS[solid.type] : undefined,
    children: [...operands, ...coats, ...parts.map(groupNode)],
  };
}
