<script setup lang="ts">
// What a plot draws, and against what.
import { computed } from 'vue';
import type { PlotSpec } from '../../solver/report/plot-spec.ts';
import { quantitiesFor } from '../../solver/report/plots/new-plot.ts';
import { familyOf } from '../../solver/report/plots/wording.ts';
import { columnOf } from '../../solver/results/columns.ts';
import { POINTS_TABLE } from '../../solver/results/design.ts';
import type { Column } from '../../solver/results/results.ts';
import ChoiceInput from '../setup/controls/ChoiceInput.vue';
import FormRow from '../setup/controls/FormRow.vue';
import { isSameSweep, reshaped, sweepsFor } from './plot-axes.ts';
import { usePlots } from './plots.ts';
import PlotTick from './PlotTick.vue';

const props = defineProps<{ plot: PlotSpec }>();

const KINDS = { cartesian: 'Cartesian', polar: 'Polar', map: 'Map', smith: 'Smith chart' };

const plots = usePlots();
const table = computed(() => plots.tables.find(({ name }) => name === props.plot.table));
const choices = (columns: Column[]): Record<string, string> =>
  Object.fromEntries(columns.map(({ key, label }) => [key, label]));
const sweepsOf = (kind: string): Column[] => (table.value ? sweepsFor(kind as PlotSpec['kind'], table.value) : []);
const tables = computed(() => choices(plots.tables.map(({ name }) => columnOf(name))));
const kinds = computed(() => Object.fromEntries(Object.entries(KINDS).filter(([kind]) => sweepsOf(kind).length > 0)));
const sweeps = computed(() => sweepsOf(props.plot.kind));

const results = computed(() => (table.value ? quantitiesFor(props.plot.kind, table.value) : []));
const family = computed(() => {
  const [first = ''] = props.plot.quantities;
  const measure = props.plot.table === POINTS_TABLE ? results.value.find(({ key }) => key === first) : undefined;
  return familyOf(measure ?? columnOf(first));
});
const columnsIn = (own: string): Column[] => results.value.filter((column) => familyOf(column) === own);
const families = computed(() => Object.fromEntries(results.value.map(familyOf).map((name) => [name, name])));

function change(changes: Partial<PlotSpec>): void {
  const { plot } = props;
  const own = plots.tables.find(({ name }) => name === (changes.table ?? plot.table));
  if (!own) return;
  const next = reshaped(plot, changes, own, plots.offered);
  plots.change(plot.id, 'Change plot', { ...next, title: plots.freeTitle(next.title, plot.id) });
}

/** From the RCS of VV and HH to their phases, say. */
function chooseFamily(chosen: string): void {
  const stems = props.plot.quantities.map((key) => key.split('_')[0]);
  const keys = columnsIn(chosen).map(({ key }) => key);
  const alike = keys.filter((key) => stems.includes(key.split('_')[0]));
  const offered = plots.offered.find((other) => other.table === props.plot.table && keys.includes(other.quantities[0]));
  change({ quantities: alike.length > 0 ? alike : (offered?.quantities ?? keys.slice(0, 1)) });
}

function toggle(key: string): void {
  const keys = columnsIn(family.value).map((column) => column.key);
  change({ quantities: keys.filter((own) => props.plot.quantities.includes(own) !== (own === key)) });
}
</script>

<template>
  <FormRow v-if="plots.tables.length > 1 || !table" label="Results">
    <ChoiceInput
      label="Results"
      :model-value="plot.table"
      :choices="tables"
      @update:model-value="change({ table: $event })"
    />
  </FormRow>
  <template v-if="table">
    <FormRow label="Kind">
      <ChoiceInput
        label="Kind of plot"
        :model-value="String(plot.kind)"
        :choices="kinds"
        @update:model-value="change({ kind: $event as PlotSpec['kind'] })"
      />
    </FormRow>
    <FormRow v-if="plot.kind !== 'smith'" label="Against">
      <ChoiceInput
        label="Against"
        :model-value="plot.x"
        :choices="choices(sweeps)"
        @update:model-value="change({ x: $event })"
      />
      <ChoiceInput
        v-if="plot.kind === 'map'"
        label="And against"
        :model-value="plot.y"
        :choices="choices(sweeps.filter(({ key }) => !isSameSweep(key, plot.x)))"
        @update:model-value="change({ y: $event })"
      />
    </FormRow>
    <FormRow v-if="plot.x === 'theta_deg' && plot.kind !== 'map'" label="Plane">
      <PlotTick
        label="Also φ + 180°, as −θ"
        :checked="plot.bothHalves"
        @toggle="change({ bothHalves: !plot.bothHalves })"
      />
    </FormRow>
    <FormRow v-if="plot.kind !== 'smith'" label="Quantity">
      <ChoiceInput
        label="Quantity"
        :model-value="family"
        :choices="families"
        @update:model-value="chooseFamily($event ?? '')"
      />
    </FormRow>
    <FormRow label="Show">
      <ChoiceInput
        v-if="plot.kind === 'map'"
        label="Show"
        :model-value="plot.quantities[0]"
        :choices="choices(columnsIn(family))"
        @update:model-value="change({ quantities: [$event ?? ''] })"
      />
      <div v-else class="ticks" role="group" aria-label="Show">
        <PlotTick
          v-for="{ key, label } in columnsIn(family)"
          :key="key"
          :label="label"
          :checked="plot.quantities.includes(key)"
          :disabled="plot.quantities.join() === key"
          @toggle="toggle(key)"
        />
      </div>
    </FormRow>
  </template>
</template>

<style scoped>
.ticks {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 10px;
  padding-top: 4px;
}
</style>
