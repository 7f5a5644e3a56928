<!-- A number to drag or to type. -->
<script setup lang="ts">
import NumberField from './NumberField.vue';

defineProps<{ label: string; value: number; min: number; max: number; step: number }>();
const emit = defineEmits<{ change: [value: number] }>();
</script>

<template>
  <div class="number-slider">
    <input
      type="range"
      :aria-label="`${label} slider`"
      :min
      :max
      :step
      :value
      @input="emit('change', ($event.target as HTMLInputElement).valueAsNumber)"
    />
    <NumberField :label :value @enter="emit('change', $event)" />
  </div>
</template>

<style scoped>
.number-slider {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 46px;
  align-items: center;
  gap: 6px;
}

input {
  margin: 0;
  accent-color: var(--accent);
}
</style>
