<script setup lang="ts">
// The buttons that edit, add and export plots. They join the header of their parent.
import { Download, FileSpreadsheet, Plus, SlidersHorizontal } from 'lucide-vue-next';
import { NButton, NDropdown } from 'naive-ui';
import { computed, shallowRef } from 'vue';
import { NETWORK_TABLE } from '../../solver/results/network/table.ts';
import { attempt } from '../model/feedback.ts';
import { exportPlot, FORMATS, type Format } from './export-plot.ts';
import type { Zoom } from './gestures.ts';
import { useMeasurements } from './measurements.ts';
import { usePlots } from './plots.ts';
import TouchstoneDialog from './TouchstoneDialog.vue';

const props = defineProps<{ /** Of the plot that is shown. */ id: string; zoom?: Zoom }>();
const [plots, measurements] = [usePlots(), useMeasurements()];
const network = computed(() => plots.tables.find(({ name }) => name === NETWORK_TABLE));
const exportsNetwork = shallowRef(false);
const exportChoices = computed(() => [
  ...FORMATS.map((key) => ({ key, label: key.toUpperCase() })),
  ...(network.value ? [{ key: 'touchstone', label: 'Touchstone…' }] : []),
]);
const additions = computed(() => plots.offered.map(({ title }, key) => ({ key, label: title })));

async function save(format: Format | 'touchstone'): Promise<void> {
  const { shown, sources } = plots;
  if (format === 'touchstone') exportsNetwork.value = true;
  else if (shown && sources) await attempt(() => exportPlot(format, shown, sources, props.zoom));
}
</script>

<template>
  <NButton
    quaternary
    size="small"
    aria-label="Edit plot"
    title="Quantities, comparisons, range and sectors"
    @click="plots.select(id)"
  >
    <SlidersHorizontal :size="15" /><span class="word">Edit</span>
  </NButton>
  <NDropdown
    trigger="click"
    size="small"
    scrollable
    :options="additions"
    @select="(key: number) => plots.add(plots.offered[key])"
  >
    <NButton quaternary size="small" aria-label="Add plot" title="Add a plot">
      <Plus :size="15" /><span class="word">Add</span>
    </NButton>
  </NDropdown>
  <NButton
    quaternary
    size="small"
    aria-label="Import measured data"
    title="Import measured data"
    :loading="measurements.reading"
    @click="measurements.choose"
  >
    <FileSpreadsheet :size="15" /><span class="word">Measured data</span>
  </NButton>
  <NDropdown trigger="click" size="small" :options="exportChoices" @select="save">
    <NButton quaternary size="small" aria-label="Export plot" title="Export the plot">
      <Download :size="15" /><span class="word">Export</span>
    </NButton>
  </NDropdown>
  <TouchstoneDialog v-if="exportsNetwork && network" :table="network" @close="exportsNetwork = false" />
</template>

<style scoped>
.word {
  margin-left: 5px;
}
@container (max-width: 740px) {
  .word {
    display: none;
  }
}
/* The choice of a run takes room too. */
@container (max-width: 900px) {
  .run ~ * .word {
    display: none;
  }
}
</style>
