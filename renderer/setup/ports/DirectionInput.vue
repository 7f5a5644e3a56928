<script setup lang="ts">
// The direction of a port: automatic, along an axis, radial, or any vector.
import { computed, ref } from 'vue';
import type { PortDraft } from '../../../solver/case/port-list.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import VectorInput from '../controls/VectorInput.vue';

type Direction = PortDraft['direction'];

const AXES = new Map(
  [...'xyz'].flatMap((letter, axis) =>
    [1, -1].map((sign) => [`${sign > 0 ? '+' : '−'}${letter}`, [0, 0, 0].with(axis, sign) as Direction]),
  ),
);

const props = defineProps<{ canBeRadial: boolean }>();
const direction = defineModel<Direction>();
/** Whether the components stay in sight even while they make an axis. */
const isFree = ref(false);

const choices = computed(() => ({
  automatic: 'Automatic',
  ...Object.fromEntries([...AXES.keys()].map((name) => [name, name])),
  ...(props.canBeRadial && { radial: 'Radial, inwards' }),
  vector: 'Any other',
}));
const choice = computed({
  get(): string {
    if (!Array.isArray(direction.value)) return direction.value ?? 'automatic';
    const [axis] = [...AXES].find(([, vector]) => String(vector) === String(direction.value)) ?? [];
    return isFree.value ? 'vector' : (axis ?? 'vector');
  },
  set(next) {
    isFree.value = next === 'vector';
    if (!isFree.value) direction.value = next === 'radial' ? next : AXES.get(next);
    else if (!Array.isArray(direction.value)) direction.value = [0, 0, 1];
  },
});
</script>

<template>
  <ChoiceInput v-model="choice" label="Direction" :choices="choices" />
  <VectorInput
    v-if="choice === 'vector' && Array.isArray(direction)"
    :model-value="direction"
    label="Direction"
    :axes="['x', 'y', 'z']"
    kind="number"
    @update:model-value="direction = $event as Direction"
  />
</template>
