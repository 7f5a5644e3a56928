<!-- Chooses what the Fields tab shows of a cross section. -->
<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, watch } from 'vue';
import { fit, STANDARD_VIEWS } from '../camera.ts';
import ChoiceSwitch from '../controls/ChoiceSwitch.vue';
import FrequencyRow from '../controls/FrequencyRow.vue';
import RangeRows from '../controls/RangeRows.vue';
import SettingsPanel from '../controls/SettingsPanel.vue';
import WaveRows from '../controls/WaveRows.vue';
import type { Reading } from '../field-reading.ts';
import { useViewSettings } from '../settings.ts';
import type { SectionContent } from './content.ts';
import { POLARISATIONS } from './near-field.ts';

const WAVES = (['v', 'h'] as const).map((key) => [key, POLARISATIONS[key].name] as const);

const props = defineProps<{ choices?: SectionContent['choices']['value']; reading?: Reading }>();
const store = useViewSettings();
const fields = computed(() => store.settings.fields);

function face(axis: number): void {
  const { camera } = store.settings;
  const { theta, phi } = STANDARD_VIEWS.find(({ name }) => name === `From +${'xyz'[axis]}`) ?? camera;
  store.settings.camera = fit({ ...camera, theta, phi });
}

// The oblique view suits a body, and not a plane. One that the user has turned to stays.
watch(
  () => props.choices?.axis,
  (axis) => {
    const [{ theta, phi }, [oblique]] = [store.settings.camera, STANDARD_VIEWS];
    if (axis !== undefined && theta === oblique.theta && phi === oblique.phi) face(axis);
  },
  { immediate: true },
);
</script>

<template>
  <SettingsPanel>
    <template v-if="choices">
      <FrequencyRow :frequency="choices.frequency" :frequencies="choices.frequencies" />
      <span>Incident</span>
      <ChoiceSwitch v-model="fields.polarisation" label="Polarisation" :options="WAVES" />
      <WaveRows :is-signed="fields.form === 'instant'" />
      <RangeRows v-if="reading" :reading />
      <span>View</span>
      <NButton size="tiny" @click="face(choices.axis)">Face the plane</NButton>
    </template>
  </SettingsPanel>
</template>
