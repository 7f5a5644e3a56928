<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { PlotSpec } from '../../solver/report/plot-spec.ts';
import { columnOf } from '../../solver/results/columns.ts';
import { useProject } from '../model/project.ts';
import { useResults } from '../model/results.ts';
import FormRow from '../setup/controls/FormRow.vue';
import FormSection from '../setup/controls/FormSection.vue';
import TextInput from '../setup/controls/TextInput.vue';
import PlotAxes from './PlotAxes.vue';
import PlotMarks from './PlotMarks.vue';
import PlotNumber from './PlotNumber.vue';
import PlotProfile from './PlotProfile.vue';
import { usePlots } from './plots.ts';
import PlotTick from './PlotTick.vue';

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
  <template v-if="plot">
    <FormSection>
      <FormRow label="Title">
        <TextInput
          label="Plot title"
          :text="plot.title"
          @commit="(title) => title && change('Rename plot', { title })"
        />
      </FormRow>
      <PlotAxes :plot="plot" />
    </FormSection>

    <PlotProfile :plot="plot" />

    <FormSection v-if="plot.kind !== 'smith'" title="Cut and range">
      <FormRow v-for="{ column, value } in held" :key="column.key" :label="column.label">
        <PlotNumber
          :label="`Fixed ${column.label}`"
          :unit="column.unit"
          :model-value="value"
          @update:model-value="change('Change cut', { cut: { ...plot.cut, [column.key]: $event ?? value } })"
        />
      </FormRow>
      <FormRow v-for="(label, end) in { max: 'Highest', min: 'Lowest' }" :key="end" :label="label">
        <PlotNumber
          :label="`${label} value`"
          :unit="unit"
          placeholder="Automatic"
          :model-value="plot.range?.[end]"
          @update:model-value="change('Change range', { range: { ...plot.range, [end]: $event } })"
        />
      </FormRow>
      <FormRow
        v-if="plot.kind === 'cartesian'"
        label="Level"
        :help="plot.x === 'frequency_hz' ? 'A line across the plot. The bands under it are listed.' : undefined"
      >
        <PlotNumber
          label="Level"
          :unit="unit"
          placeholder="None"
          :model-value="plot.level"
          @update:model-value="change('Change level', { level: $event })"
        />
      </FormRow>
    </FormSection>

    <FormSection
      v-if="plot.kind !== 'map'"
      title="Compare with"
      :help="overlays.length > 0 ? '' : 'Other runs and measured data appear here.'"
    >
      <PlotTick
        v-for="{ list, id: other, name } in overlays"
        :key="other"
        :label="name"
        :checked="plot[list]?.includes(other)"
        @toggle="toggle(list, other)"
      />
    </FormSection>

    <PlotMarks :plot="plot" />
    <FormSection>
      <div class="buttons">
        <NButton size="small" aria-label="Duplicate plot" @click="plots.add(plot)">Duplicate</NButton>
        <NButton size="small" aria-label="Delete plot" :disabled="plots.all.length === 1" @click="plots.remove(id)"
          >Delete</NButton
        >
      </div>
    </FormSection>
  </template>
</template>
