<script setup lang="ts">
// The two parts of a complex entry, as two cells of the parent's grid.
import { computed } from 'vue';
import type { ComplexEntry, Value } from '../../../solver/case/schema.ts';
import type { Kind } from '../../../solver/case/units.ts';
import ValueInput from './ValueInput.vue';

const props = defineProps<{
  /** The names of the two parts. */
  parts: [string, string];
  kind?: Kind;
  /** Which part is a loss, and so may not be negative. */
  loss?: 0 | 1;
  /** The first part, if the entry is absent. */
  usual: number;
  wraps?: boolean;
}>();
const entry = defineModel<ComplexEntry>();
const pair = computed(() => (Array.isArray(entry.value) ? entry.value : [entry.value]));

function change(index: number, part: Value | undefined): void {
  const [first = props.usual, second = 0] = [0, 1].map((i) => (i === index ? part : pair.value.at(i)));
  entry.value = second === 0 ? first : [first, second];
}
</script>

<template>
  <ValueInput
    v-for="(name, i) in parts"
    :key="i"
    :model-value="pair[i]"
    :label="name"
    :tag="name"
    :prefix="i === 0 ? undefined : kind === 'impedance' ? '+j' : '−j'"
    :kind="kind"
    :wraps
    :limit="loss === i ? 'passive' : undefined"
    :fallback="String(i === 0 ? usual : 0)"
    @update:model-value="change(i, $event)"
  />
</template>
