<script setup lang="ts">
// The ways from a body or a face to the library and to its material.
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { isPlanar } from '../../solver/case/study-kinds.ts';
import type { SceneGroup } from '../../solver/results/scene.ts';
import { entryAt, useCase } from '../model/case.ts';
import type { Assigned } from '../model/groups.ts';
import { useLayout } from '../model/layout.ts';
import { useSelection } from '../model/selection.ts';
import { useAssigning } from './assigning.ts';
import PortButtons from './ports/PortButtons.vue';

const props = defineProps<{ group: SceneGroup; entry?: Assigned }>();
const [model, selection, layout, assigning] = [useCase(), useSelection(), useLayout(), useAssigning()];

const isVolume = computed(() => props.group.dimension === 3);
const material = computed(() => {
  const name = props.entry;
  return isVolume.value && typeof name === 'string' && entryAt(model.draft, ['materials', name]) ? name : undefined;
});
</script>

<template>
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
  <PortButtons v-if="!isVolume && !isPlanar(model.draft.study?.type)" :group="group" />
</template>
