<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { PlotSpec } from '../../solver/report/plot-spec.ts';
import { columnOf } from '../../solver/results/columns.ts';
import { useProject } from '../model/project.ts';
import { useResults } from '../model/results.ts';
import './plot-form.css';
import PlotAxes from './PlotAxes.vue';
import PlotMarks from './PlotMarks.vue';
import PlotName from './PlotName.vue';
import PlotNumber from './PlotNumber.vue';
import { usePlots } from './plots.ts';

const props = defineProps<{ id: string }>();

const [project, results, plots] = [useProject(), useResults(), usePlots()];
const plot = computed(() => plots.all.find(({ id }) => id === props.id));
const unit = computed(() => columnOf(plot.value?.quantities[0] ?? '').unit);
const held = computed(() => (plots.figure?.spec.id === props.id ? plots.figure.held : []));
const overlays = computed(() => [
  ...results.solved
    .filter((run) => run !== results.current)
    .map(({ id, name }) => ({ list: 'runs' as const, id, name })),
  ...(project.content?.measurements ?? []).map(({ id, name }) => ({ list: 'measurements' as const, id, name })),
]);
const change = (label: string, changes: Partial<PlotSpec>): void => plots.change(props.id, label, changes);

function toggle(list: 'runs' | 'measurements', id: string): void {
  const ids = plot.value?.[list] ?? [];
  change('Change comparison', { [list]: ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id] });
}
</script>

<template>
  <div v-if="plot" :key="id" class="plot-form">
    <div class="pairs">
      <span>Title</span>
      <PlotName
        label="Plot title"
        :model-value="plot.title"
        @update:model-value="change('Rename plot', { title: $event })"
      />
      <PlotAxes :plot="plot" />
    </div>

    <h3 v-if="held.length > 0">Cut</h3>
    <div class="pairs">
      <template v-for="{ column, value } in held" :key="column.key">
        <span>{{ column.label }}</span>
        <PlotNumber
          :key="plot.cut?.[column.key]"
          :label="`Fixed ${column.label}`"
          :unit="column.unit"
          :model-value="value"
          @update:model-value="change('Change cut', { cut: { ...plot.cut, [column.key]: $event ?? value } })"
        />
      </template>
    </div>

    <h3>{{ plot.kind === 'map' ? 'Colour range' : 'Range' }}</h3>
    <div class="line">
      <PlotNumber
        v-for="(label, end) in { min: 'Lowest', max: 'Highest' }"
        :key="end"
        :label="`${label} value`"
        :unit="unit"
        placeholder="Auto"
        :model-value="plot.range?.[end]"
        @update:model-value="change('Change range', { range: { ...plot.range, [end]: $event } })"
      />
    </div>

    <template v-if="plot.kind !== 'map'">
      <h3>Compare with</h3>
      <label v-for="{ list, id: other, name } in overlays" :key="other" class="tick">
        <input type="checkbox" :checked="plot[list]?.includes(other)" @change="toggle(list, other)" />
        <span class="ellipsis" :title="name">{{ name }}</span>
      </label>
      <p v-if="overlays.length === 0" class="muted">Other runs and measured data appear here.</p>
    </template>

    <PlotMarks :plot="plot" />
    <footer>
      <NButton size="small" aria-label="Duplicate plot" @click="plots.add(plot)">Duplicate</NButton>
      <NButton size="small" aria-label="Delete plot" :disabled="plots.all.length === 1" @click="plots.remove(id)"
        >Delete</NButton
      >
    </footer>
  </div>
</template>
