<script setup lang="ts">
// A choice among the surfaces of the model, for those that are hard to reach in the view.
import { computed } from 'vue';
import { groupNamed } from '../../model/groups.ts';
import { useScene } from '../../model/scene.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';

const key = defineModel<string>();
const meshes = useScene();
const choices = computed(() =>
  Object.fromEntries(
    meshes.scene?.groups.flatMap((group) => (group.dimension === 2 ? [[group.key, group.label]] : [])) ?? [],
  ),
);
const chosen = computed({
  get: () => key.value && (groupNamed(meshes.scene, 2, key.value)?.key ?? key.value),
  set: (next) => (key.value = next),
});
</script>

<template>
  <ChoiceInput v-model="chosen" label="Surface" :choices="choices" />
</template>
