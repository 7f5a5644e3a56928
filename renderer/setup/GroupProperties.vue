<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { SceneGroup } from '../../solver/results/scene.ts';
import { entryAt, useCase } from '../model/case.ts';
import { SECTIONS, stateOf, wordsFor, type Assigned } from '../model/groups.ts';
import { useScene } from '../model/scene.ts';
import { useSelection } from '../model/selection.ts';
import { ownerOf } from '../model/solids/keys.ts';
import { resultOf, solidNamed } from '../model/solids/list.ts';
import { useVisibility } from '../model/visibility.ts';
import { useAssigning } from './assigning.ts';
import AssignmentButtons from './AssignmentButtons.vue';
import AssignmentRows from './AssignmentRows.vue';
import { boundaryNamed } from './boundaries.ts';
import FactList from './controls/FactList.vue';
import FormSection from './controls/FormSection.vue';
import LocalSizeRow from './solids/LocalSizeRow.vue';
import { useModelling } from './solids/modelling.ts';

const props = defineProps<{ group: SceneGroup }>();
const [model, meshes, selection, modelling] = [useCase(), useScene(), useSelection(), useModelling()];
const [assigning, visibility] = [useAssigning(), useVisibility()];

const words = computed(() => wordsFor(meshes.scene, props.group.dimension));
const state = computed(() => meshes.scene && stateOf(model.draft, meshes.scene, props.group));
const entry = computed(() => {
  const key = state.value?.port ? undefined : state.value?.key;
  return key === undefined ? key : (entryAt(model.draft, [SECTIONS[props.group.dimension], key]) as Assigned);
});
const placeholder = computed(() => {
  const { value, key, unassigned, port } = state.value ?? {};
  if (port) return `None: it is a ${value}`;
  if (key !== undefined || unassigned) return 'Unassigned';
  return value === undefined ? 'Mixed' : `${boundaryNamed(value)?.title ?? value}, by default`;
});
/** The solid that it comes from, and the body or sheet that this ends up in. */
const source = computed(() => solidNamed(model.draft, ownerOf(props.group.key)));
const result = computed(() => source.value && resultOf(model.draft, source.value));
const facts = computed(() => ({
  Kind: props.group.bare
    ? 'Face of a volume'
    : `${props.group.physical ? 'Physical' : 'Elementary'} ${words.value.kind}`,
  [words.value.elements]: props.group.elements,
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
    <AssignmentButtons :group="group" :entry="entry ?? group.material" />
  </FormSection>
  <FormSection v-if="source && result">
    <LocalSizeRow :name="group.key" />
    <div class="buttons">
      <NButton
        size="small"
        :aria-label="`Edit ${source.name}`"
        @click="selection.item = { kind: 'solid', name: source.name }"
        >Edit the solid</NButton
      >
      <NButton v-if="modelling.canCoat(result) && !result.coating" size="small" @click="modelling.coat(result.name)"
        >Coat this body</NButton
      >
    </div>
  </FormSection>
  <FormSection>
    <FactList v-if="!source" :facts="facts" />
    <div class="buttons">
      <NButton size="small" @click="visibility.toggle(group)">{{
        visibility.isHidden(group) ? 'Show' : 'Hide'
      }}</NButton>
      <NButton size="small" @click="visibility.isolate(group)">Isolate</NButton>
      <NButton v-if="selection.hidden.size > 0" size="small" @click="visibility.showAll()">Show all</NButton>
    </div>
  </FormSection>
</template>
