<script setup lang="ts">
import DerivativesSection from './DerivativesSection.vue';
import DirectionRows from './DirectionRows.vue';
import FrequencySection from './FrequencySection.vue';
import ImagingSection from './ImagingSection.vue';
import OptionalSection from './OptionalSection.vue';
import RcsFields from './RcsFields.vue';
import SensitivitySection from './SensitivitySection.vue';

const HALF_TURN = { from: 0, to: 180, step: 1 };
</script>

<template>
  <FrequencySection />
  <OptionalSection title="Monostatic" :path="['study', 'monostatic']" :initial="{ theta: 90, phi: HALF_TURN }">
    <DirectionRows :path="['study', 'monostatic']" name="Monostatic" />
  </OptionalSection>
  <OptionalSection
    title="Bistatic"
    :path="['study', 'bistatic']"
    :initial="{ incident: { theta: 0, phi: 0 }, theta: HALF_TURN, phi: 0 }"
  >
    <DirectionRows :path="['study', 'bistatic', 'incident']" name="Incident" />
    <DirectionRows :path="['study', 'bistatic']" name="Observer" prefix="Observer" />
  </OptionalSection>
  <ImagingSection />
  <SensitivitySection />
  <DerivativesSection />
  <RcsFields />
</template>
