<script setup lang="ts">
// The menu of a right-click on a solid, a body, a face or a port, in the 3D view or in the tree.
import { NDropdown, type DropdownOption } from 'naive-ui';
import { computed, h } from 'vue';
import { materialColour } from '../../solver/case/assignments.ts';
import { PORT_KINDS, type PortAddress, type PortKind } from '../../solver/case/port-list.ts';
import type { SolidDraft } from '../../solver/case/schemas/geometry.ts';
import { isPlanar } from '../../solver/case/study-kinds.ts';
import type { Scene, SceneGroup } from '../../solver/results/scene.ts';
import { useCase } from '../model/case.ts';
import { bodiesBehind, groupOf, groupOfSolid } from '../model/groups.ts';
import { useLayout } from '../model/layout.ts';
import { materialTitles } from '../model/materials.ts';
import { useScene } from '../model/scene.ts';
import { useSelection } from '../model/selection.ts';
import { useVisibility } from '../model/visibility.ts';
import { capitalised } from '../model/wording.ts';
import { useAssigning } from './assigning.ts';
import { BOUNDARIES } from './boundaries.ts';
import ColourSwatch from './controls/ColourSwatch.vue';
import { menuOptions, MENU_ROLE, type MenuEntry } from './controls/menu.ts';
import { usePorting } from './ports/porting.ts';
import { useModelling } from './solids/modelling.ts';

/** In pixels. */
const [ENTRY_HEIGHT, DIVIDER_HEIGHT, MARGIN] = [28, 9, 20];

const [model, meshes, selection, layout] = [useCase(), useScene(), useSelection(), useLayout()];
const [assigning, visibility, modelling, porting] = [useAssigning(), useVisibility(), useModelling(), usePorting()];

function materialEntries(group: SceneGroup): MenuEntry[] {
  return [
    ...materialTitles(model.draft).map(([name, label]) => ({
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

/** `face` is the surface under the pointer, which may be only a part of the group. */
function newPortEntries(group: SceneGroup, face = group): MenuEntry[] {
  const kinds = Object.entries(PORT_KINDS).map(([kind, { title, colour }]) => ({
    label: capitalised(title),
    icon: () => h(ColourSwatch, { colour }),
    run: () => porting.add(face, kind as PortKind),
  }));
  const takesPorts = face.dimension === 2 && !isPlanar(model.draft.study?.type);
  return takesPorts ? [{ label: `Port on ${face.label}`, children: kinds }] : [];
}

function portEntries(port: PortAddress): MenuEntry[] {
  return [
    { label: 'Lower its number', disabled: !porting.canMove(port, -1), run: () => porting.move(port, -1) },
    { label: 'Raise its number', disabled: !porting.canMove(port, 1), run: () => porting.move(port, 1) },
    { label: 'Delete', run: () => porting.remove(port) },
  ];
}

function groupEntries(scene: Scene, group: SceneGroup): MenuEntry[][] {
  const isVolume = group.dimension === 3;
  const heading = `${isVolume ? 'Material of' : 'Boundary on'} ${group.label}`;
  const clear = { label: 'Clear', run: () => assigning.give(group, undefined) };
  return [
    [{ label: heading, heading: true }, ...(isVolume ? materialEntries(group) : boundaryEntries(group)), clear],
    [
      ...newPortEntries(group, groupOf(scene, selection.menu?.face)),
      ...bodiesBehind(scene, group).map((body) => ({
        label: `Material of ${body.label}`,
        children: materialEntries(body),
      })),
    ],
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
  if (item?.kind === 'port') return menuOptions([portEntries(item)]);
  const group = item?.kind === 'solid' ? groupOfSolid(scene, item.name) : groupOf(scene, item);
  const solid = modelling.solidOf(item);
  return menuOptions([
    solid ? solidEntries(solid, item?.kind === 'solid') : [],
    ...(scene && group ? groupEntries(scene, group) : []),
  ]);
});

/** A long menu that opens halfway down the window has room neither below nor above, so it is lifted. */
const top = computed(() => {
  const height = options.value.reduce((sum, { type }) => sum + (type === 'divider' ? DIVIDER_HEIGHT : ENTRY_HEIGHT), 0);
  return Math.max(0, Math.min(selection.menu?.y ?? 0, window.innerHeight - height - MARGIN));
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
    :y="top"
    :options="options"
    v-bind="MENU_ROLE"
    @update:show="selection.menu = undefined"
    @clickoutside="$event.button === 2 || (selection.menu = undefined)"
  />
</template>
