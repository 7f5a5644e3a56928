<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { MEANINGS } from '../../solver/case/measured.ts';
import { familyOf, formatPlace, formatValue } from '../../solver/report/plots/wording.ts';
import { columnOf, coordinatesOf } from '../../solver/results/columns.ts';
import { reflectionKeys } from '../../solver/results/network/table.ts';
import { counted } from '../../solver/studies/amounts.ts';
import { useProject } from '../model/project.ts';
import ChoiceInput from '../setup/controls/ChoiceInput.vue';
import FormRow from '../setup/controls/FormRow.vue';
import FormSection from '../setup/controls/FormSection.vue';
import TextInput from '../setup/controls/TextInput.vue';
import { useMeasurements } from './measurements.ts';
import { usePlots } from './plots.ts';
import PlotTick from './PlotTick.vue';

const props = defineProps<{ id: string }>();

const KNOWN = [...new Set([...MEANINGS.values()].map(({ key }) => key))].map(columnOf);
const OPEN_LABELS: Record<string, string> = { angle_deg: 'Any angle', rcs_dbsm: 'Any polarisation' };
const isCoordinate = (key: string): boolean => coordinatesOf({ columns: [columnOf(key)] }).length > 0;

const [project, plots, measurements] = [useProject(), usePlots(), useMeasurements()];
const measurement = computed(() => project.content?.measurements.find(({ id }) => id === props.id));
/** The columns of a Touchstone file leave no choice. */
const ports = computed(
  () => reflectionKeys({ columns: measurement.value?.columns.map(({ key }) => columnOf(key)) ?? [] }).length,
);
const columns = computed(() =>
  (measurement.value?.columns ?? []).slice(0, ports.value > 0 ? 1 : undefined).map(({ key, values }) => {
    const { unit } = columnOf(key);
    const sorted = Float64Array.from(values.filter((value) => value !== null)).sort();
    const ends = sorted.length > 0 ? [sorted[0], sorted[sorted.length - 1]] : [];
    const texts = new Set(ends.map((end) => (isCoordinate(key) ? formatPlace : formatValue)(end, unit)));
    const options = KNOWN.filter((other) => other.unit === unit && isCoordinate(other.key) === isCoordinate(key));
    return {
      key,
      role: isCoordinate(key) && unit === '°' ? 'Angle' : familyOf(columnOf(key)),
      extent: [...texts].join(' to '),
      choices: Object.fromEntries(options.map((other) => [other.key, OPEN_LABELS[other.key] ?? other.label])),
    };
  }),
);

/** A column that had this meaning takes the other's, so that θ and φ, or VV and HH, can be exchanged. */
function relabel(from: string, to = from): void {
  measurements.change(props.id, 'Change measured column', (draft) => {
    for (const column of draft.columns) column.key = column.key === from ? to : column.key === to ? from : column.key;
  });
}

function toggle(plot: string, ids: string[] = []): void {
  const { id } = props;
  plots.change(plot, 'Change comparison', {
    measurements: ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id],
  });
}
</script>

<template>
  <template v-if="measurement">
    <FormSection>
      <FormRow
        label="Name"
        :help="`${measurement.columns[0].values.length} rows from ${measurement.file ?? 'a table'}, kept in the project.`"
      >
        <TextInput
          label="Measurement name"
          :text="measurement.name"
          @commit="(name) => name && measurements.change(id, 'Rename measured data', (draft) => (draft.name = name))"
        />
      </FormRow>
    </FormSection>

    <FormSection v-if="ports > 0" title="Network" :help="`${counted(ports, 'port')}, ${columns[0].extent}.`" />
    <FormSection v-else title="Columns">
      <FormRow v-for="({ key, role, extent, choices }, i) in columns" :key="i" :label="role" :help="extent">
        <ChoiceInput
          :label="`Measured column ${i + 1}`"
          :model-value="key"
          :choices="choices"
          @update:model-value="relabel(key, $event)"
        />
      </FormRow>
    </FormSection>

    <FormSection title="Show in">
      <PlotTick
        v-for="plot in plots.all.filter(({ kind }) => kind !== 'map')"
        :key="plot.id"
        :label="plot.title"
        :checked="plot.measurements?.includes(id)"
        @toggle="toggle(plot.id, plot.measurements)"
      />
    </FormSection>
    <FormSection>
      <div class="buttons">
        <NButton size="small" aria-label="Delete measured data" @click="measurements.remove(id)">Delete</NButton>
      </div>
    </FormSection>
  </template>
</template>
