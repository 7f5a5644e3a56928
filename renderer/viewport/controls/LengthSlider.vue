<!-- A length to drag or to type. The model value counts `size` units from `zero`. -->
<script setup lang="ts">
import NumberField from './NumberField.vue';

defineProps<{ label: string; min: number; max: number; zero: number; size: number; unit: string }>();
const model = defineModel<number>({ required: true });
</script>

<template>
  <div class="length-slider">
    <input v-model.number="model" type="range" :aria-label="`${label} slider`" :min :max :step="(max - min) / 200" />
    <NumberField
      class="number"
      :label
      :value="size * Number((zero / size + model).toFixed(7))"
      :length-unit="unit"
      @enter="model = ($event - zero) / size"
    />
  </div>
</template>

<style scoped>
.length-slider {
  display: flex;
  align-items: center;
  gap: 6px;
}

input {
  flex: 1;
  width: 0;
  margin: 0;
  accent-color: var(--accent);
}

.number {
  flex: 0 0 88px;
}
</style>
