<!-- Chooses what the Fields tab shows. -->
<script setup lang="ts">
import { RotateCcw } from 'lucide-vue-next';
import { NSelect } from 'naive-ui';
import { computed } from 'vue';
import { formatFrequency } from '../../../solver/case/units.ts';
import { notify } from '../../model/feedback.ts';
import { useResults } from '../../model/results.ts';
import { ALL_PORTS } from '../array-drive.ts';
import { AXIS_OPTIONS } from '../axes.ts';
import type { Solution } from '../field-data.ts';
import { isSigned, type Reading } from '../field-reading.ts';
import { useViewSettings } from '../settings.ts';
import ArrayPanel from './ArrayPanel.vue';
import ChoiceSwitch from './ChoiceSwitch.vue';
import LengthSlider from './LengthSlider.vue';
import NumberField from './NumberField.vue';
import PhaseControl from './PhaseControl.vue';
import ToolButton from './ToolButton.vue';

// prettier-ignore
const OPTIONS = {
  show: [['currents', 'Currents'], ['slice', 'Slice'], ['pattern', 'Pattern'], ['mode', 'Mode']],
  polarisation: [['v', 'V'], ['h', 'H']],
  gain: [['gain', 'Gain'], ['realised', 'Realised'], ['directivity', 'Directivity']],
  current: [['J', 'Electric J'], ['M', 'Magnetic M']],
  field: [['E', 'E'], ['Es', 'Scattered E'], ['H', 'H']],
  surface: [['materials', 'Materials'], ['currents', 'Currents']],
  part: [['total', 'Total'], ['theta', 'θ'], ['phi', 'φ']],
  component: [['all', 'All'], ['x', 'x'], ['y', 'y'], ['z', 'z']],
  form: [['magnitude', 'Magnitude'], ['instant', 'Instant']],
  scale: [['linear', 'Linear'], ['decibels', 'dB']],
  map: [['viridis', 'Viridis'], ['inferno', 'Inferno']],
} as const;
const EXTENTS = { min: 0.25, max: 6.25 };

const props = defineProps<{ solution?: Solution; reading?: Reading }>();
const [store, results] = [useViewSettings(), useResults()];
const fields = computed(() => store.settings.fields);
const runs = computed(() => results.solved.map(({ id, name }) => ({ value: id, label: name })));
const frequencies = computed(() =>
  props.solution?.frequencies.map((value) => ({ value, label: formatFrequency(value, 6) })),
);
const isCell = computed(() => props.solution?.run.case.study.type === 'periodic');
const ports = computed(() =>
  props.solution?.labels
    ?.map((value) => ({ value, label: isCell.value ? value.toUpperCase() : `Port ${value}` }))
    .concat(props.solution.isArray ? [{ value: ALL_PORTS, label: 'All, as an array' }] : []),
);
const shows = computed(() =>
  OPTIONS.show.filter(([name]) =>
    name === 'mode' ? props.solution?.hasModes : name !== 'pattern' || !props.solution?.isClosed,
  ),
);
const kinds = computed(() => OPTIONS.field.filter(([name]) => name !== 'Es' || !ports.value));
const range = computed(() => props.reading && (fields.value.ranges[props.reading.id] ?? props.reading.scale.range));
const signed = computed(() => fields.value.show !== 'pattern' && isSigned(fields.value));

function setRange(low: number, high: number): void {
  if (low >= high) notify('The lower end of the range must be below the upper one.', 'error');
  else if (props.reading) fields.value.ranges[props.reading.id] = [low, high];
}

function setExtent(extent: number): void {
  if (extent > 0) fields.value.extent = extent;
  else notify('The width of the slice must be above zero.', 'error');
}
</script>

