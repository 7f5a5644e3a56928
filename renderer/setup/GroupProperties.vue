<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { SceneGroup } from '../../solver/results/scene.ts';
import { entryAt, useCase } from '../model/case.ts';
import { SECTIONS, stateOf, type Assigned } from '../model/groups.ts';
import { useLayout } from '../model/layout.ts';
import { useScene } from '../model/scene.ts';
import { useSelection } from '../model/selection.ts';
import { useVisibility } from '../model/visibility.ts';
import { useAssigning } from './assigning.ts';
import AssignmentRows from './AssignmentRows.vue';
import { boundaryNamed } from './boundaries.ts';
import FactList from './controls/FactList.vue';
import FormSection from './controls/FormSection.vue';

const props = defineProps<{ group: SceneGroup }>();
const [model, meshes, selection, layout] = [useCase(), useScene(), useSelection(), useLayout()];
const [assigning, visibility] = [useAssigning(), useVisibility()];

const isVolume = computed(() => props.group.dimension === 3);
const state = computed(() => meshes.scene && stateOf(model.draft, meshes.scene, props.group));
const entry = computed(() => {
  const key = state.value?.key;
  return key === undefined ? key : (entryAt(model.draft, [SECTIONS[props.group.dimension], key]) as Assigned);
});
const placeholder = computed(() => {
  const { value, key, unassigned } = state.value ?? {};
  if (key !== undefined || unassigned) return 'Unassigned';
  return value === undefined ? 'Mixed' : `${boundaryNamed(value)?.title}, by default`;
});
const material = computed(() => {
  const name = entry.value;
  return isVolume.value && typeof name === 'string' && entryAt(model.draft, ['materials', name]) ? name : undefined;
});
const facts = computed(() => ({
  Kind: props.group.bare
    ? 'Face of a volume'
    : `${props.group.physical ? 'Physical' : 'Elementary'} ${isVolume.value ? 'volume' : 'surface'}`,
  [isVolume.value ? 'Tetrahedra' : 'Triangles']: props.group.elements,
}));
</script>

<template>
  <FormSection>
    <AssignmentRows
      :dimension="group.dimension"
      :entry="entry"
      :placeholder="placeholder"
      @assign="assigning.give(group, $event)"
    />
    <div class="buttons">
      <NButton size="small" @click="layout.library = { group }">{{
        isVolume ? 'From the library…' : 'A metal from the library…'
      }}</NButton>
      <NButton v-if="isVolume" size="small" aria-label="New material" @click="assigning.create(group)">New</NButton>
      <NButton
        v-if="material"
        size="small"
        aria-label="Edit the material"
        @click="selection.item = { kind: 'material', name: material }"
        >Edit</NButton
      >
    </div>
  </FormSection>
  <FormSection>
    <FactList :facts="facts" />
    <div class="buttons">
      <NButton size="small" @click="visibility.toggle(group)">{{
        visibility.isHidden(group) ? 'Show' : 'Hide'
      }}</NButton>
      <NButton size="small" @click="visibility.isolate(group)">Isolate</NButton>
      <NButton v-if="selection.hidden.size > 0" size="small" @click="visibility.showAll()">Show all</NButton>
    </div>
  </FormSection>
</template>
