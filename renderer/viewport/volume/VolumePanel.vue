<!-- Chooses what the Fields tab shows of a study without waves. -->
<script setup lang="ts">
import { NSelect } from 'naive-ui';
import { computed } from 'vue';
import ChoiceSwitch from '../controls/ChoiceSwitch.vue';
import FrequencyRow from '../controls/FrequencyRow.vue';
import NumberSlider from '../controls/NumberSlider.vue';
import { OPTIONS } from '../controls/options.ts';
import PhaseControl from '../controls/PhaseControl.vue';
import RangeRows from '../controls/RangeRows.vue';
import SettingsPanel from '../controls/SettingsPanel.vue';
import SliceRows from '../controls/SliceRows.vue';
import type { Reading } from '../field-reading.ts';
import { useViewSettings } from '../settings.ts';
import type { Volume } from './data.ts';
import { mannerOf } from './reading.ts';

const STATE_NAMES: Partial<Record<string, string>> = { mode: 'Mode', time_s: 'Time' };

const props = defineProps<{ volume?: Volume; reading?: Reading }>();
const store = useViewSettings();
const [fields, chosen] = [computed(() => store.settings.fields), computed(() => store.settings.volume)];

const states = computed(() => props.volume?.states.map(({ title }, value) => ({ value, label: title })));
const readings = computed(() => props.volume?.readings.map(({ name, title }) => ({ value: name, label: title })));
const manner = computed(
  () => props.volume && mannerOf({ ...props.volume.reading, isReal: props.volume.isReal }, fields.value),
);
</script>

<template>
  <SettingsPanel>
    <template #show>
      <ChoiceSwitch
        v-if="volume"
        class="wide"
        label="Show"
        :model-value="volume.show"
        :options="OPTIONS.volume"
        @update:model-value="chosen.show = $event"
      />
    </template>
    <template v-if="volume && manner">
      <FrequencyRow
        v-if="volume.frequencies.length > 1"
        :frequency="volume.frequency"
        :frequencies="volume.frequencies"
      />
      <template v-if="volume.states.length > 1">
        <span>{{ STATE_NAMES[volume.coordinate ?? ''] ?? 'Driven' }}</span>
        <NSelect
          size="tiny"
          aria-label="State"
          :value="volume.state"
          :options="states"
          :consistent-menu-width="false"
          @update:value="chosen.state = $event"
        />
      </template>
      <span>Quantity</span>
      <NSelect
        size="tiny"
        aria-label="Quantity"
        :value="volume.reading.name"
        :options="readings"
        :consistent-menu-width="false"
        @update:value="chosen.reading = $event"
      />
      <SliceRows
        v-if="volume.show === 'slice'"
        :model-value="volume.extent"
        :axis="volume.axis"
        :sphere="volume.sphere"
        :unit="volume.run.case.units"
        :is-closed="!volume.hasAir"
        @update:model-value="chosen.extent = $event"
      />
      <template v-if="volume.reading.components === 3">
        <span>Component</span>
        <ChoiceSwitch v-model="fields.component" label="Component" :options="OPTIONS.component" />
      </template>
      <template v-if="!volume.isReal">
        <span>Value</span>
        <ChoiceSwitch v-model="fields.form" label="Value" :options="OPTIONS.form" />
      </template>
      <template v-if="volume.displacement">
        <span>Deform</span>
        <NumberSlider
          label="Deformation"
          :value="chosen.deformation"
          :min="0"
          :max="3"
          :step="0.1"
          @change="chosen.deformation = Math.max(0, $event)"
        />
      </template>
      <template v-if="!volume.isReal || volume.displacement">
        <span>Phase</span>
        <PhaseControl />
      </template>
      <template v-if="manner.takesDecibels">
        <span>Scale</span>
        <ChoiceSwitch
          label="Scale"
          :model-value="volume.scale"
          :options="OPTIONS.scale"
          @update:model-value="chosen.scale = $event"
        />
      </template>
      <RangeRows v-if="reading" :reading />
    </template>
  </SettingsPanel>
</template>
