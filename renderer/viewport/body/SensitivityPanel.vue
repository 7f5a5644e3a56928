<!-- Chooses which map of the sensitivity the Fields tab shows. -->
<script setup lang="ts">
import { computed } from 'vue';
import ChoiceSwitch from '../controls/ChoiceSwitch.vue';
import FrequencyRow from '../controls/FrequencyRow.vue';
import RangeRows from '../controls/RangeRows.vue';
import SettingsPanel from '../controls/SettingsPanel.vue';
import type { Reading } from '../field-reading.ts';
import { useViewSettings } from '../settings.ts';
import type { SensitivityContent } from './sensitivity.ts';

const PAIRS = [
  ['v', 'VV'],
  ['h', 'HH'],
] as const;

defineProps<{ choices?: SensitivityContent['choices']['value']; reading?: Reading }>();
const store = useViewSettings();
const fields = computed(() => store.settings.fields);
</script>

<template>
  <SettingsPanel>
    <template v-if="choices">
      <FrequencyRow :frequency="choices.frequency" :frequencies="choices.frequencies" />
      <span>Echo</span>
      <ChoiceSwitch v-model="fields.polarisation" label="Polarisation" :options="PAIRS" />
      <RangeRows v-if="reading" :reading />
      <p class="wide help">
        To lower the sector's mean RCS, raise a bump where the map is blue, or make a dent where it is red. The unit is
        decibels for each cubic wavelength.
      </p>
    </template>
  </SettingsPanel>
</template>
