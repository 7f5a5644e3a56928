<script setup lang="ts">
// The menu of a right-click on a solid, a body or a face, in the 3D view or in the tree.
import { NDropdown, type DropdownOption } from 'naive-ui';
import { computed, h } from 'vue';
import { materialColour } from '../../solver/case/assignments.ts';
import type { SolidDraft } from '../../solver/case/geometry-schema.ts';
import type { Scene, SceneGroup } from '../../solver/results/scene.ts';
import { useCase } from '../model/case.ts';
import { bodiesBehind, groupOf, groupOfSolid } from '../model/groups.ts';
import { useLayout } from '../model/layout.ts';
import { BUILT_IN_MATERIALS } from '../model/materials.ts';
import { useScene } from '../model/scene.ts';
import { useSelection } from '../model/selection.ts';
import { useVisibility } from '../model/visibility.ts';
import { useAssigning } from './assigning.ts';
import { BOUNDARIES } from './boundaries.ts';
import ColourSwatch from './controls/ColourSwatch.vue';
import { menuOptions, MENU_ROLE, type MenuEntry } from './controls/menu.ts';
import { useModelling } from './solids/modelling.ts';

const [model, meshes, selection, layout] = [useCase(), useScene(), useSelection(), useLayout()];
const [assigning, visibility, modelling] = [useAssigning(), useVisibility(), useModelling()];

function materialEntries(group: SceneGroup): MenuEntry[] {
  const own = Object.keys(model.draft.materials ?? {}).map((name) => [name, name]);
  return [
    ...[...own, ...Object.entries(BUILT_IN_MATERIALS)].map(([name, label]) => ({
      label,
      icon: () => h(ColourSwatch, { colour: materialColour(model.draft, name) }),
      run: () => assigning.give(group, name),
    })),
    { label: 'From the library…', run: () => (layout.library = { group }) },
    { label: 'New material', run: () => assigning.create(group) },
  ];
}

function boundaryEntries(group: SceneGroup): MenuEntry[] {
  return [
    ...Object.values(BOUNDARIES).map(({ title, initial }) => ({
      label: title,
      run: () => assigning.give(group, initial),
    })),
    { label: 'A metal from the library…', run: () => (layout.library = { group }) },
  ];
}

function groupEntries(scene: Scene, group: SceneGroup): MenuEntry[][] {
  const isVolume = group.dimension === 3;
  const heading = `${isVolume ? 'Material of' : 'Boundary on'} ${group.label}`;
  const clear = { label: 'Clear', run: () => assigning.give(group, undefined) };
  return [
    [{ label: heading, heading: true }, ...(isVolume ? materialEntries(group) : boundaryEntries(group)), clear],
    bodiesBehind(scene, group).map((body) => ({ label: `Material of ${body.label}`, children: materialEntries(body) })),
    [
      { label: visibility.isHidden(group) ? 'Show' : 'Hide', run: () => visibility.toggle(group) },
      { label: 'Isolate', run: () => visibility.isolate(group) },
      { label: 'Show all', disabled: selection.hidden.size === 0, run: visibility.showAll },
    ],
  ];
}

/** A face offers only to coat its body. */
function solidEntries(solid: SolidDraft, isItself: boolean): MenuEntry[] {
  const { name } = solid;
  const coat = { label: solid.coating ? 'Add a layer' : 'Coat this body', run: () => modelling.coat(name) };
  const own = [
    { label: 'Duplicate', shortcut: 'D', run: () => modelling.duplicate(name) },
    { label: 'Move earlier', disabled: !modelling.canMove(solid, -1), run: () => modelling.move(name, -1) },
    { label: 'Move later', disabled: !modelling.canMove(solid, 1), run: () => modelling.move(name, 1) },
    { label: 'Delete', run: () => modelling.remove(name) },
  ];
  return [...(modelling.canCoat(solid) ? [coat] : []), ...(isItself ? own : [])];
}

const options = computed((): DropdownOption[] => {
  const [{ scene }, item] = [meshes, selection.menu?.item];
  const group = item?.kind === 'solid' ? groupOfSolid(scene, item.name) : groupOf(scene, item);
  const solid = modelling.solidOf(item);
  return menuOptions([
    solid ? solidEntries(solid, item?.kind === 'solid') : [],
    ...(scene && group ? groupEntries(scene, group) : []),
  ]);
});
</script>

<template>
  <NDropdown
    v-if="selection.menu && options.length > 0"
    show
    trigger="manual"
    size="small"
    placement="bottom-start"
    :x="selection.menu.x"
    :y="selection.menu.y"
    :options="options"
    v-bind="MENU_ROLE"
    @update:show="selection.menu = undefined"
    @clickoutside="$event.button === 2 || (selection.menu = undefined)"
  />
</template>
