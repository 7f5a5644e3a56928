<script setup lang="ts">
// `study.keepSolution` and `study.fields`, and the one wave that both belong to.
import { NCheckbox, NSwitch } from 'naive-ui';
import { computed } from 'vue';
import type { Sweep, Value } from '../../../solver/case/schema.ts';
import { entryAt, useCase } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import { useValues } from '../../model/values.ts';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import SweepInput from '../controls/SweepInput.vue';
import ValueInput from '../controls/ValueInput.vue';
import OptionalSection from './OptionalSection.vue';

const FIELDS = ['study', 'fields'];
const [INCIDENT, FREQUENCIES] = ['incident', 'frequencies'].map((key) => [...FIELDS, key]);
const [KEEP, WAVE] = ['keepSolution', 'fieldWave'].map((key) => ['study', key]);

const [model, values] = [useCase(), useValues()];
const has = (path: string[]): boolean => Boolean(entryAt(model.draft, path));
const wave = computed(() => (has(INCIDENT) ? INCIDENT : WAVE));

const usualWave = computed(() => {
  const { bistatic, monostatic } = model.draft.study ?? {};
  const { theta, phi } = bistatic?.incident ?? monostatic ?? {};
  return { theta: values.sweep(theta, 'angle')?.[0] ?? 0, phi: values.sweep(phi, 'angle')?.[0] ?? 0 };
});
</script>

<template>
  <FormSection
    title="3D results"
    help="Keeps the solution at every frequency, for the currents, slices and pattern of the Fields tab."
  >
    <template #action>
      <NSwitch
        size="small"
        aria-label="Keep the solution"
        :value="has(KEEP)"
        @update:value="model.set('Change what is kept', KEEP, $event)"
      />
    </template>
    <NCheckbox
      size="small"
      :checked="has(wave)"
      @update:checked="model.set('Change the wave', wave, $event ? usualWave : undefined)"
    >
      Choose the wave
    </NCheckbox>
    <FormRow v-if="has(wave)" label="Radar θ, φ" :help="helpFor(WAVE)">
      <div class="cells two">
        <ValueInput
          v-for="(letter, key) in { theta: 'θ', phi: 'φ' }"
          :key="key"
          v-bind="model.bind<Value>('the wave', [...wave, key])"
          :label="`Field ${key}`"
          :tag="letter"
          kind="angle"
        />
      </div>
    </FormRow>
  </FormSection>
  <OptionalSection title="Field export" :path="FIELDS" :initial="true">
    <NCheckbox
      size="small"
      :checked="has(FREQUENCIES)"
      @update:checked="model.set('Change the export', FREQUENCIES, $event ? model.draft.study.frequencies : undefined)"
    >
      Only at some frequencies
    </NCheckbox>
    <FormRow v-if="has(FREQUENCIES)" label="Frequencies" :help="helpFor(FREQUENCIES)">
      <SweepInput v-bind="model.bind<Sweep>('the export', FREQUENCIES)" label="Export frequency" kind="frequency" />
    </FormRow>
  </OptionalSection>
</template>
