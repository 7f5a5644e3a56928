<script setup lang="ts">
// The sectors and markers of a plot.
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { PlotSpec } from '../../solver/report/plot-spec.ts';
import { extentOf } from '../../solver/report/plots/limits.ts';
import { columnOf } from '../../solver/results/columns.ts';
import AddButton from '../setup/controls/AddButton.vue';
import FormSection from '../setup/controls/FormSection.vue';
import IconButton from '../setup/controls/IconButton.vue';
import PlotNumber from './PlotNumber.vue';
import { usePlots } from './plots.ts';

const props = defineProps<{ plot: PlotSpec }>();

const plots = usePlots();
const unit = computed(() => columnOf(props.plot.x).unit);
const sectors = computed(() => props.plot.sectors ?? []);
const markers = computed(() => props.plot.markers ?? []);
const change = (label: string, changes: Partial<PlotSpec>): void => plots.change(props.plot.id, label, changes);

function addSector(): void {
  const [from, to] = plots.figure ? extentOf(plots.figure, 'x') : [0, 1];
  change('Add sector', { sectors: [...sectors.value, { from, to }] });
}
</script>

<template>
  <FormSection
    v-if="plot.kind !== 'map' && plot.kind !== 'smith' && columnOf(plot.quantities[0] ?? '').unit !== '°'"
    title="Sectors"
    :help="`The mean, median and peak between two ends.${unit === '°' ? ' 350° to 10° runs across 0°.' : ''}`"
  >
    <template #action><AddButton aria-label="Add sector" @click="addSector">Add</AddButton></template>
    <div v-for="(sector, i) in sectors" :key="i" class="line" style="--columns: 1fr 1fr auto">
      <PlotNumber
        v-for="end in ['from', 'to'] as const"
        :key="end"
        :label="`Sector ${i + 1} ${end}`"
        :unit="unit"
        :model-value="sector[end]"
        @update:model-value="change('Change sector', { sectors: sectors.with(i, { ...sector, [end]: $event }) })"
      />
      <IconButton
        :icon="X"
        :label="`Remove sector ${i + 1}`"
        @click="change('Remove sector', { sectors: sectors.toSpliced(i, 1) })"
      />
    </div>
  </FormSection>
  <FormSection v-if="markers.length > 0" title="Markers">
    <div
      v-for="(marker, i) in markers"
      :key="i"
      class="line"
      :style="{ '--columns': `26px repeat(${plot.y ? 2 : 1}, 1fr) auto` }"
    >
      <span>M{{ i + 1 }}</span>
      <PlotNumber
        v-for="axis in plot.y ? (['x', 'y'] as const) : (['x'] as const)"
        :key="axis"
        :label="`Marker ${i + 1} ${columnOf(plot[axis] ?? '').label}`"
        :unit="columnOf(plot[axis] ?? '').unit"
        :model-value="marker[axis]"
        @update:model-value="change('Move marker', { markers: markers.with(i, { ...marker, [axis]: $event }) })"
      />
      <IconButton
        :icon="X"
        :label="`Remove marker ${i + 1}`"
        @click="change('Remove marker', { markers: markers.toSpliced(i, 1) })"
      />
    </div>
  </FormSection>
</template>

<style scoped>
.line {
  display: grid;
  grid-template-columns: var(--columns);
  align-items: center;
  gap: 2px 6px;
}
.line > :deep(*) {
  min-width: 0;
}
</style>
