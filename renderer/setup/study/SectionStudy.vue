<script setup lang="ts">
import KeySection from '../keys/KeySection.vue';
import DirectionRows from './DirectionRows.vue';
import FrequencySection from './FrequencySection.vue';
import OptionalSection from './OptionalSection.vue';
import { SECTION } from './section-form.ts';

const FULL_TURN = { from: 0, to: 360, step: 1 };
</script>

<template>
  <FrequencySection />
  <OptionalSection title="Monostatic" :path="['study', 'monostatic']" :initial="{ phi: FULL_TURN }">
    <DirectionRows :path="['study', 'monostatic']" name="Monostatic" is-plane />
  </OptionalSection>
  <OptionalSection title="Bistatic" :path="['study', 'bistatic']" :initial="{ incident: { phi: 180 }, phi: FULL_TURN }">
    <DirectionRows :path="['study', 'bistatic', 'incident']" name="Incident" is-plane />
    <DirectionRows :path="['study', 'bistatic']" name="Observer" prefix="Observer" is-plane />
  </OptionalSection>
  <OptionalSection title="Near field" :path="['study', 'fields']" :initial="true" />
  <KeySection title="Cut and method" :path="['study']" :forms="SECTION" />
</template>
