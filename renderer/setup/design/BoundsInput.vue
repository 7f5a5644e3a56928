<script setup lang="ts">
// The two ends of a parameter's range. Any other keys of the entry stay.
import type { Bounds } from '../../../solver/case/schemas/measure.ts';
import ValueInput from '../controls/ValueInput.vue';

defineProps<{ label: string }>();
const bounds = defineModel<Partial<Bounds>>();
</script>

<template>
  <div class="cells two">
    <ValueInput
      v-for="end in ['from', 'to'] as const"
      :key="end"
      :model-value="bounds?.[end]"
      :label="`${label} ${end}`"
      :tag="end"
      :prefix="end"
      kind="any"
      @update:model-value="bounds = { ...bounds, [end]: $event }"
    />
  </div>
</template>
