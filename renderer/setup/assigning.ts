// The undoable actions that give a group its material or boundary.
import { defineStore } from 'pinia';
import type { ListedPort } from '../../solver/case/port-list.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { LayerEntry } from '../../solver/case/schemas/geometry.ts';
import type { SceneGroup } from '../../solver/results/scene.ts';
import { setEntry, useCase, type Material } from '../model/case.ts';
import { assign, groupNamed, groupOfSolid, itemOf, type Assigned } from '../model/groups.ts';
import { libraryEntryOf, metalSurface, type LibraryEntry } from '../model/library.ts';
import { addMaterial } from '../model/materials.ts';
import { portsWithin, removePorts } from '../model/ports.ts';
import { useScene } from '../model/scene.ts';
import { useSelection } from '../model/selection.ts';
import { roundDown } from '../model/solids/shapes.ts';
import { solidNamed } from '../model/solids/list.ts';
import { useValues } from '../model/values.ts';

export const useAssigning = defineStore('assigning', () => {
  const [model, meshes, selection, values] = [useCase(), useScene(), useSelection(), useValues()];

  /** A thin layer of the case's last material, or else of a new lossy one. */
  function newLayer(draft: CaseDraft): LayerEntry {
    const material = Object.keys(draft.materials ?? {}).at(-1) ?? addMaterial(draft, 'Absorber', { epsilon: [4, 1] });
    return { material, thickness: roundDown(values.wavelength / 40) };
  }

  /** Coated metal cannot be without a layer. */
  function completed(draft: CaseDraft, value: Assigned | undefined): Assigned | undefined {
    const isBare = typeof value === 'object' && value.type === 'coated' && value.layers.length === 0;
    return isBare ? { type: 'coated', layers: [newLayer(draft)] } : value;
  }

  /** A boundary takes the place of a port on the same surface, but not of one on a face of it. */
  function unport(draft: CaseDraft, group: SceneGroup | undefined): void {
    const isSame = ({ key }: ListedPort): boolean =>
      group?.aliases.includes(key) || key.replaceAll(/\[\d+]/g, '') === group?.key;
    removePorts(draft, portsWithin(draft, meshes.scene, group).filter(isSame));
  }

  function give(group: SceneGroup, value: Assigned | undefined): void {
    const label = value === undefined ? `Clear ${group.label}` : `Assign to ${group.label}`;
    model.edit(label, (draft) => {
      unport(draft, group);
      if (meshes.scene) assign(draft, meshes.scene, group, completed(draft, value));
    });
    const isSolid = solidNamed(model.draft, group.key) && groupOfSolid(meshes.scene, group.key) === group;
    selection.item = isSolid ? { kind: 'solid', name: group.key } : itemOf(group);
  }

  /** For a key that needs no group, such as "*", or a solid that is not built yet. */
  function giveKey(section: 'regions' | 'boundaries', key: string, value: Assigned | undefined, title = key): void {
    model.edit(`Assign to ${title}`, (draft) => {
      if (section === 'boundaries') unport(draft, groupNamed(meshes.scene, 2, key));
      setEntry(draft, [section, key], completed(draft, value));
    });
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
    if (group?.dimension === 2) return give(group, metalSurface(entry));
    const [name] = Object.entries(model.draft.materials ?? {}).find(([, own]) => libraryEntryOf(own) === entry) ?? [];
    if (group && name !== undefined) give(group, name);
    else create(group, entry.name, { ...entry.material, ...entry.bulk });
  }

  return { give, giveKey, create, takeFromLibrary, newLayer };
});
