// The undoable actions that give a group its material or boundary.
import { defineStore } from 'pinia';
import type { SceneGroup } from '../../solver/results/scene.ts';
import { useCase, type Material } from '../model/case.ts';
import { notify } from '../model/feedback.ts';
import { assign, itemOf, type Assigned } from '../model/groups.ts';
import { libraryEntryOf, metalSurface, type LibraryEntry } from '../model/library.ts';
import { addMaterial } from '../model/materials.ts';
import { useScene } from '../model/scene.ts';
import { useSelection } from '../model/selection.ts';
import { useValues } from '../model/values.ts';
import { formatValue, spanOf } from '../model/wording.ts';

export const useAssigning = defineStore('assigning', () => {
  const [model, meshes, selection, values] = [useCase(), useScene(), useSelection(), useValues()];

  function give(group: SceneGroup, value: Assigned | undefined): void {
    const label = value === undefined ? `Clear ${group.label}` : `Assign to ${group.label}`;
    model.edit(label, (draft) => meshes.scene && assign(draft, meshes.scene, group, value));
    selection.item = itemOf(group);
  }

  /** Adds a material, fills a volume with it if one is given, and shows its form. */
  function create(group?: SceneGroup, stem = 'Material', material: Material = { epsilon: 2 }): void {
    model.edit(`Add ${stem}`, (draft) => {
      const name = addMaterial(draft, stem, material);
      if (group && meshes.scene) assign(draft, meshes.scene, group, name);
      selection.item = { kind: 'material', name };
    });
  }

  function takeFromLibrary(entry: LibraryEntry, group?: SceneGroup): void {
    if (group?.dimension === 2) {
      const [lowest, highest] = spanOf(values.sweep(model.draft.study?.frequencies, 'frequency') ?? [1e9]);
      const middle = Math.sqrt(lowest * highest);
      give(group, metalSurface(entry, middle));
      return notify(
        `This is the impedance of ${entry.name.toLowerCase()} at ${formatValue(middle, 'frequency', 4)}. It does not follow the frequency.`,
      );
    }
    const [name] = Object.entries(model.draft.materials ?? {}).find(([, own]) => libraryEntryOf(own) === entry) ?? [];
    if (group && name !== undefined) give(group, name);
    else create(group, entry.name, entry.material);
  }

  return { give, create, takeFromLibrary };
});
