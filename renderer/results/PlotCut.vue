<script setup lang="ts">
// A slider for each coordinate that the plot holds fixed and the run has several values of.
import { computed } from 'vue';
import { distinctValues, nearest } from '../../solver/report/plots/cut.ts';
import type { Figure } from '../../solver/report/plots/figure.ts';
import { formatPlace } from '../../solver/report/plots/wording.ts';
import { coordinatesOf } from '../../solver/results/columns.ts';
import { usePlots } from './plots.ts';

const props = defineProps<{ figure: Figure }>();
/** `preview` comes while a slider moves, and `choose` when it is let go. */
const emit = defineEmits<{ preview: [cut: Record<string, number>]; choose: [cut: Record<string, number>] }>();

const plots = usePlots();
const table = computed(() => plots.tables.find(({ name }) => name === props.figure.spec.table));
const choices = computed(() => {
  const own = table.value;
  return new Map(own && coordinatesOf(own).map(({ key }) => [key, distinctValues(own, key)]));
});
const sliders = computed(() =>
  props.figure.held.flatMap(({ column, value }) => {
    const values = choices.value.get(column.key);
    return values && values.length > 1 ? { ...column, values, value, text: formatPlace(value, column.unit) } : [];
  }),
);

function cutAt(key: string, values: Float64Array, { target }: Event): Record<string, number> {
  return { ...props.figure.spec.cut, [key]: values[(target as HTMLInputElement).valueAsNumber] };
}
</script>

<template>
  <div v-if="sliders.length > 0" class="plot-cut">
    <label v-for="{ key, label, values, value, text } in sliders" :key="key">
      <span class="muted">{{ label }}</span>
      <input
        type="range"
        :max="values.length - 1"
        :value="nearest(values, value)"
        :aria-label="`Cut at ${label}`"
        :aria-valuetext="text"
        @input="emit('preview', cutAt(key, values, $event))"
        @change="emit('choose', cutAt(key, values, $event))"
      />
      <span class="value">{{ text }}</span>
    </label>
  </div>
</template>

<style scoped>
.plot-cut {
  display: flex;
  flex-wrap: wrap;
  gap: 0 16px;
  padding: 4px 12px 0;
}
label {
  display: flex;
  flex: 0 1 320px;
  align-items: center;
  gap: 8px;
  white-space: nowrap;
}
input {
  flex: 1;
  min-width: 60px;
  accent-color: var(--accent);
}
.value {
  width: 92px;
}
</style>
