<!-- The sectors and markers of a plot. -->
<script setup lang="ts">
import { Plus, X } from 'lucide-vue-next';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { PlotSpec } from '../../solver/report/plot-spec.ts';
import { extentOf } from '../../solver/report/plots/limits.ts';
import { columnOf } from '../../solver/results/columns.ts';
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
  <template v-if="plot.kind !== 'map' && columnOf(plot.quantities[0] ?? '').unit !== '°'">
    <h3>
      Sector statistics
      <NButton quaternary size="tiny" aria-label="Add sector" title="Add a sector" @click="addSector"
        ><Plus :size="14"
      /></NButton>
    </h3>
    <div v-for="(sector, i) in sectors" :key="i" class="line">
      <PlotNumber
        v-for="end in ['from', 'to'] as const"
        :key="end"
        :label="`Sector ${i + 1} ${end}`"
        :unit="unit"
        :model-value="sector[end]"
        @update:model-value="change('Change sector', { sectors: sectors.with(i, { ...sector, [end]: $event }) })"
      />
      <NButton
        quaternary
        size="small"
        :aria-label="`Remove sector ${i + 1}`"
        @click="change('Remove sector', { sectors: sectors.toSpliced(i, 1) })"
      >
        <X :size="14" />
      </NButton>
    </div>
    <p class="muted">Mean, median and peak between two ends. {{ unit === '°' ? '350° to 10° runs across 0°.' : '' }}</p>
  </template>
  <h3 v-if="markers.length > 0">Markers</h3>
  <div v-for="(marker, i) in markers" :key="i" class="line">
    <span class="name">M{{ i + 1 }}</span>
    <PlotNumber
      v-for="axis in plot.y ? (['x', 'y'] as const) : (['x'] as const)"
      :key="axis"
      :label="`Marker ${i + 1} ${columnOf(plot[axis] ?? '').label}`"
      :unit="columnOf(plot[axis] ?? '').unit"
      :model-value="marker[axis]"
      @update:model-value="change('Move marker', { markers: markers.with(i, { ...marker, [axis]: $event }) })"
    />
    <NButton
      quaternary
      size="small"
      :aria-label="`Remove marker ${i + 1}`"
      @click="change('Remove marker', { markers: markers.toSpliced(i, 1) })"
    >
      <X :size="14" />
    </NButton>
  </div>
</template>

<style scoped>
.name {
  line-height: 26px;
}
</style>
