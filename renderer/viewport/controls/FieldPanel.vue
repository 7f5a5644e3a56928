<!-- Chooses what the Fields tab shows. -->
<script setup lang="ts">
import { NSelect } from 'naive-ui';
import { computed } from 'vue';
import { ALL_PORTS } from '../array-drive.ts';
import type { Solution } from '../field-data.ts';
import { isSigned, type Reading } from '../field-reading.ts';
import { useViewSettings } from '../settings.ts';
import ArrayPanel from './ArrayPanel.vue';
import ChoiceSwitch from './ChoiceSwitch.vue';
import FrequencyRow from './FrequencyRow.vue';
import { OPTIONS } from './options.ts';
import RangeRows from './RangeRows.vue';
import SettingsPanel from './SettingsPanel.vue';
import SliceRows from './SliceRows.vue';
import WaveRows from './WaveRows.vue';

const props = defineProps<{ solution?: Solution; reading?: Reading }>();
const store = useViewSettings();
const fields = computed(() => store.settings.fields);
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
</script>

<template>
  <SettingsPanel>
    <template #show
      ><ChoiceSwitch
        v-if="solution"
        v-model="fields.show"
        class="wide"
        label="Show"
        :options="shows"
        @update:model-value="fields.isChosen = true"
    /></template>
    <template v-if="solution">
      <FrequencyRow :frequency="solution.frequency" :frequencies="solution.frequencies" />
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
        <SliceRows
          v-model="fields.extent"
          :axis="solution.sliceAxis"
          :sphere="solution.sphere"
          :unit="solution.run.case.units"
          :is-closed="solution.isClosed"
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
        <WaveRows :is-signed="isSigned(fields)" />
      </template>
      <RangeRows v-if="reading" :reading />
    </template>
  </SettingsPanel>
</template>
