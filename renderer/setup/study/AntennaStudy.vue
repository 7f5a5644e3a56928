<script setup lang="ts">
import { computed } from 'vue';
import { studyOfType, useCase } from '../../model/case.ts';
import { canonicalText } from '../../model/stale.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import ArraySection from './ArraySection.vue';
import DerivativesSection from './DerivativesSection.vue';
import DirectionRows from './DirectionRows.vue';
import FieldSections from './FieldSections.vue';
import FrequencySection from './FrequencySection.vue';
import OptionalSection from './OptionalSection.vue';
import PatternRows from './PatternRows.vue';
import { PATTERNS, USUAL_PATTERN } from './patterns.ts';

const PATTERN = ['study', 'pattern'];
const model = useCase();

const presets = Object.entries(PATTERNS);
const titles = Object.fromEntries(presets.map(([name, { title }]) => [name, title]));
const pattern = computed(() => studyOfType(model.draft, 'antenna')?.pattern);
const preset = computed({
  get() {
    const written = canonicalText([pattern.value?.theta, pattern.value?.phi]);
    return presets.find(([, { theta, phi }]) => canonicalText([theta, phi]) === written)?.[0];
  },
  set(chosen) {
    const [, { theta, phi }] = presets.find(([name]) => name === chosen)!;
    model.set('Change the pattern', PATTERN, { ...pattern.value, theta, phi });
  },
});
</script>

<template>
  <FrequencySection />
  <OptionalSection title="Pattern" :path="PATTERN" :initial="USUAL_PATTERN">
    <FormRow label="Preset">
      <ChoiceInput v-model="preset" label="Pattern preset" :choices="titles" placeholder="Your own" />
    </FormRow>
    <DirectionRows :path="PATTERN" name="Pattern" prefix="Angle" />
    <PatternRows />
  </OptionalSection>
  <ArraySection />
  <DerivativesSection />
  <FieldSections />
</template>
