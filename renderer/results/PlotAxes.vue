<!-- What a plot draws, and against what. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { PlotSpec } from '../../solver/report/plot-spec.ts';
import { familyOf } from '../../solver/report/plots/wording.ts';
import { columnOf, quantitiesOf } from '../../solver/results/columns.ts';
import type { Column } from '../../solver/results/results.ts';
import { reshaped, sweepsFor } from './plot-axes.ts';
import PlotChoice from './PlotChoice.vue';
import { usePlots } from './plots.ts';

const props = defineProps<{ plot: PlotSpec }>();

const KINDS = [
  { value: 'cartesian', label: 'Cartesian' },
  { value: 'polar', label: 'Polar' },
  { value: 'map', label: 'Map' },
] as const;

const plots = usePlots();
const table = computed(() => plots.tables.find(({ name }) => name === props.plot.table));
const choices = (columns: Column[]) => columns.map(({ key, label }) => ({ value: key, label }));
const tables = computed(() => choices(plots.tables.map(({ name }) => columnOf(name))));
const kinds = computed(() => KINDS.filter(({ value }) => table.value && sweepsFor(value, table.value).length > 0));
const sweeps = computed(() => choices(table.value ? sweepsFor(props.plot.kind, table.value) : []));

const results = computed(() => (table.value ? quantitiesOf(table.value) : []));
const unit = computed(() => columnOf(props.plot.quantities[0] ?? '').unit);
const columnsIn = (own: string): Column[] => results.value.filter((column) => column.unit === own);
const families = computed(() =>
  [...new Set(results.value.map((column) => column.unit))].map((own) => ({
    value: own,
    label: familyOf(columnsIn(own)[0]),
  })),
);

function change(changes: Partial<PlotSpec>): void {
  const { plot } = props;
  const own = plots.tables.find(({ name }) => name === (changes.table ?? plot.table));
  if (own) plots.change(plot.id, 'Change plot', reshaped(plot, changes, own, plots.usual));
}

/** From the RCS of VV and HH to their phases, say. */
function chooseFamily(chosen: string): void {
  const stems = props.plot.quantities.map((key) => key.split('_')[0]);
  const keys = columnsIn(chosen).map(({ key }) => key);
  const alike = keys.filter((key) => stems.includes(key.split('_')[0]));
  change({ quantities: alike.length > 0 ? alike : keys.slice(0, 1) });
}

function toggle(key: string): void {
  const keys = columnsIn(unit.value).map((column) => column.key);
  change({ quantities: keys.filter((own) => props.plot.quantities.includes(own) !== (own === key)) });
}
</script>

<template>
  <template v-if="tables.length > 1 || !table">
    <span>Results</span>
    <PlotChoice
      label="Results"
      :model-value="table?.name"
      :options="tables"
      @update:model-value="change({ table: $event })"
    />
  </template>
  <template v-if="table">
    <span>Kind</span>
    <PlotChoice
      label="Kind of plot"
      :model-value="plot.kind"
      :options="kinds"
      @update:model-value="change({ kind: $event as PlotSpec['kind'] })"
    />
    <span>Against</span>
    <PlotChoice label="Against" :model-value="plot.x" :options="sweeps" @update:model-value="change({ x: $event })" />
    <template v-if="plot.kind === 'map'">
      <span>And</span>
      <PlotChoice
        label="And against"
        :model-value="plot.y"
        :options="sweeps.filter(({ value }) => value !== plot.x)"
        @update:model-value="change({ y: $event })"
      />
    </template>
    <span>Quantity</span>
    <PlotChoice
      label="Quantity"
      :model-value="unit"
      :options="families"
      @update:model-value="chooseFamily($event ?? '')"
    />
    <span>Show</span>
    <PlotChoice
      v-if="plot.kind === 'map'"
      label="Show"
      :model-value="plot.quantities[0]"
      :options="choices(columnsIn(unit))"
      @update:model-value="change({ quantities: [$event ?? ''] })"
    />
    <div v-else class="ticks" role="group" aria-label="Show">
      <label v-for="{ key, label } in columnsIn(unit)" :key="key" class="tick">
        <input
          type="checkbox"
          :checked="plot.quantities.includes(key)"
          :disabled="plot.quantities.join() === key"
          @change="toggle(key)"
        />
        {{ label }}
      </label>
    </div>
  </template>
</template>