<template>
  <aside class="field-panel" aria-label="Field settings">
    <ChoiceSwitch v-if="solution" v-model="fields.show" class="wide" label="Show" :options="shows" />
    <span>Run</span>
    <NSelect size="tiny" aria-label="Run" :value="results.current?.id" :options="runs" @update:value="results.show" />
    <template v-if="solution">
      <span>Frequency</span>
      <NSelect
        size="tiny"
        aria-label="Frequency"
        :value="solution.frequency"
        :options="frequencies"
        @update:value="fields.frequency = $event"
      />
      <span>{{ ports && !isCell ? 'Driven' : 'Incident' }}</span>
      <NSelect v-if="ports" v-model:value="fields.port" size="tiny" aria-label="Driven port" :options="ports" />
      <ChoiceSwitch v-else v-model="fields.polarisation" label="Polarisation" :options="OPTIONS.polarisation" />
      <ArrayPanel v-if="solution.array" :array="solution.array" />
      <template v-if="fields.show === 'pattern'">
        <ChoiceSwitch v-if="ports" v-model="fields.gain" class="wide" label="Quantity" :options="OPTIONS.gain" />
        <span>Part</span>
        <ChoiceSwitch v-model="fields.part" label="Part" :options="OPTIONS.part" />
      </template>
      <template v-else-if="fields.show === 'currents'">
        <span>Current</span>
        <ChoiceSwitch v-model="fields.current" label="Current" :options="OPTIONS.current" />
      </template>
      <template v-else-if="fields.show === 'slice'">
        <span>Normal</span>
        <ChoiceSwitch
          label="Slice normal"
          :model-value="solution.sliceAxis"
          :options="AXIS_OPTIONS"
          @update:model-value="fields.axis = $event"
        />
        <span>Position</span>
        <LengthSlider
          v-model="fields.offset"
          label="Slice position"
          :min="-fields.extent"
          :max="fields.extent"
          :zero="solution.sphere.centre[solution.sliceAxis]"
          :size="solution.sphere.radius"
          :unit="solution.run.case.units"
        />
        <span>Width</span>
        <LengthSlider
          :min="EXTENTS.min"
          :max="solution.isClosed ? 1 : EXTENTS.max"
          label="Slice width"
          :model-value="fields.extent"
          :zero="0"
          :size="2 * solution.sphere.radius"
          :unit="solution.run.case.units"
          @update:model-value="setExtent"
        />
        <span>Field</span>
        <ChoiceSwitch v-model="fields.field" label="Field" :options="kinds" />
        <span>Model</span>
        <ChoiceSwitch
          label="Colour of the model"
          :model-value="fields.field === 'Es' ? 'materials' : fields.surface"
          :options="OPTIONS.surface"
          :disabled="fields.field === 'Es'"
          @update:model-value="fields.surface = $event"
        />
      </template>
      <template v-if="fields.show !== 'pattern'">
        <span>Component</span>
        <ChoiceSwitch v-model="fields.component" label="Component" :options="OPTIONS.component" />
        <span>Value</span>
        <ChoiceSwitch v-model="fields.form" label="Value" :options="OPTIONS.form" />
        <span>Phase</span>
        <PhaseControl />
        <span>Scale</span>
        <ChoiceSwitch
          label="Scale"
          :model-value="signed ? 'linear' : fields.scale"
          :options="OPTIONS.scale"
          :disabled="signed"
          @update:model-value="fields.scale = $event"
        />
      </template>
      <template v-if="reading && range">
        <span>Range</span>
        <div class="range">
          <NumberField label="Lower end of the range" :value="range[0]" @enter="setRange($event, range[1])" />
          <NumberField label="Upper end of the range" :value="range[1]" @enter="setRange(range[0], $event)" />
          <ToolButton
            label="Automatic range"
            :icon="RotateCcw"
            :disabled="!fields.ranges[reading.id]"
            @click="delete fields.ranges[reading.id]"
          />
        </div>
        <span>Colours</span>
        <ChoiceSwitch v-model="fields.map" label="Colour map" :options="OPTIONS.map" :disabled="signed" />
      </template>
    </template>
  </aside>
</template>

<style scoped>
.field-panel {
  display: grid;
  grid-template-columns: 72px minmax(0, 1fr);
  align-content: start;
  align-items: center;
  gap: 4px 6px;
}

.field-panel > span {
  color: var(--text-muted);
}

.wide {
  grid-column: 1 / -1;
  margin-bottom: 2px;
}

.range {
  display: flex;
  align-items: center;
  gap: 3px;
}
</style>
