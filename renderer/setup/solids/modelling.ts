// The undoable actions on solids, for the toolbar, the tree, the menus and the forms alike.
import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { CaseDraft } from '../../../solver/case/schema.ts';
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import { minus } from '../../../solver/math/vector.ts';
import { useCase } from '../../model/case.ts';
import { groupOf } from '../../model/groups.ts';
import { useLayout } from '../../model/layout.ts';
import { layersOf } from '../../model/materials.ts';
import { useScene } from '../../model/scene.ts';
import { useSelection, type Item } from '../../model/selection.ts';
import * as edits from '../../model/solids/edits.ts';
import { ownerOf } from '../../model/solids/keys.ts';
import { isSheet, resultOf, resultsOf, solidNamed, userOf, type Operation } from '../../model/solids/list.ts';
import { newShape, roundDown, stepUp, type Shape } from '../../model/solids/shapes.ts';
import { useValues } from '../../model/values.ts';
import { useAssigning } from '../assigning.ts';
import { OPERATIONS } from './kinds.ts';

export const useModelling = defineStore('modelling', () => {
  const [model, meshes, selection, layout] = [useCase(), useScene(), useSelection(), useLayout()];
  const [values, assigning] = [useValues(), useAssigning()];
  /** How far along x the latest new shape reaches, which the scene does not know until it is built. */
  let reach = -Infinity;

  /** Of a new shape: about that of the model, but small enough to solve at once. */
  const size = computed(() => {
    const { min, max } = meshes.scene?.bounds ?? {};
    return roundDown(Math.min(0.6 * values.wavelength, min && max ? Math.max(...minus(max, min)) : Infinity));
  });

  function show(name: string): void {
    [selection.item, selection.place] = [{ kind: 'solid', name }, undefined];
    layout.tab = 'model';
  }

  function edit(label: string, name: string, change: (draft: CaseDraft, solid: SolidDraft) => void): void {
    model.edit(label, (draft) => {
      const solid = solidNamed(draft, name);
      if (solid) change(draft, solid);
    });
  }

  /** The solid that is meant by a row of the tree or a click in the view. */
  function solidOf(item: Item | undefined): SolidDraft | undefined {
    if (item?.kind === 'solid') return solidNamed(model.draft, item.name);
    const solid = solidNamed(model.draft, ownerOf(groupOf(meshes.scene, item)?.key ?? ''));
    return solid && resultOf(model.draft, solid);
  }

  function add(type: Shape): void {
    const edge = Math.max(meshes.scene?.bounds.max[0] ?? -Infinity, meshes.building ? reach : -Infinity);
    const x = Number.isFinite(edge) ? stepUp(edge + 0.7 * size.value, size.value / 10) : 0;
    reach = x + size.value / 2;
    model.edit(`Add ${type}`, (draft) => show(edits.addSolid(draft, newShape(type, x, size.value))));
  }

  function duplicate(name: string): void {
    const { min = [0, 0, 0], max = min } = meshes.scene?.bounds ?? {};
    const aside = stepUp(max[1] - min[1] + 0.2 * size.value, size.value / 10);
    edit(`Duplicate ${name}`, name, (draft, solid) => show(edits.duplicateSolid(draft, solid, [0, aside, 0])));
  }

  function rename(name: string, next: string): void {
    edit(`Rename ${name}`, name, (draft, solid) => edits.renameSolid(draft, solid, next));
    selection.item = { kind: 'solid', name: next };
  }

  function remove(name: string): void {
    edit(`Delete ${name}`, name, edits.deleteSolid);
    selection.item = { kind: 'geometry' };
  }

  function combine(operation: Operation, names: string[]): void {
    model.edit(OPERATIONS[operation], (draft) => show(edits.combineSolids(draft, operation, names)));
  }

  /** Adds a layer, outside any that it has. */
  function coat(name: string): void {
    edit(`Coat ${name}`, name, (draft, solid) => {
      solid.coating = { ...solid.coating, layers: [...layersOf(solid.coating), assigning.newLayer(draft)] };
    });
    show(name);
  }

  return {
    size,
    edit,
    solidOf,
    add,
    duplicate,
    rename,
    remove,
    combine,
    coat,
    move: (name: string, by: 1 | -1) =>
      edit(`Reorder ${name}`, name, (draft, solid) => edits.moveSolid(draft, solid, by)),
    canCoat: (solid: SolidDraft) => !userOf(model.draft, solid) && !isSheet(model.draft, solid),
    canMove(solid: SolidDraft, by: 1 | -1): boolean {
      const results = resultsOf(model.draft);
      return results.includes(solid) && results[results.indexOf(solid) + by] !== undefined;
    },
  };
});
