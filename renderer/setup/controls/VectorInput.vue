<script setup lang="ts">
// The components of a point or a direction: side by side, or one to a line once an expression needs the room.
import { computed } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import type { Kind } from '../../../solver/case/units.ts';
import ValueInput from './ValueInput.vue';

const LONGEST_BESIDE = 7;

const props = defineProps<{
  label: string;
  axes: readonly string[];
  kind: Kind;
  limit?: 'positive' | [number, number];
  stacked?: boolean;
}>();
const entry = defineModel<Value[]>({ required: true });
const isRoomy = computed(() => props.stacked || entry.value.some((part) => String(part).length > LONGEST_BESIDE));

function change(index: number, part: Value | undefined): void {
  entry.value = props.axes.map((_, i) => (i === index ? part : entry.value[i]) ?? 0);
}
</script>

<template>
  <div class="cells" :style="{ gridTemplateColumns: `repeat(${isRoomy ? 1 : axes.length}, minmax(0, 1fr))` }">
    <ValueInput
      v-for="(axis, i) in axes"
      :key="axis"
      :model-value="entry[i]"
      :label="`${label} ${axis}`"
      :tag="axis"
      :prefix="axis"
      :kind="kind"
      :limit="limit"
      @update:model-value="change(i, $event)"
    />
  </div>
</template>
